import { formatProblem } from '../../base/errors.js';
import type { Sides } from '../../compat/subjects.js';
import type { ApiModule } from '../inventory/api-modules.js';
import type { Service } from '../inventory/services.js';
import {
  belongsTo,
  type Failure,
  loadSources,
  mayBelongTo,
  type ProjectRoot,
  type Sources,
} from '../loader/api-roots.js';
import { leaveOutUnread, unreadRootsOf } from '../loader/homes.js';
import { dependenciesOf, viewpointOf } from '../loader/search-paths.js';
import { labelOf, type Project, servicesOf } from '../project.js';
import { whyOff } from '../visitor.js';
import { pathThen } from './baseline-project.js';
import { hasChanged } from './failures.js';
import { atBaseline, type GitJob } from './git-job.js';
import type { Reach } from './reach-of-changes.js';
import { previousRoots, publishedOnly } from './stand-ins.js';
import { leaveOutHidden, reportUnreadable } from './unreadable.js';

export interface ApiVersions {
  readonly sides: Sides<ProjectRoot[]>;
  /** Whether a previous root with no partner is really gone. If that cannot be told, it is accounted for instead. */
  keepsRemoved(root: ProjectRoot): boolean;
}

/** All that decides what a service gives, apart from the contents of files. */
export function definitionOf(project: Project, service: Service): string {
  const { sourcePath, resolverPath, classPath, resourcePackages, name, generated, files } = service;
  const modules = dependenciesOf(project, viewpointOf(service));
  return JSON.stringify([
    sourcePath,
    resolverPath,
    classPath,
    resourcePackages,
    name,
    generated,
    modules,
    files.map(({ path }) => path),
  ]);
}

const isSameService = (job: GitJob, was: Service, now: Service) =>
  was.set.module === pathThen(now.set.module, job.previous.root, job.current.root) &&
  was.name === now.name &&
  (was.generated === undefined) === (now.generated === undefined);

function accountForFailure(
  job: GitJob,
  project: Project,
  { service, problems }: Failure,
  isChanged: () => boolean,
): void {
  const { visitor } = job;
  const roots = unreadRootsOf(project, service);
  const what = `The service in ${labelOf(project, service.set.module)} has not changed, but`;
  const { reason } = reportUnreadable(visitor, { what, parts: roots, problems, matters: isChanged });
  leaveOutUnread(visitor, roots, reason);
}

/** Returns the current roots that have no previous version to be compared with. */
function accountForBaseline(
  job: GitJob,
  failure: Failure,
  { previous, current }: Sides<readonly ProjectRoot[]>,
): ProjectRoot[] {
  const { service, problems } = failure;
  if (!previous.some((root) => !root.service && mayBelongTo(service, root))) {
    accountForFailure(job, job.previous, { ...failure, problems: atBaseline(job, problems) }, () =>
      hasChanged(job, [failure]),
    );
    return current.filter((root) => root.service && isSameService(job, service, root.service));
  }
  const cause = service.generated === undefined && problems[0] ? ` ${formatProblem(problems[0])}` : '';
  const place = labelOf(job.previous, service.set.module);
  if (!whyOff(job.visitor, unreadRootsOf(job.previous, service)))
    job.visitor.warn(
      `The sources of ${place} at ${job.name} cannot be extracted, so its published files stand in for them.${cause}`,
    );
  return [];
}

export async function loadApiVersions(
  job: GitJob,
  apis: Partial<Sides<ApiModule>>,
  reach: Reach,
): Promise<ApiVersions> {
  const { previous, current, visitor } = job;
  const services = servicesOf(current, apis.current);
  const now = await loadSources(current, services, visitor);
  const was = await loadSources(previous, servicesOf(previous, apis.previous), {
    warn() {},
    earlier(service) {
      const same =
        reach.isJavaUnchanged &&
        services.find((each) => definitionOf(current, each) === definitionOf(previous, service));
      return same ? now.extractions.get(same) : undefined;
    },
  });
  const before = await previousRoots(job, apis.previous, was);

  for (const failure of now.failures) {
    const earlier = was.failures.find(({ service }) => isSameService(job, service, failure.service));
    accountForFailure(job, current, failure, () => !earlier || hasChanged(job, [earlier, failure]));
  }
  const orphans = was.failures
    .filter(({ service }) => !now.failures.some((each) => isSameService(job, service, each.service)))
    .flatMap((failure) => accountForBaseline(job, failure, { previous: before, current: now.roots }));

  // A baseline that cannot be read still shows which classes it had.
  const hasClass = ({ failures }: Sources, root: ProjectRoot) =>
    failures.some(({ service }) => belongsTo(service, root));
  const lone = (await publishedOnly(job, current, apis.current, now.roots)).filter(
    (root) => hasClass(now, root) === hasClass(was, root),
  );
  return {
    sides: { previous: before, current: [...now.roots.filter((root) => !orphans.includes(root)), ...lone] },
    keepsRemoved(root) {
      const isHidden = now.failures.some(({ service }) => {
        if (whyOff(visitor, unreadRootsOf(current, service))) return mayBelongTo(service, root);
        return !root.service || isSameService(job, root.service, service) || belongsTo(service, root);
      });
      if (isHidden) leaveOutHidden(visitor, root);
      return !isHidden;
    },
  };
}
