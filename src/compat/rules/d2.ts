import { sameData } from '../../base/data.js';
import type { D2Service } from '../../idl/d2-config.js';
import type { Evidence } from '../evidence.js';
import { inIdl } from '../example.js';
import { removal, rule } from '../rule.js';
import { valueChange } from '../value-changes.js';
import { change } from '../wording.js';

const OUTSIDE_HTTP: readonly Evidence[] = [{ kind: 'none', reason: 'outside-http' }];

const showService = ({ path, cluster }: D2Service) => `${path} in ${cluster.name}`;

const inD2 = (before: Record<string, unknown>, after: Record<string, unknown>) =>
  inIdl('list of D2 clusters', before, after);

const PHOTOS = { services: { photos: { path: '/photos' } } };

const hashedInto = (partitionCount: string) => ({
  Media: {
    ...PHOTOS,
    partitionProperties: {
      partitionType: 'HASH',
      hashAlgorithm: 'MD5',
      partitionKeyRegex: '/photos/(.+)',
      partitionCount,
    },
  },
});

export const d2Rules = [
  rule('loneD2Service', {
    id: 'd2-service-added',
    title: 'A D2 configuration has a new service.',
    verdict: 'compatible',
    restli: 'off',
    why: 'No client looks it up yet.',
    example: inD2({ Media: { services: {} } }, { Media: PHOTOS }),
    find: ({ side, service }) =>
      side === 'current' && { summary: `The D2 service ${service.name} is new.`, after: showService(service) },
  }),
  rule('loneD2Service', {
    id: 'd2-service-removed',
    title: 'A D2 service is gone or has another name.',
    verdict: 'breaking',
    restli: 'off',
    impact: 'wire',
    why: 'Clients that look it up find no server.',
    fix: 'Keep it until its callers are gone.',
    example: inD2({ Media: PHOTOS }, { Media: { services: {} } }),
    find({ side, service, isDeprecated }) {
      if (side !== 'previous') return undefined;
      return {
        summary: `The D2 service ${service.name} was removed.`,
        before: showService(service),
        evidence: OUTSIDE_HTTP,
        ...removal(isDeprecated),
      };
    },
  }),
  rule('d2Service', {
    id: 'd2-path-changed',
    title: 'A D2 service has another path.',
    verdict: 'breaking',
    restli: 'off',
    impact: 'wire',
    why: 'Every client turns to the new path at once, whether or not the servers answer there.',
    fix: 'Keep the path, or serve both paths first and then accept the change.',
    example: inD2({ Media: PHOTOS }, { Media: { services: { photos: { path: '/v2/photos' } } } }),
    find({ previous, current }) {
      if (previous.path === current.path) return undefined;
      const hit = change(`the path of the D2 service ${current.name}`, previous.path, current.path);
      return { ...hit, at: current.pathAt, evidence: OUTSIDE_HTTP };
    },
  }),
  rule('d2Service', {
    id: 'd2-cluster-changed',
    title: 'A D2 service is in another cluster.',
    verdict: 'compatible',
    restli: 'off',
    why: 'Clients name only the service. Its servers must announce themselves in the new cluster.',
    example: inD2({ Media: PHOTOS }, { Pictures: PHOTOS }),
    find({ previous, current }) {
      if (previous.cluster.name === current.cluster.name) return undefined;
      return change(`the cluster of the D2 service ${current.name}`, previous.cluster.name, current.cluster.name);
    },
  }),
  rule('d2Cluster', {
    id: 'd2-partitioning-changed',
    title: "A D2 service's cluster is partitioned in another way, for the first time, or no longer.",
    verdict: 'breaking',
    restli: 'off',
    impact: 'wire',
    why: 'Requests go to servers that do not hold their keys, or find no partition at all.',
    fix: 'Keep the partitioning, or move the data first and then accept the change.',
    example: inD2(hashedInto('2'), hashedInto('4')),
    find({ previous, current, label }) {
      const was = previous.partitioning?.settings;
      const now = current.partitioning?.settings;
      if (sameData(was, now)) return undefined;
      return { ...valueChange(`the partitioning of ${label}`, was, now), name: 'partitioning', evidence: OUTSIDE_HTTP };
    },
  }),
];
