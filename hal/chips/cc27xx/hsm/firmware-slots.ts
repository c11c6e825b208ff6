// The two slots in the reserved flash that alternately hold the HSM's firmware. docs/flash.md fixes the format.
import { toUtf8 } from '../../../host/text';
import { sameBytes, setWordAt, wordAt } from '../../../core/bytes';
import type { Flash } from '../../../core/bus/flash';
import { crc32 } from '../../../host/crc';
import { FLASH_GEOMETRY } from '../hw/flash-map';

const SLOT_BYTES = 23 * FLASH_GEOMETRY.sectorSize;
const [LOWER, UPPER] = [FLASH_GEOMETRY.size - 2 * SLOT_BYTES, FLASH_GEOMETRY.size - SLOT_BYTES];
const MAGIC = toUtf8('SLHS');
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
    const header = flash.read(at, AT.copy);
    const length = wordAt(header, AT.length);
    if (wordAt(header, AT.crc) !== crc32(header.subarray(0, AT.crc)) || length > MAX_IMAGE_BYTES) continue;
    if (!sameBytes(header.subarray(0, AT.format), MAGIC) || wordAt(header, AT.format) !== FORMAT) continue;
    const [sequence, rollbackId] = [wordAt(header, AT.sequence), wordAt(header, AT.rollbackId)];
    return { start, sequence, rollbackId, image: flash.read(start + AT.image, length) };
  }
  return null;
}

function newestSlot(flash: Flash): Slot | null {
  const [lower, upper] = [readSlot(flash, LOWER), readSlot(flash, UPPER)];
  return lower === null || (upper !== null && upper.sequence > lower.sequence) ? upper : lower;
}

/** A chip that the host has never changed is in its `'factory'` state. That state uses no flash. */
export function readInstallation(flash: Flash): Installation | 'factory' | 'unreadable' {
  return newestSlot(flash) ?? (isCommitted(flash, LOWER) || isCommitted(flash, UPPER) ? 'unreadable' : 'factory');
}

/** A power cut at any point leaves the old image or the new one. Returns null, or the file's error code. */
export function writeInstallation(flash: Flash, { rollbackId, image }: Installation): string | null {
  const current = newestSlot(flash);
  const lowerIsTaken = current === null ? isCommitted(flash, LOWER) : current.start === LOWER;
  const [spare, old] = lowerIsTaken ? [UPPER, LOWER] : [LOWER, UPPER];

  const erased = new Uint8Array(SLOT_BYTES).fill(0xff);
  const contents = new Uint8Array(AT.image + image.length).fill(0xff);
  contents.set(MAGIC);
  setWordAt(contents, AT.format, FORMAT);
  setWordAt(contents, AT.sequence, (current?.sequence ?? 0) + 1);
  setWordAt(contents, AT.rollbackId, rollbackId);
  setWordAt(contents, AT.length, image.length);
  setWordAt(contents, AT.crc, crc32(contents.subarray(0, AT.crc)));
  contents.copyWithin(AT.copy, 0, AT.copy).set(image, AT.image);

  const errno =
    flash.step(spare, erased) ?? flash.step(spare, contents) ?? flash.step(spare + AT.mark, new Uint8Array(MARK_BYTES));
  // The new image is valid even if this erase fails. Without the erase, later damage could bring the old image back.
  if (errno === null) flash.step(old, erased);
  return errno;
}
