import { HsmResult, OP_PROVISION_HUK } from '../../hal/chips/cc27xx/hw/hsm-tokens';
import { requireChip } from '../../hal/core/current';
import { describeResult, submitPolled } from '../accelerators/cc27xx/hsm-token';
import { hsmAccelerator } from '../accelerators/cc27xx/HSMResource';
import { callFailed, spendCycle } from '../framework';
import { state as bareMetal } from './bare-metal/call';
import { NRBG_TYPE_CRNG } from './bare-metal/constants';
import { bootedCall, HsmClock } from './hsm-call';

/** The call succeeded. */
export const HSMLPF3_STATUS_SUCCESS = 0;
/** The call failed, and a diagnostic says why. */
export const HSMLPF3_STATUS_ERROR = -1;
/** The HSM did not answer in time. No call here returns it. */
export const HSMLPF3_STATUS_TIMEOUT = -2;
/** The HSM is asleep. No call here returns it, as each wakes the HSM for itself. */
export const HSMLPF3_STATUS_IN_SLEEP_MODE = -3;
/** A driver's operation holds the HSM. */
export const HSMLPF3_STATUS_RESOURCE_UNAVAILABLE = -4;

/** The noise source is the CRNG, as it is after a reset. */
export const HSMLPF3_MODE_CRNG = 1;
/** The noise source is the TRNG. */
export const HSMLPF3_MODE_TRNG = 2;
/** Which noise source seeds the HSM's random numbers. */
export type HSMLPF3_NRBGMode = typeof HSMLPF3_MODE_CRNG | typeof HSMLPF3_MODE_TRNG;

const clock = new HsmClock();

/**
 * Boots the HSM, and keeps its clock on until {@link HSMLPF3_sleep}. The drivers and PSA do not need it to be called.
 * @returns {@link HSMLPF3_STATUS_SUCCESS}; {@link HSMLPF3_STATUS_ERROR} if it has no valid firmware.
 */
export function HSMLPF3_init(): number {
  return bootedCall('HSMLPF3_init', () => clock.hold(true));
}

/**
 * Lets the HSM's clock stop once no driver needs it. Its assets are kept, and the next operation wakes it.
 * @returns {@link HSMLPF3_STATUS_SUCCESS}; {@link HSMLPF3_STATUS_ERROR} while an operation is under way, or with no
 * valid firmware.
 */
export function HSMLPF3_sleep(): number {
  const fn = 'HSMLPF3_sleep';
  return bootedCall(fn, () =>
    hsmAccelerator().owner === null
      ? clock.hold(false)
      : callFailed(
          fn,
          HSMLPF3_STATUS_ERROR,
          `an operation is under way: ${hsmAccelerator().contention.describe()}. Wait for it, or cancel it`,
        ),
  );
}

/**
 * Undoes {@link HSMLPF3_sleep}.
 * @returns {@link HSMLPF3_STATUS_SUCCESS}; {@link HSMLPF3_STATUS_ERROR} if the HSM has no valid firmware.
 */
export function HSMLPF3_wakeUp(): number {
  return bootedCall('HSMLPF3_wakeUp', () => clock.hold(true));
}

/**
 * Has the HSM draw its hardware unique key, under which it wraps key blobs. The key is made once in a device's life,
 * and is kept with its flash. Later calls succeed and change nothing.
 * @returns {@link HSMLPF3_STATUS_SUCCESS}; {@link HSMLPF3_STATUS_RESOURCE_UNAVAILABLE} while an operation is under way;
 * {@link HSMLPF3_STATUS_ERROR} with no valid firmware, or if the HSM fails.
 */
export function HSMLPF3_provisionHUK(): number {
  const fn = 'HSMLPF3_provisionHUK';
  return bootedCall(fn, () => {
    const { owner, contention } = hsmAccelerator();
    if (owner !== null) {
      contention.reject(fn, clock);
      return HSMLPF3_STATUS_RESOURCE_UNAVAILABLE;
    }
    contention.admit(fn, clock);
    const { result } = submitPolled(OP_PROVISION_HUK, [], []);
    if (result === HsmResult.SUCCESS || result === HsmResult.ALREADY_PROVISIONED) return HSMLPF3_STATUS_SUCCESS;
    return callFailed(fn, HSMLPF3_STATUS_ERROR, describeResult(result));
  });
}

/**
 * Reads the HSM's lock. It costs a cycle, so firmware can poll it.
 * @returns Whether a driver's operation holds the HSM.
 */
export function HSMLPF3_isOperationInProgress(): boolean {
  const fn = 'HSMLPF3_isOperationInProgress';
  requireChip(fn, 'CC2745R10');
  spendCycle(fn);
  return hsmAccelerator().owner !== null;
}

/**
 * @returns The noise source: {@link HSMLPF3_MODE_CRNG} after a reset, or {@link HSMLPF3_MODE_TRNG} once
 * {@link HSMBareMetal_RNGSwitchNRBGMode} has chosen that.
 */
export function HSMLPF3_getCurrentNRBGMode(): HSMLPF3_NRBGMode {
  requireChip('HSMLPF3_getCurrentNRBGMode', 'CC2745R10');
  return bareMetal().noise === NRBG_TYPE_CRNG ? HSMLPF3_MODE_CRNG : HSMLPF3_MODE_TRNG;
}
