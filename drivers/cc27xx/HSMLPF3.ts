import * as control from './hsm-control';

/** The call succeeded. */
export const HSMLPF3_STATUS_SUCCESS = 0;
/** The call failed, and a diagnostic says why. */
export const HSMLPF3_STATUS_ERROR = -1;
/** The HSM did not answer in time. No call here returns it. */
export const HSMLPF3_STATUS_TIMEOUT = -2;
/** The HSM is asleep. No call here returns it, as each wakes the HSM for itself. */
export const HSMLPF3_STATUS_IN_SLEEP_MODE = -3;
/** A driver's operation holds the HSM. */
export const HSMLPF3_STATUS_RESOURCE_UNAVAILABLE = control.HSM_IN_USE;

/** The noise source is the CRNG, as it is after a reset. */
export const HSMLPF3_MODE_CRNG = 1;
/** The noise source is the TRNG. */
export const HSMLPF3_MODE_TRNG = 2;
/** Which noise source seeds the HSM's random numbers. */
export type HSMLPF3_NRBGMode = typeof HSMLPF3_MODE_CRNG | typeof HSMLPF3_MODE_TRNG;

/** Makes the HSM's lock. Every call that needs the lock does so too, so this may be left out. */
export function HSMLPF3_constructRTOSObjects(): void {
  control.constructObjects('HSMLPF3_constructRTOSObjects');
}

/**
 * Boots the HSM, and keeps its clock on until {@link HSMLPF3_sleep}. The drivers and PSA do not need it to be called.
 * @returns {@link HSMLPF3_STATUS_SUCCESS}; {@link HSMLPF3_STATUS_ERROR} if it has no valid firmware.
 */
export function HSMLPF3_init(): number {
  return control.wakeUp('HSMLPF3_init');
}

/**
 * Lets the HSM's clock stop once no driver needs it. Its assets are kept, and the next operation wakes it.
 * @returns {@link HSMLPF3_STATUS_SUCCESS}; {@link HSMLPF3_STATUS_ERROR} while an operation is under way, or with no
 * valid firmware.
 */
export function HSMLPF3_sleep(): number {
  return control.sleep('HSMLPF3_sleep');
}

/**
 * Undoes {@link HSMLPF3_sleep}.
 * @returns {@link HSMLPF3_STATUS_SUCCESS}; {@link HSMLPF3_STATUS_ERROR} if the HSM has no valid firmware.
 */
export function HSMLPF3_wakeUp(): number {
  return control.wakeUp('HSMLPF3_wakeUp');
}

/**
 * Has the HSM draw its hardware unique key, under which it wraps key blobs. The key is made once in a device's life,
 * and is kept with its flash. Later calls succeed and change nothing.
 * @returns {@link HSMLPF3_STATUS_SUCCESS}; {@link HSMLPF3_STATUS_RESOURCE_UNAVAILABLE} while an operation is under way;
 * {@link HSMLPF3_STATUS_ERROR} with no valid firmware, or if the HSM fails.
 */
export function HSMLPF3_provisionHUK(): number {
  return control.provisionHuk('HSMLPF3_provisionHUK');
}

/**
 * Reads the HSM's lock. It costs a cycle, so firmware can poll it.
 * @returns Whether a driver's operation holds the HSM.
 */
export function HSMLPF3_isOperationInProgress(): boolean {
  return control.isInUse('HSMLPF3_isOperationInProgress');
}

/**
 * @returns The noise source: {@link HSMLPF3_MODE_CRNG} after a reset, or {@link HSMLPF3_MODE_TRNG} once
 * {@link TRNGLPF3HSM_switchNrbgMode} or {@link HSMBareMetal_RNGSwitchNRBGMode} has chosen that.
 */
export function HSMLPF3_getCurrentNRBGMode(): HSMLPF3_NRBGMode {
  return control.noiseSource('HSMLPF3_getCurrentNRBGMode');
}
