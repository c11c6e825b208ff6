// Reads a recording from the host's disk, without waiting on what is not a file or loading what is too large.
import * as fs from 'node:fs';
import { errnoOf } from './file-lock';

/** A file's bytes; or its size, if that is over the limit; or the rest of a sentence on why it cannot be read. */
export type FileContents = { readonly bytes: Uint8Array } | { readonly size: number } | { readonly fault: string };

function problemWith(stats: fs.Stats, maxBytes: number): FileContents | null {
  if (stats.isDirectory()) return { fault: 'is a directory. Give the path of a file in it, such as digital.csv' };
  if (!stats.isFile()) return { fault: 'is a pipe, socket or device. Save its output to a file first' };
  return stats.size > maxBytes ? { size: stats.size } : null;
}

function read(path: string, maxBytes: number): FileContents {
  // Opening a device can act on it, so it is looked at first; and again once open, in case it has been replaced.
  const early = problemWith(fs.statSync(path), maxBytes);
  if (early !== null) return early;
  const fd = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  try {
    const stats = fs.fstatSync(fd);
    const late = problemWith(stats, maxBytes);
    if (late !== null) return late;
    const bytes = new Uint8Array(stats.size);
    let done = 0;
    for (let count = -1; count !== 0 && done < bytes.length; done += count) {
      count = fs.readSync(fd, bytes, done, bytes.length - done, done);
    }
    if (fs.fstatSync(fd).size === done) return { bytes: bytes.subarray(0, done) };
    return { fault: 'changed while it was read. Let the export finish first' };
  } finally {
    fs.closeSync(fd);
  }
}

export function readRecordingFile(path: string, maxBytes: number): FileContents {
  try {
    return read(path, maxBytes);
  } catch (error) {
    const errno = errnoOf(error);
    if (errno === undefined) throw error;
    if (errno !== 'ENOENT') return { fault: `cannot be read (${errno}). Check the path and its permissions` };
    return { fault: `does not exist. Check the path; a relative one starts from ${process.cwd()}` };
  }
}
