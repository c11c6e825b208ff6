import { checkLength } from '../hal/core/arguments';
import type { CryptoKey } from './cryptoutils/CryptoKey';
import { warnOfF3 } from './cryptoutils/differences';
import { callFailed, Driver, driverCall, forbidInInterrupt } from './framework';
import { Instance } from './rng/instance';
import { Requester, shared } from './rng/requester';
import { RNG_STATUS_ERROR, RNG_STATUS_SUCCESS, type RNG_Config, type RNG_Handle, type RNG_Params } from './rng/types';
import { TRNG_init } from './TRNG';

export * from './rng/types';

const driver = new Driver<RNG_Handle, RNG_Params | null, Instance>({
  name: 'RNG',
  open: (fn, handle, params) => Instance.create(fn, handle, params),
  close: (instance) => instance.close(),
  behaviorOf: (instance) => instance.requester.behavior,
});

/**
 * Prepares the driver, with an empty pool, and calls {@link TRNG_init}. Further calls do nothing.
 * @returns {@link RNG_STATUS_SUCCESS}.
 */
export function RNG_init(): number {
  driver.init();
  shared().initialized = true;
  TRNG_init();
  return RNG_STATUS_SUCCESS;
}

/**
 * Fills the pool completely if it holds fewer than `bytes`, so that later requests need not wait. Nothing else ever
 * refills it. The call blocks, for up to 20 ms once any request under way has ended, and is not allowed in a Hwi or Swi.
 * TI's driver for the CC27xx has no pool, so there it gives `SDK_DIFFERENCE`.
 * @param bytes - {@link RNG_POOL_BYTE_SIZE} to fill it in any case.
 * @returns {@link RNG_STATUS_SUCCESS}; {@link RNG_STATUS_ERROR} before {@link RNG_init}, or if the CC27xx's HSM cannot
 * boot.
 */
export function RNG_fillPoolIfLessThan(bytes: number): number {
  const fn = 'RNG_fillPoolIfLessThan';
  return driverCall(fn, () => {
    checkLength(fn, 'bytes', bytes);
    forbidInInterrupt(fn, 'Fill the pool from the main thread.');
    if (!shared().initialized) return callFailed(fn, RNG_STATUS_ERROR, 'call RNG_init first');
    warnOfF3(fn, 'returns RNG_STATUS_ERROR', 'it has no pool. Leave the call out');
    return Requester.refill(fn, bytes);
  });
}

/**
 * Opens an instance of the board's table.
 * @param index - Its place in the table, such as {@link CONFIG_RNG_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link RNG_init}, if the instance is open or does not exist, for
 * the callback behaviour with no callback, or if the CC27xx's HSM cannot boot.
 */
export function RNG_open(index: number, params: RNG_Params | null): RNG_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link RNG_open}.
 */
export function RNG_construct(config: RNG_Config, params: RNG_Params | null): RNG_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance, first cancelling a request that is under way. The pool keeps its bytes. */
export function RNG_close(handle: RNG_Handle): void {
  driver.close(handle);
}

/**
 * Gives random bits: from the pool at once, and beyond that from the chip's generator. The buffer is written only when
 * all its bits are there.
 * @param handle - The instance.
 * @param randomBits - Receives them in the fewest bytes. The spare bits, at the top of the last byte, are 0.
 * @param randomBitsLength - How many **bits**: from 1 to {@link RNG_MAX_BIT_LENGTH}.
 * @returns
 * - {@link RNG_STATUS_SUCCESS}. With the callback return behaviour, this promises one callback; no other status does.
 * - {@link RNG_STATUS_INVALID_INPUTS} for a null buffer or a length out of range. On the CC27xx, 0 bits succeed.
 * - {@link RNG_STATUS_RESOURCE_UNAVAILABLE} if an earlier request lasts longer than the timeout; in a Hwi or Swi, at once. On
 *   the CC27xx, also if another driver holds the HSM, for which only a blocking handle waits.
 * - {@link RNG_STATUS_CANCELED} if an interrupt cancels the request or closes the handle.
 * - {@link RNG_STATUS_ERROR} while the handle is being closed, or if the CC27xx's HSM fails.
 * @throws `BLOCKING_IN_INTERRUPT` for a blocking handle in a Hwi or Swi; `INVALID_STATE` for a callback handle that
 * lacks `randomBitsCallbackFxn`.
 */
export function RNG_getRandomBits(handle: RNG_Handle, randomBits: Uint8Array | null, randomBitsLength: number): number {
  const fn = 'RNG_getRandomBits';
  return driverCall(fn, () => driver.admit(fn, handle).fillBuffer(fn, null, randomBits, randomBitsLength));
}

/**
 * Gives a number from `lowerLimit` to `upperLimit - 1`, each equally likely, **least significant byte first**. On
 * average it takes at most two draws, however narrow the range. The limits are read before the call returns.
 * @param handle - The instance.
 * @param lowerLimit - The least value, laid out as the number is; or {@link CryptoUtils_limitOne}; or null for 0.
 * @param upperLimit - The least value that is too large; or null for `2^randomNumberBitLength`.
 * @param randomNumber - Receives the number in the fewest bytes.
 * @param randomNumberBitLength - The length of the number and of both limits, in **bits**.
 * @returns As {@link RNG_getRandomBits}; {@link RNG_STATUS_INVALID_INPUTS} for an empty range too.
 */
export function RNG_getLERandomNumberInRange(
  handle: RNG_Handle,
  lowerLimit: Uint8Array | null,
  upperLimit: Uint8Array | null,
  randomNumber: Uint8Array | null,
  randomNumberBitLength: number,
): number {
  const fn = 'RNG_getLERandomNumberInRange';
  const limits = { lower: lowerLimit, upper: upperLimit, bigEndian: false };
  return driverCall(fn, () => driver.admit(fn, handle).fillBuffer(fn, limits, randomNumber, randomNumberBitLength));
}

/**
 * As {@link RNG_getLERandomNumberInRange}, with the number and both limits **most significant byte first**.
 * @returns As {@link RNG_getLERandomNumberInRange}.
 */
export function RNG_getBERandomNumberInRange(
  handle: RNG_Handle,
  lowerLimit: Uint8Array | null,
  upperLimit: Uint8Array | null,
  randomNumber: Uint8Array | null,
  randomNumberBitLength: number,
): number {
  const fn = 'RNG_getBERandomNumberInRange';
  const limits = { lower: lowerLimit, upper: upperLimit, bigEndian: true };
  return driverCall(fn, () => driver.admit(fn, handle).fillBuffer(fn, limits, randomNumber, randomNumberBitLength));
}

/**
 * Fills a blank plaintext key with random bytes and marks it as plaintext. To fill it again, first make it blank.
 * @param key - A blank plaintext key. Its length says how many bytes.
 * @returns As {@link RNG_getRandomBits}; {@link RNG_STATUS_INVALID_INPUTS} for a null key too. For any other kind of
 * key it gives that status on the CC2652R, and {@link RNG_STATUS_INVALID_KEY_ENCODING} on the CC27xx.
 */
export function RNG_generateKey(handle: RNG_Handle, key: CryptoKey | null): number {
  const fn = 'RNG_generateKey';
  return driverCall(fn, () => driver.admit(fn, handle).fillKey(fn, null, key, 0));
}

/**
 * As {@link RNG_getLERandomNumberInRange}, into a blank plaintext key that is as long as the number, and which is then
 * marked as plaintext. With {@link CryptoUtils_limitOne} and a curve's order, it makes a little-endian private key.
 * @returns As {@link RNG_generateKey}; {@link RNG_STATUS_INVALID_INPUTS} for an empty range or too short a key too.
 */
export function RNG_generateLEKeyInRange(
  handle: RNG_Handle,
  lowerLimit: Uint8Array | null,
  upperLimit: Uint8Array | null,
  key: CryptoKey | null,
  randomNumberBitLength: number,
): number {
  const fn = 'RNG_generateLEKeyInRange';
  const limits = { lower: lowerLimit, upper: upperLimit, bigEndian: false };
  return driverCall(fn, () => driver.admit(fn, handle).fillKey(fn, limits, key, randomNumberBitLength));
}

/**
 * As {@link RNG_generateLEKeyInRange}, with the key and both limits **most significant byte first**. The order in a
 * curve's parameters is little-endian, so pass a reversed copy of it.
 * @returns As {@link RNG_generateLEKeyInRange}.
 */
export function RNG_generateBEKeyInRange(
  handle: RNG_Handle,
  lowerLimit: Uint8Array | null,
  upperLimit: Uint8Array | null,
  key: CryptoKey | null,
  randomNumberBitLength: number,
): number {
  const fn = 'RNG_generateBEKeyInRange';
  const limits = { lower: lowerLimit, upper: upperLimit, bigEndian: true };
  return driverCall(fn, () => driver.admit(fn, handle).fillKey(fn, limits, key, randomNumberBitLength));
}

/**
 * Ends the handle's request, if it has one, with {@link RNG_STATUS_CANCELED}: its buffer is zeroed, its key stays blank,
 * and its callback runs before this returns. What it took from the pool is not put back. Allowed in any context.
 * TI's driver for the CC27xx cannot cancel, so there it gives `SDK_DIFFERENCE`.
 * @returns {@link RNG_STATUS_SUCCESS}, even with nothing to cancel.
 */
export function RNG_cancelOperation(handle: RNG_Handle): number {
  const fn = 'RNG_cancelOperation';
  driver.get(fn, handle).requester.cancel();
  warnOfF3(fn, 'returns RNG_STATUS_ERROR', 'it cannot cancel. Wait for the result');
  return RNG_STATUS_SUCCESS;
}
