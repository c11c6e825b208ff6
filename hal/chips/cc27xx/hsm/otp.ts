// The HSM's one-time memory, kept in the first sector of the reserved flash. docs/flash.md fixes the format.
import type { Machine } from '../../../core/machine';
import { crc32 } from '../../../host/crc';
import { FLASH_GEOMETRY } from '../hw/flash-map';

/** The length of the hardware unique key. */
export const HUK_BYTES = 32;
const COPY_BYTES = HUK_BYTES + 4;
const { reservedFrom: START, sectorSize: SECTOR } = FLASH_GEOMETRY;

/** Holds the hardware unique key, through resets and chip erases. */
export class Otp {
  constructor(private readonly machine: Machine) {}

  /** A copy of the key, or null if there is none. */
  readHuk(): Uint8Array | null {
    const { flash } = this.machine;
    for (const at of [START, START + COPY_BYTES]) {
      const key = flash.read(at, HUK_BYTES);
      if (flash.word(at + HUK_BYTES) === crc32(key)) return key;
    }
    return null;
  }

  /**
   * Keeps a key of {@link HUK_BYTES} bytes. A power cut leaves all of it or none.
   * @returns False if there is one already or, with a diagnostic, if the flash file could not be written.
   */
  writeHuk(key: Uint8Array): boolean {
    if (key.length !== HUK_BYTES) throw new RangeError(`A HUK has ${HUK_BYTES} bytes.`);
    if (this.readHuk() !== null) return false;
    const sector = new Uint8Array(SECTOR).fill(0xff);
    for (const at of [0, COPY_BYTES]) {
      sector.set(key, at);
      new DataView(sector.buffer).setUint32(at + HUK_BYTES, crc32(key), true);
    }
    const errno = this.machine.flash.step(START, sector);
    if (errno === null) return true;
    this.machine.note(
      'CALL_FAILED',
      `HSM: the HUK was not kept, as the flash file could not be written (${errno}). Check its disk.`,
    );
    return false;
  }
}
