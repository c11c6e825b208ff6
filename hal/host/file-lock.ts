// One user for a file, without flock, which Node lacks. Each process first leaves a claim, an empty file whose name
// says who made it, and then looks for the others'. So two can never both miss each other, and the claim of a dead
// process can be deleted with no risk of deleting a live one.
import { closeSync, fstatSync, lstatSync, mkdirSync, openSync, readdirSync, readFileSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { orNull } from '../core/errors';
import { crypto } from './node-modules';

const CLAIM = /^\.flash-(\d+-\d+)\.([1-9]\d*)\.(\d+)\.(\d+)\.lock$/;
const ATTEMPTS = 4;

/** A lock that is held, or the live claim that prevented it. */
export type Lock = { readonly release: () => void } | { readonly pid: number; readonly claim: string };

/** The code of an error from the operating system, such as `ENOENT`. */
export function errnoOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null | undefined)?.code;
}

/** Identifies an open file, independently of its path. */
function identityOf(fd: number): string {
  const { dev, ino } = fstatSync(fd, { bigint: true });
  return `${String(dev)}-${String(ino)}`;
}

/** What /proc knows of a process. Its start time tells it from a later one with the same id. */
function inspect(pid: number): { readonly ended: boolean; readonly start: string } | null {
  const stat = orNull(() => readFileSync(`/proc/${pid}/stat`, 'latin1'));
  if (stat === null) return null;
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return { ended: fields[0] === 'Z' || fields[0] === 'X', start: fields[19] ?? '0' };
}

function isAlive(identity: string, pid: number, start: string, fd: number): boolean {
  const known = inspect(pid);
  if (known !== null && (known.ended || known.start !== start)) return false;
  // Descriptors are shared by all of a process's threads and module registries, and a worker's close when it ends.
  if (pid === process.pid) return orNull(() => identityOf(fd)) === identity;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errnoOf(error) === 'EPERM';
  }
}

/** A live claim on the file by someone else. It also deletes the dead claims that it finds. */
function findHolder(folder: string, identity: string, own: string): Lock | null {
  for (const name of readdirSync(folder)) {
    const [, file, pid, start = '', fd] = CLAIM.exec(name) ?? [];
    if (file === undefined || name === own) continue;
    const claim = join(folder, name);
    if (!isAlive(file, Number(pid), start, Number(fd))) orNull(() => unlinkSync(claim));
    else if (file === identity) return { pid: Number(pid), claim };
  }
  return null;
}

/** The user's own folder of claims, where those made through hard links in different folders meet. */
function commonFolder(): string[] {
  const uid = process.getuid?.() ?? 0;
  const folder = join(tmpdir(), `simplelink-ts-locks-${uid}`);
  orNull(() => mkdirSync(folder, { mode: 0o700 }));
  const stats = orNull(() => lstatSync(folder));
  return stats?.isDirectory() && stats.uid === uid ? [folder] : [];
}

/** Locks the open file `fd`, which lies in `folder`. Release it before the descriptor is closed. */
export function lockFile(fd: number, folder: string): Lock {
  const identity = identityOf(fd);
  const own = `.flash-${identity}.${process.pid}.${inspect(process.pid)?.start ?? 0}.${fd}.lock`;
  const folders = [folder, ...commonFolder()];
  const release = (): void => {
    for (const place of folders) orNull(() => unlinkSync(join(place, own)));
  };

  for (let tries = 1; ; tries++) {
    let holder: Lock | null = null;
    try {
      for (const place of folders) closeSync(openSync(join(place, own), 'a', 0o600));
      for (const place of folders) holder ??= findHolder(place, identity, own);
    } catch (error) {
      release();
      throw error;
    }
    if (holder === null) return { release };
    release();
    if (tries === ATTEMPTS) return holder;
    // Two processes that came at the same moment have both released their claims. A random pause lets one win.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, crypto().randomInt(1, 12));
  }
}
