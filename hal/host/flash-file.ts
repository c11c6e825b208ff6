// The file that keeps a flash: a header, then the flash byte for byte. docs/flash.md fixes the format.
import { orNull } from '../core/errors';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32 } from './crc';
import { errnoOf, lockFile } from './file-lock';
import { crypto } from './node-modules';

const MAGIC = '\x89SLFLASH';
const VERSION = 1;
const HEADER_BYTES = 64;
const AT = { version: 8, base: 12, size: 16, sectorSize: 20, chip: 24, reserved: 56, crc: 60 } as const;

/** Where a chip's flash lies and how it is divided, in bytes. */
export interface FlashGeometry {
  readonly base: number;
  readonly size: number;
  readonly sectorSize: number;
  /** The offset from which the flash is the HSM's, and out of firmware's reach. */
  readonly reservedFrom?: number;
}

/** Why a file cannot be used. The message continues a sentence that begins with the file's name. */
export class FlashFileError extends Error {
  constructor(
    readonly code: 'FLASH_FILE_INVALID' | 'FLASH_FILE_IN_USE' | 'FLASH_FILE_UNAVAILABLE',
    message: string,
  ) {
    super(message);
  }
}

/** An open, locked flash file. */
export interface FlashFile {
  /** The flash as it was when the file was opened. */
  readonly contents: Uint8Array;
  /** Hands bytes to the operating system, where they outlive the process. Returns null, or the system's error code. */
  write(offset: number, bytes: Uint8Array): string | null;
  close(): void;
}

function headerFor(chip: string, geometry: FlashGeometry): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write(MAGIC, 'latin1');
  header.writeUInt32LE(VERSION, AT.version);
  for (const field of ['base', 'size', 'sectorSize'] as const) header.writeUInt32LE(geometry[field], AT[field]);
  header.write(chip, AT.chip, AT.reserved - AT.chip, 'latin1');
  header.writeUInt32LE(crc32(header.subarray(0, AT.crc)), AT.crc);
  return header;
}

function readAt(fd: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  let done = 0;
  for (let count = -1; count !== 0 && done < length; done += count) {
    count = fs.readSync(fd, bytes, done, length - done, position + done);
  }
  return bytes.subarray(0, done);
}

function writeAt(fd: number, position: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += fs.writeSync(fd, bytes, done, bytes.length - done, position + done);
}

/** What is wrong with a file's header or length, if anything. */
function faultOf(fd: number, chip: string, geometry: FlashGeometry): string | null {
  const header = readAt(fd, 0, HEADER_BYTES);
  const { size } = fs.fstatSync(fd);
  const wanted = HEADER_BYTES + geometry.size;
  const truncated = `is truncated: it has ${size} bytes of ${wanted}. Restore it from a copy`;

  if (size === 0) return 'is empty, and so not a flash file. Give a path at which there is no file yet';
  if (!MAGIC.startsWith(header.toString('latin1', 0, MAGIC.length))) return 'is not a flash file. Check the path';
  // A later version may lay out all that follows differently.
  const version = header.length >= AT.base ? header.readUInt32LE(AT.version) : VERSION;
  if (version > VERSION) {
    return `has the newer format version ${version}, and this release reads up to ${VERSION}. Upgrade simplelink-ts`;
  }
  if (header.length < HEADER_BYTES) return truncated;
  if (header.readUInt32LE(AT.crc) !== crc32(header.subarray(0, AT.crc))) {
    return 'has a damaged header. Restore it from a copy';
  }
  const owner = header.toString('latin1', AT.chip, AT.reserved).replace(/[^ -~]/g, '');
  if (owner !== chip) return `belongs to another chip, the ${owner}, not the ${chip}. Give each chip its own file`;
  if (!header.equals(headerFor(chip, geometry))) return `does not describe the flash of a ${chip}. Check the path`;
  if (size > wanted) return `is too long: it has ${size} bytes, not ${wanted}. Restore it from a copy`;
  return size < wanted ? truncated : null;
}

/** Makes an erased flash under another name and then links it into place, so that nobody sees half a file. */
function create(path: string, chip: string, geometry: FlashGeometry): void {
  const temporary = join(dirname(path), `.flash-${crypto().randomUUID()}.new`);
  const fd = fs.openSync(temporary, 'wx', 0o600);
  try {
    try {
      // The umask may have taken bits away. File systems without modes reject this.
      orNull(() => fs.fchmodSync(fd, 0o600));
      writeAt(fd, 0, Buffer.concat([headerFor(chip, geometry), Buffer.alloc(geometry.size, 0xff)]));
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    try {
      fs.linkSync(temporary, path);
    } catch {
      // Either another process was first, or the file system has no hard links.
      if (fs.lstatSync(path, { throwIfNoEntry: false }) === undefined) fs.renameSync(temporary, path);
    }
  } finally {
    orNull(() => fs.unlinkSync(temporary));
  }
}

function open(path: string, chip: string, geometry: FlashGeometry): FlashFile {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats === undefined) create(path, chip, geometry);
  else if (!stats.isFile()) {
    const kind = stats.isDirectory() ? 'a directory' : 'not a regular file';
    throw new FlashFileError('FLASH_FILE_UNAVAILABLE', `is ${kind}. Give the path of a file`);
  }

  const fd = fs.openSync(path, 'r+');
  let unlock = (): void => undefined;
  const close = (): void => {
    unlock();
    fs.closeSync(fd);
  };
  try {
    const fault = faultOf(fd, chip, geometry);
    if (fault !== null) throw new FlashFileError('FLASH_FILE_INVALID', `${fault}. The file was left untouched`);
    const lock = lockFile(fd, dirname(fs.realpathSync(path)));
    if ('pid' in lock) {
      const user = lock.pid === process.pid ? 'this process' : `process ${lock.pid} (see ${lock.claim})`;
      throw new FlashFileError('FLASH_FILE_IN_USE', `is in use by a device in ${user}. Close that device first`);
    }
    unlock = lock.release;
    const { buffer, byteOffset, length } = readAt(fd, HEADER_BYTES, geometry.size);
    const countsLinks = fs.fstatSync(fd).nlink > 0;
    const write = (offset: number, bytes: Uint8Array): string | null => {
      try {
        // A file that has been deleted or replaced would take the bytes, and lose them.
        if (countsLinks && fs.fstatSync(fd).nlink === 0) return 'ENOENT';
        writeAt(fd, HEADER_BYTES + offset, bytes);
        return null;
      } catch (error) {
        return errnoOf(error) ?? 'EIO';
      }
    };
    return { contents: new Uint8Array(buffer, byteOffset, length), write, close };
  } catch (error) {
    close();
    throw error;
  }
}

function explain(errno: string): string {
  if (errno === 'ENOENT' || errno === 'ENOTDIR') {
    return 'its folder, or the target of its link, does not exist. Create that first';
  }
  return ['EACCES', 'EPERM', 'EROFS'].includes(errno)
    ? 'it and its folder must both be writable. Change their permissions, or use a copy'
    : 'the operating system reported an error. Check the path and the disk';
}

/** Opens and locks a flash file, which is created erased if there is none. Throws a {@link FlashFileError}. */
export function openFlashFile(path: string, chip: string, geometry: FlashGeometry): FlashFile {
  try {
    return open(path, chip, geometry);
  } catch (error) {
    const errno = errnoOf(error);
    if (error instanceof FlashFileError || errno === undefined) throw error;
    throw new FlashFileError('FLASH_FILE_UNAVAILABLE', `cannot be opened (${errno}): ${explain(errno)}`);
  }
}
