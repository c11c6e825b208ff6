import { createDevice, SimulatorError, writeReg, type Device } from 'simplelink-ts';
import { VIMS_BASE, VIMS_O_WEPRB1 } from 'simplelink-ts/cc27xx';
import { FLASH_WRITE_PROTECT, FlashProtectionSet } from 'simplelink-ts/driverlib';
import { machine } from '../../hal/core/current';
import { ON_CC27XX } from './chip';

export * from './flash-map';

/** Protects a sector of the store. On the CC27xx, each bit covers 16 KB of the upper bank. */
export function protectSector(address: number) {
  if (ON_CC27XX) writeReg(VIMS_BASE + VIMS_O_WEPRB1, ~(1 << ((address - 0x80000) >>> 14)) >>> 0);
  else FlashProtectionSet(address, FLASH_WRITE_PROTECT);
}

/** A copy of the current device's flash, taken in no virtual time. */
export const flashImage = () => machine().flash.read(0, machine().flash.geometry.size);

/** Sets bytes of the current device's flash, as damage would. */
export const overwriteFlash = (address: number, bytes: ArrayLike<number>) =>
  machine().flash.overwrite(address, Uint8Array.from(bytes));

/** A new, current device whose flash holds an image. */
export function deviceWith(image: Uint8Array) {
  const device = createDevice({ seed: 1 });
  machine().flash.overwrite(0, image);
  return device;
}

export const flashHolds = (bytes: Uint8Array) => Buffer.from(flashImage().buffer).includes(Buffer.from(bytes));

/** How far the interrupted step got: for each byte, the bits that reached their new value. */
export const TEARS = {
  'not begun': () => 0,
  'first half': (index: number, length: number) => (index < length / 2 ? 0xff : 0),
  'last half': (index: number, length: number) => (index < length / 2 ? 0 : 0xff),
  'scattered bits': (index: number, length: number, step: number) =>
    Math.imul(index + step * length + 1, 0x9e3779b1) >>> 24,
  'a few bits': (index: number) => (index % 5 === 0 ? 0x10 : 0),
  'all but a few bits': (index: number) => (index % 3 === 0 ? 0xfe : 0xff),
};
export type Tear = keyof typeof TEARS;

/**
 * Runs `action` on the current device, cuts the power during its flash step number `step` (from 0), and resets.
 * A step programs up to 16 bytes or erases a sector.
 * @returns False if `action` had fewer steps, and so finished.
 */
export function cutPower(device: Device, step: number, tear: Tear, action: () => unknown) {
  const { flash } = machine();
  const cut = new Error('The power has been cut.');
  let steps = 0;
  flash.beforeStep = (offset, result) => {
    if (steps === step) {
      const torn = flash.read(offset, result.length).map((old, index) => {
        const done = TEARS[tear](index, result.length, step);
        return (old & ~done) | (result[index]! & done);
      });
      flash.overwrite(offset, torn);
    }
    // Whatever cleans up as the stack unwinds has no power either.
    if (steps++ >= step) throw cut;
  };
  try {
    action();
  } catch (error) {
    // The CC27xx's flash stays busy with the step that was cut, so a clean-up that uses it waits in vain.
    const stalled = steps > step && error instanceof SimulatorError && error.code === 'DEADLOCK';
    if (error !== cut && !stalled) throw error;
  } finally {
    flash.beforeStep = null;
  }
  device.reset();
  return steps > step;
}

/**
 * Starts from the current device's flash again and again, and cuts the power at each step of `action` in each way.
 * `action` and `check` both begin on a chip fresh from reset; the last `check` follows an `action` that finished.
 * @returns How many steps `action` has.
 */
export function atEveryCut(
  action: () => unknown,
  check: (finished: boolean, device: Device) => void,
  tears = Object.keys(TEARS) as Tear[],
) {
  const image = flashImage();
  for (let step = 0; ; step++) {
    for (const tear of tears) {
      const device = deviceWith(image);
      const finished = !cutPower(device, step, tear, action);
      try {
        check(finished, device);
      } catch (error) {
        (error as Error).message += `\nThe power was cut at step ${step}: ${tear}.`;
        throw error;
      }
      if (finished) return step;
    }
  }
}
