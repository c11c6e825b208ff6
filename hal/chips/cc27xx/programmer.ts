// What a debug probe and a flashing tool do to a CC27xx. These are the host's calls, not firmware's.
import { checkBytes, checkInteger, checkMembers, checkStruct, invalidArgument } from '../../core/arguments';
import { SimulatedDevice } from '../../simulated-device';
import { requireChip } from '../../core/current';
import type { Device } from '../../device';
import type { Machine } from '../../core/machine';
import { CC2745R10 } from './chip';
import { checkImage, HsmFirmware } from './hsm/firmware';
import { encodeImage, MAX_PAYLOAD_BYTES, type HsmFirmwareInfo } from './hsm/firmware-image';

function firmwareOf(fn: string, target: Machine): HsmFirmware {
  requireChip(fn, CC2745R10.name, target);
  return new HsmFirmware(target.flash);
}

/**
 * Makes an image of the HSM's firmware, signed with the root key that every simulated device trusts.
 * @param info - The version and the rollback id that the image declares.
 * @param payload - Up to 46,632 bytes that are signed and kept, but never run: every image behaves alike.
 * @returns The image, for {@link programHsmFirmware} or the `hsmFirmware` option of {@link createDevice}.
 */
export function makeHsmFirmware(info: HsmFirmwareInfo, payload: Uint8Array = new Uint8Array(0)): Uint8Array {
  const fn = 'makeHsmFirmware';
  checkMembers(fn, checkStruct(fn, 'info', info), ['version', 'rollbackId']);
  const version: unknown = info.version;
  if (!Array.isArray(version) || version.length !== 3) {
    throw invalidArgument(fn, 'version', '[major, minor, patch]', version);
  }
  for (const [index, part] of version.entries()) checkInteger(fn, `version[${index}]`, part, 0, 0xff);
  checkInteger(fn, 'rollbackId', info.rollbackId, 0, 0xffffffff);
  checkInteger(fn, 'payload.length', checkBytes(fn, 'payload', payload, 0).length, 0, MAX_PAYLOAD_BYTES);
  return encodeImage(info, payload);
}

/**
 * Programs the HSM's firmware and resets the device. Keys and the rest of the flash remain. Call it between runs.
 * @param image - An image from {@link makeHsmFirmware}.
 * @throws `INVALID_ARGUMENT` if the image is malformed or its signature is wrong, and `INVALID_STATE` if its rollback
 * id is too low. The device then carries on with the firmware that it had.
 */
export function programHsmFirmware(device: Device, image: Uint8Array): void {
  const fn = 'programHsmFirmware';
  firmwareOf(fn, SimulatedDevice.machineOf(fn, device, 'idle')).program(fn, checkImage(fn, 'image', image));
  device.reset();
}

/** @returns The version and rollback id of the HSM's firmware; null if it has none that it would run. */
export function hsmFirmwareInfo(device: Device): HsmFirmwareInfo | null {
  const fn = 'hsmFirmwareInfo';
  const info = firmwareOf(fn, SimulatedDevice.machineOf(fn, device, 'open')).inspect();
  return typeof info === 'string' ? null : info;
}

/**
 * Resets the device and erases its flash: every persistent key and record, the HSM's firmware and its rollback id. Only
 * the hardware unique key remains. Call it between runs, and then {@link programHsmFirmware}.
 */
export function eraseChip(device: Device): void {
  const fn = 'eraseChip';
  const firmware = firmwareOf(fn, SimulatedDevice.machineOf(fn, device, 'idle'));
  // First, so that no step of the flash controller is left to end after the erase.
  device.reset();
  firmware.eraseChip(fn);
}
