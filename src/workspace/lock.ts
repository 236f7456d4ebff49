import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail } from '../base/errors.js';
import type { Disk } from './disk.js';
import { attempt, codeOf } from './system-errors.js';

const CLAIM = /^\.restli-compat-(\d+)-\w+\.lock$/;
/** A claim this old is taken for dead even if its process id is in use again. */
const LONGEST_RUN_MS = 5 * 60_000;
const LONGEST_WAIT_MS = 60_000;

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** The other live claims on a folder. Those of dead runs are removed. */
function rivalClaims(folder: string, own: string): string[] {
  return readdirSync(folder).flatMap((name) => {
    const pid = Number(CLAIM.exec(name)?.[1]);
    const file = join(folder, name);
    if (!pid || file === own) return [];
    const madeAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    // In a container every run can have the same process id, so a claim older than this process is not its own.
    const oldest = Date.now() - (pid === process.pid ? process.uptime() * 1000 : LONGEST_RUN_MS);
    if (isRunning(pid) && madeAt > oldest) return [file];
    rmSync(file, { force: true });
    return [];
  });
}

/** Takes back the folders from `folder` up to `outermost`, as far as they are empty. */
function removeIfEmpty(folder: string, outermost: string): void {
  try {
    for (let next = folder; next.length >= outermost.length; next = dirname(next)) rmdirSync(next);
  } catch {
    // A folder that holds something stays.
  }
}

/**
 * Runs `work` while no other run holds the folder. Each run files a claim of its own and then looks for others,
 * so taking over from a killed run has no race.
 */
async function withLock<T>(disk: Disk, path: string, work: () => Promise<T>): Promise<T> {
  const folder = disk.absolute(path);
  const claim = join(folder, `.restli-compat-${process.pid}-${Math.random().toString(36).slice(2)}.lock`);
  let created: string | undefined;
  try {
    for (const deadline = Date.now() + LONGEST_WAIT_MS; ; ) {
      const [rival] = attempt('written', disk.label(folder), () => {
        created = mkdirSync(folder, { recursive: true }) ?? created;
        writeFileSync(claim, '');
        return rivalClaims(folder, claim);
      });
      if (!rival) return await work();
      rmSync(claim);
      if (Date.now() > deadline)
        fail(undefined, `Another run is writing to ${disk.label(folder)}. If none is, delete ${disk.label(rival)}.`);
      await new Promise((resume) => setTimeout(resume, 20 + Math.random() * 100));
    }
  } finally {
    if (existsSync(claim)) rmSync(claim);
    if (created) removeIfEmpty(folder, created);
  }
}

/** Locks are taken in a fixed order, so that two runs cannot each wait for the other. */
export const withLocks = <T>(disk: Disk, folders: readonly string[], work: () => Promise<T>): Promise<T> =>
  [...new Set(folders.map(disk.absolute))]
    .sort()
    .reduce((inner, folder) => () => withLock(disk, folder, inner), work)();
