// A small repository for the loader's tests. They call the library, which is many times quicker than the command.
import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import { check, publish, waive } from '../../dist/index.js';
import { found } from '../builders.js';
import { ENV, sandbox } from '../support.js';

export const CONFIG = 'restli-compat.json';
export const javaPath = (name = 'Orders', module = 'server') =>
  `${module}/src/main/java/shop/${module}/${name}Resource.java`;
export const pdlPath = (name, module = 'api') => `${module}/src/main/pegasus/shop/model/${name}.pdl`;
export const [ORDERS, ORDER, EVENT] = [javaPath(), pdlPath('Order'), pdlPath('Event')];
export const LOWERED = 'max-batch-size-lowered orders.batch_get';
export const RETYPED = 'field-type-changed shop.model.Event.size';

export const java = ({
  name = 'Orders',
  module = 'server',
  namespace = 'shop',
  limit = 50,
  body = '',
  parent = 'CollectionResourceTemplate<Long, Order>',
} = {}) => `package shop.${module};

import com.linkedin.restli.server.annotations.*;
import com.linkedin.restli.server.resources.*;
import java.util.*;
import shop.model.*;

@RestLiCollection(name = "${name.toLowerCase()}", namespace = "${namespace}")
public class ${name}Resource extends ${parent} {
  @RestMethod.BatchGet @MaxBatchSize(value = ${limit}, validate = true)
  public Map<Long, Order> batchGet(Set<Long> ids) { return null; }
  ${body}
}
`;

export const FINDER = '@Finder("open") public List<Order> open() { return null; }';

export const pdl = (name, fields = 'size: int') => `namespace shop.model\n\nrecord ${name} {\n  ${fields}\n}\n`;

/** Another server, with an api module of its own. */
export const service = (module, options = {}) => ({
  [`${module}/build.gradle`]: `ext.apiProject = project(':${module}-api')`,
  [`${module}-api/build.gradle`]: "dependencies { dataModel project(':api') }",
  [javaPath(options.name ?? 'Carts', module)]: java({ name: 'Carts', module, ...options }),
});

export const LISTED = {
  sourcePath: ['server/src/main/java'],
  resolverPath: ['api/src/main/pegasus'],
  api: 'api/src/main',
};

/** `files` are added before anything is published and committed on main. */
export async function shop(files = {}, { isPublished = true } = {}) {
  const box = sandbox({
    'settings.gradle': '',
    'api/build.gradle': '',
    'server/build.gradle': "ext.apiProject = project(':api')",
    [ORDERS]: java(),
    [ORDER]: pdl('Order', 'note: string'),
    [EVENT]: pdl('Event'),
    ...files,
  });
  const cwd = box.root;
  Object.assign(box, {
    check: (options) => check({ cwd, compat: 'backwards', ...options }),
    against: (options) => box.check({ against: 'HEAD', ...options }),
    found: async (options) => found(await box.against(options)),
    /** The report that comes with the error. */
    incomplete: (options) =>
      box.check(options).then(
        () => undefined,
        (error) => error.report ?? Promise.reject(error),
      ),
    publish: (options) => publish({ cwd, compat: 'ignore', ...options }),
    waive: (options) => waive({ cwd, reason: 'agreed', ...options }),
    lower: (file = ORDERS, to = 5) => box.replace(file, /value = \d+/, `value = ${to}`),
    retype: (file = EVENT) => box.replace(file, ': int', ': string'),
    move(from, to) {
      mkdirSync(dirname(box.path(to)), { recursive: true });
      renameSync(box.path(from), box.path(to));
      return box;
    },
    stage() {
      box.git('add', '-A');
      return box;
    },
    commit(daysAgo = 0) {
      const env = { ...ENV, GIT_COMMITTER_DATE: new Date(Date.now() - daysAgo * 864e5).toISOString() };
      execFileSync('git', ['commit', '--allow-empty', '-m', 'work'], { cwd: box.stage().root, env });
      return box;
    },
  });
  box.git('init', '-b', 'main');
  if (isPublished) await box.publish();
  return box.commit(1000);
}

export const leftOut = ({ notCompared }) => notCompared.map(({ kind, path }) => `${kind} ${path}`);
