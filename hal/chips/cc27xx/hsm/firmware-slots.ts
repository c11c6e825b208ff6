// The two places in the reserved flash that take turns to hold the HSM's firmware. docs/flash.md fixes the format.
import type { Flash } from '../../../core/bus/flash';
import { crc32 } from '../../../host/crc';
import { FLASH_GEOMETRY } from '../hw/flash-map';

const SLOT_BYTES = 23 * FLASH_GEOMETRY.sectorSize;
const [LOWER, UPPER] = [FLASH_GEOMETRY.size - 2 * SLOT_BYTES, FLASH_GEOMETRY.size - SLOT_BYTES];
const MAGIC = 'SLHS';
const FORMAT = 1;
const AT = { format: 4, sequence: 8, rollbackId: 12, length: 16, crc: 20, copy: 24, mark: 48, image: 64 } as const;
const MARK_BYTES = 8;

export const MAX_IMAGE_BYTES = SLOT_BYTES - AT.image;

/** What the host last left for the HSM. */
export interface Installation {
  /** The lowest id that may be programmed. */
  readonly rollbackId: number;
  /** Empty if there is no firmware. */
  readonly image: Uint8Array;
}

interface Slot extends Installation {
  readonly start: number;
  readonly sequence: number;
}

/** As in the record store, a mark counts once 8 of its bits are 0. */
function isCommitted(flash: Flash, start: number): boolean {
  let zeros = 0;
  for (const byte of flash.read(start + AT.mark, MARK_BYTES)) {
    for (let bits = byte ^ 0xff; bits !== 0; bits &= bits - 1) zeros++;
  }
  return zeros >= 8;
}

function readSlot(flash: Flash, start: number): Slot | null {
  if (!isCommitted(flash, start)) return null;
  for (const at of [start, start + AT.copy]) {
    const header = Buffer.from(flash.read(at, AT.copy));
    const length = header.readUInt32LE(AT.length);
    if (header.readUInt32LE(AT.crc) !== crc32(header.subarray(0, AT.crc)) || length > MAX_IMAGE_BYTES) continue;
    if (header.toString('latin1', 0, AT.format) !== MAGIC || header.readUInt32LE(AT.format) !== FORMAT) continue;
    const [sequence, rollbackId] = [header.readUInt32LE(AT.sequence), header.readUInt32LE(AT.rollbackId)];
    return { start, sequence, rollbackId, image: flash.read(start + AT.image, length) };
  }
  return null;
}

function newestSlot(flash: Flash): Slot | null {
  const [lower, upper] = [readSlot(flash, LOWER), readSlot(flash, UPPER)];
  return lower === null || (upper !== null && upper.sequence > lower.sequence) ? upper : lower;
}

/** A chip that the host has never changed is as it left the `'factory'`, which takes no flash to say. */
export function readInstallation(flash: Flash): Installation | 'factory' | 'unreadable' {
  return newestSlot(flash) ?? (isCommitted(flash, LOWER) || isCommitted(flash, UPPER) ? 'unreadable' : 'factory');
}

/** Leaves the old or the new, wherever it is cut short. Returns null, or the error code with which the file refused. */
export function writeInstallation(flash: Flash, { rollbackId, image }: Installation): string | null {
  const current = newestSlot(flash);
  const lowerIsTaken = current === null ? isCommitted(flash, LOWER) : current.start === LOWER;
  const [spare, old] = lowerIsTaken ? [UPPER, LOWER] : [LOWER, UPPER];

  const erased = new Uint8Array(SLOT_BYTES).fill(0xff);
  const contents = Buffer.alloc(AT.image + image.length, 0xff);
  contents.write(MAGIC, 'latin1');
  contents.writeUInt32LE(FORMAT, AT.format);
  contents.writeUInt32LE((current?.sequence ?? 0) + 1, AT.sequence);
  contents.writeUInt32LE(rollbackId, AT.rollbackId);
  contents.writeUInt32LE(image.length, AT.length);
  contents.writeUInt32LE(crc32(contents.subarray(0, AT.crc)), AT.crc);
  contents.copyWithin(AT.copy, 0, AT.copy).set(image, AT.image);

  const errno =
    flash.step(spare, erased) ?? flash.step(spare, contents) ?? flash.step(spare + AT.mark, new Uint8Array(MARK_BYTES));
  // The new one stands even if this fails. It keeps later damage from bringing the old one back.
  if (errno === null) flash.step(old, erased);
  return errno;
}
