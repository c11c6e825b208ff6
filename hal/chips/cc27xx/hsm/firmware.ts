import { sameBytes } from '../../../core/bytes';
import { checkBytes } from '../../../core/arguments';
import { SimulatorError } from '../../../core/errors';
import type { Flash } from '../../../core/bus/flash';
import { FLASH_GEOMETRY } from '../hw/flash-map';
import { verifyImage, type HsmFirmwareInfo } from './firmware-image';
import { readInstallation, writeInstallation, type Installation } from './firmware-slots';

/** An image whose signature has been verified. */
export interface VerifiedImage extends Installation {
  readonly verified: true;
}

const NO_IMAGE = new Uint8Array(0);
const PROGRAM = 'programHsmFirmware(device, makeHsmFirmware(...))';
const UNREADABLE =
  "the record of the HSM's firmware in the flash is damaged, or of a newer release. Restore the flash file from a copy, upgrade, or call eraseChip(device)";

/** Copies an image and verifies it, or throws. */
export function checkImage(fn: string, name: string, value: unknown): VerifiedImage {
  const image = new Uint8Array(checkBytes(fn, name, value, 0));
  const info = verifyImage(image);
  if (typeof info !== 'string') return { verified: true, rollbackId: info.rollbackId, image };
  throw new SimulatorError('INVALID_ARGUMENT', `${fn}: the image ${info}. Make one with makeHsmFirmware.`);
}

function checkWritten(fn: string, errno: string | null): void {
  if (errno === null) return;
  const why = `the flash file could not be written (${errno}). Check its disk`;
  throw new SimulatorError('FLASH_FILE_UNAVAILABLE', `${fn}: ${why}.`);
}

/** The image that the HSM boots from, and the rules for changing it. All of its state is in the flash. */
export class HsmFirmware {
  constructor(private readonly flash: Flash) {}

  /** Verifies the firmware, as the HSM's ROM does. A string is a {@link fault}. */
  inspect(): HsmFirmwareInfo | string {
    const installed = readInstallation(this.flash);
    if (installed === 'factory') return { version: [3, 1, 0], rollbackId: 0 };
    if (installed === 'unreadable') return UNREADABLE;
    if (installed.image.length === 0) {
      return `the HSM has no firmware, after hsmFirmware: null or a chip erase. Call ${PROGRAM}`;
    }
    const info = verifyImage(installed.image);
    return typeof info === 'string' ? `the HSM's firmware is damaged: its image ${info}. Call ${PROGRAM}` : info;
  }

  /** Why the HSM cannot boot, and the fix, as a clause with no full stop; null if it can. */
  fault(): string | null {
    const info = this.inspect();
    return typeof info === 'string' ? info : null;
  }

  /** Installs an image, or throws with the old one in place. */
  program(fn: string, next: VerifiedImage): void {
    const installed = readInstallation(this.flash);
    if (installed === 'unreadable') throw new SimulatorError('INVALID_STATE', `${fn}: ${UNREADABLE}.`);
    if (installed !== 'factory') {
      if (next.rollbackId < installed.rollbackId) {
        throw new SimulatorError(
          'INVALID_STATE',
          `${fn}: the image's rollback id is ${next.rollbackId}, and this chip has had ${installed.rollbackId}. Use a newer image, or call eraseChip(device) first.`,
        );
      }
      if (sameBytes(installed.image, next.image)) return;
    }
    checkWritten(fn, writeInstallation(this.flash, next));
  }

  /** Takes the image away, and keeps its rollback id. */
  remove(fn: string): void {
    const installed = readInstallation(this.flash);
    if (installed === 'unreadable' || (installed !== 'factory' && installed.image.length === 0)) return;
    const rollbackId = installed === 'factory' ? 0 : installed.rollbackId;
    checkWritten(fn, writeInstallation(this.flash, { rollbackId, image: NO_IMAGE }));
  }

  /** The rollback id goes last, so that older firmware never finds the old keys. */
  eraseChip(fn: string): void {
    checkWritten(fn, this.flash.step(0, new Uint8Array(FLASH_GEOMETRY.reservedFrom).fill(0xff)));
    checkWritten(fn, writeInstallation(this.flash, { rollbackId: 0, image: NO_IMAGE }));
  }
}
