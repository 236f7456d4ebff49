// Generates a repository of many services, each with 10 resources and 100 schemas.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const RESOURCES = 10;
const SCHEMAS_EACH = 10;

const schema = (namespace, resource, index) => `namespace ${namespace}

/** Part ${index} of entity ${resource}. */
record Entity${resource}Part${index} {
  /** What people call it. */
  name: string
  count: long = 0
  tags: optional array[string]
  attributes: map[string, string] = {}
  ${index + 1 < SCHEMAS_EACH ? `next: optional Entity${resource}Part${index + 1}` : ''}
}
`;

const resourceClass = (namespace, service, resource, entity = `Entity${resource}Part0`) => `package ${namespace}.server;

import ${namespace}.${entity};
import com.linkedin.restli.server.*;
import com.linkedin.restli.server.annotations.*;
import com.linkedin.restli.server.resources.CollectionResourceTemplate;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Serves entity ${resource}. */
@RestLiCollection(name = "service${service}Things${resource}", namespace = "${namespace}")
public class Things${resource}Resource extends CollectionResourceTemplate<Long, ${entity}> {
  @Override
  public ${entity} get(Long id) { return null; }

  @Override
  @MaxBatchSize(value = 50, validate = true)
  public Map<Long, ${entity}> batchGet(Set<Long> ids) { return Map.of(); }

  /** Finds by name. */
  @Finder("search")
  public List<${entity}> search(@PagingContextParam PagingContext paging, @QueryParam("name") String name) { return List.of(); }

  @Action(name = "purge")
  public int purge(@ActionParam("before") long before) { return 0; }
}
`;

export function writeLargeRepository(root, services) {
  function write(path, text) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }

  const names = Array.from({ length: services }, (_, service) => `service${service}`);
  write('settings.gradle', names.map((name) => `include '${name}:api', '${name}:server'\n`).join(''));
  for (const [service, name] of names.entries()) {
    const namespace = `com.example.${name}`;
    write(`${name}/api/build.gradle`, "apply plugin: 'pegasus'\n");
    write(`${name}/server/build.gradle`, `apply plugin: 'pegasus'\next.apiProject = project(':${name}:api')\n`);
    for (let resource = 0; resource < RESOURCES; resource++) {
      write(
        `${name}/server/src/main/java/com/example/${name}/server/Things${resource}Resource.java`,
        resourceClass(namespace, service, resource),
      );
      for (let index = 0; index < SCHEMAS_EACH; index++)
        write(
          `${name}/api/src/main/pegasus/com/example/${name}/Entity${resource}Part${index}.pdl`,
          schema(namespace, resource, index),
        );
    }
  }
}
