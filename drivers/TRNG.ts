import { checkBytes, checkLength, checkU32 } from '../hal/core/arguments';
import { checkKey } from './cryptoutils/checks';
import { CryptoKey_BLANK_KEYSTORE, CryptoKey_BLANK_PLAINTEXT, type CryptoKey } from './cryptoutils/CryptoKey';
import { hasF3Drivers, warnOfF3 } from './cryptoutils/differences';
import { baseEncoding } from './cryptoutils/encodings';
import { callRejected, checkWritable, driverCall, legacyCall, NO_OVERHEAD, type MayBlock } from './framework';
import { prepareKey } from './keys/crypto-key/pending-key';
import { TRNG_STATUS_INVALID_INPUT_SIZE, TRNG_STATUS_INVALID_KEY_ENCODING } from './trng/cc27xx/constants';
import { Draw } from './trng/draw';
import { driver, initDriver } from './trng/driver';
import {
  TRNG_STATUS_INVALID_INPUTS,
  TRNG_STATUS_KEYSTORE_ERROR,
  TRNG_STATUS_SUCCESS,
  TRNG_STATUS_UNDEFINEDCMD,
  type TRNG_Config,
  type TRNG_Handle,
  type TRNG_Params,
} from './trng/types';

export * from './trng/cc26x2/types';
export * from './trng/types';

/** @param onF3 - The status on the CC27xx, whose driver tells more causes apart. */
function invalid(fn: string, reason: string, onF3 = TRNG_STATUS_INVALID_INPUTS): number {
  return callRejected(fn, hasF3Drivers() ? onF3 : TRNG_STATUS_INVALID_INPUTS, reason);
}

/** Fills a blank key from the draw that `plan` makes for its length. In place of a draw, `plan` may say what is wrong. */
function generate(
  fn: string,
  handle: TRNG_Handle,
  entropy: CryptoKey | null,
  plan: (length: number) => Draw | string,
  product: 'bytes' | 'number' = 'bytes',
): number {
  return driverCall(fn, () => {
    const client = driver.admit(fn, handle);
    if (entropy === null) return invalid(fn, 'entropy is NULL');
    const fill = (bytes: Uint8Array, store?: () => number): MayBlock<number> => {
      const draw = plan(bytes.length);
      return typeof draw === 'string' ? invalid(fn, draw) : client.fillKey(fn, entropy, bytes, draw, store);
    };
    if (baseEncoding(checkKey(fn, 'entropy', entropy)) === CryptoKey_BLANK_KEYSTORE) {
      const pending = prepareKey(fn, 'the key', entropy, product, TRNG_STATUS_KEYSTORE_ERROR);
      if (typeof pending === 'number') return pending;
      warnOfF3(fn, 'fails', 'it fills no key in the key store. Use psa_generate_key');
      return fill(pending.bytes, pending.store);
    }
    if (baseEncoding(entropy) !== CryptoKey_BLANK_PLAINTEXT) {
      const orStored = legacyCall()?.fn === fn ? '' : ' or KeyStore_PSA_initBlankKey';
      const fix = `Call CryptoKeyPlaintext_initBlankKey${orStored} before each request`;
      return invalid(fn, `the key is not a blank one. ${fix}`, TRNG_STATUS_INVALID_KEY_ENCODING);
    }
    checkWritable(fn, 'entropy', entropy);
    const { keyMaterial, keyLength } = entropy.u.plaintext;
    if (keyMaterial === null) return invalid(fn, "the key's buffer is NULL");
    const length = checkLength(fn, "the key's length", keyLength);
    checkBytes(fn, "the key's buffer", keyMaterial, length);
    return length === 0
      ? invalid(fn, "the key's length is 0", TRNG_STATUS_INVALID_INPUT_SIZE)
      : fill(keyMaterial.subarray(0, length));
  });
}

function planBelow(fn: string, upperBound: Uint8Array | null, length: number, nonZero: boolean): Draw | string {
  if (upperBound === null) return 'upperBound is NULL';
  const bound = checkBytes(fn, 'upperBound', upperBound, length).subarray(0, length);
  return Draw.below(bound, nonZero) ?? `no number is in range, as upperBound must be at least ${nonZero ? 2 : 1}`;
}

/**
 * Sets the driver up and starts to fill its pool of 32 bytes, which takes 20 ms in the background. The generator has
 * its clock, and standby is not allowed, only while the pool or a request is being filled. Later calls do nothing.
 * The CC27xx has no pool.
 */
export function TRNG_init(): void {
  initDriver();
}

/**
 * Opens an instance of the board's table.
 * @param index - Its place in the table, such as {@link CONFIG_TRNG_0}.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns The handle; null, with a diagnostic, before {@link TRNG_init}, if the instance is open or does not exist,
 * for the callback behaviour with no callback, or if the CC27xx's HSM cannot boot.
 */
export function TRNG_open(index: number, params: TRNG_Params | null): TRNG_Handle | null {
  return driver.open(index, params);
}

/**
 * Opens an instance that is in no table.
 * @param params - The settings, which are copied; null for the defaults.
 * @returns `config` itself, as the handle; null as for {@link TRNG_open}.
 */
export function TRNG_construct(config: TRNG_Config, params: TRNG_Params | null): TRNG_Handle | null {
  return driver.construct(config, params);
}

/** Closes an instance, first cancelling a request that is still queued. The pool goes on filling. */
export function TRNG_close(handle: TRNG_Handle): void {
  driver.close(handle);
}

/**
 * Fills a buffer with random bytes, following the handle's return behaviour.
 * @param randomBytes - Where they go. It is written only when all of them are there.
 * @param randomBytesSize - How many bytes.
 * @returns
 * - {@link TRNG_STATUS_SUCCESS}. With the callback return behaviour, this promises one callback; no other status does.
 * - {@link TRNG_STATUS_INVALID_INPUTS} for a null buffer or a size of 0. The CC27xx gives
 *   {@link TRNG_STATUS_INVALID_INPUT_SIZE} for the size.
 * - {@link TRNG_STATUS_ERROR} if the handle already has a request, a blocking one times out on the CC2652R, or the
 *   CC27xx's HSM fails. The buffer is then left unchanged.
 * - {@link TRNG_STATUS_RESOURCE_UNAVAILABLE} on the CC27xx, if another operation holds the HSM. A blocking handle waits
 *   for it up to its timeout.
 * - {@link TRNG_STATUS_CANCELED} if an interrupt cancels the request or closes the handle.
 * @throws `BLOCKING_IN_INTERRUPT` for a blocking handle in a Hwi or Swi; `INVALID_STATE` for a callback handle that
 * lacks the callback for this kind of request.
 */
export function TRNG_getRandomBytes(
  handle: TRNG_Handle,
  randomBytes: Uint8Array | null,
  randomBytesSize: number,
): number {
  const fn = 'TRNG_getRandomBytes';
  return driverCall(fn, () => {
    const client = driver.admit(fn, handle);
    checkLength(fn, 'randomBytesSize', randomBytesSize);
    if (randomBytes === null) return invalid(fn, 'randomBytes is NULL');
    checkBytes(fn, 'randomBytes', randomBytes, randomBytesSize);
    if (randomBytesSize === 0) return invalid(fn, 'randomBytesSize is 0', TRNG_STATUS_INVALID_INPUT_SIZE);
    return client.fillBytes(fn, randomBytes, Draw.of(randomBytesSize));
  });
}

/**
 * Fills a blank key with random bytes and marks it as filled. To fill it again, first make it blank.
 * @returns As {@link TRNG_getRandomBytes}; {@link TRNG_STATUS_INVALID_INPUTS} for a key that is null or not blank too
 * (the CC27xx gives {@link TRNG_STATUS_INVALID_KEY_ENCODING} for one that is not blank);
 * {@link TRNG_STATUS_KEYSTORE_ERROR} if the key store cannot take it.
 */
export function TRNG_generateKey(handle: TRNG_Handle, entropy: CryptoKey | null): number {
  const fn = 'TRNG_generateKey';
  return generate(fn, handle, entropy, (length) => {
    // The back end reports the longer ones.
    if (length % 4 !== 0 && length < 256) {
      const reason = `the key has ${length} bytes, and must have a multiple of 4. Use TRNG_generateEntropy`;
      warnOfF3(fn, 'returns TRNG_STATUS_INVALID_INPUT_SIZE', reason);
    }
    return Draw.of(length);
  });
}

/**
 * The older name of {@link TRNG_generateKey}.
 * @returns As {@link TRNG_generateKey}.
 */
export function TRNG_generateEntropy(handle: TRNG_Handle, entropy: CryptoKey | null): number {
  return generate('TRNG_generateEntropy', handle, entropy, (length) => Draw.of(length));
}

/**
 * As {@link TRNG_generateKey}, with every number from 0 to `upperBound - 1` equally likely. Candidates that are out of
 * range are drawn again, so the time varies; on average it takes at most two.
 * @param handle - The instance.
 * @param entropy - A blank key, which receives the number **least significant byte first**. A key pair in the key
 * store gets it as its private key.
 * @param upperBound - As long as the key, and **least significant byte first** too, as TI keeps a curve's order. It is
 * read before the call returns.
 * @returns As {@link TRNG_generateKey}; {@link TRNG_STATUS_INVALID_INPUTS} for a bound that is null or 0 too.
 */
export function TRNG_generateEntropyLessThan(
  handle: TRNG_Handle,
  entropy: CryptoKey | null,
  upperBound: Uint8Array | null,
): number {
  const fn = 'TRNG_generateEntropyLessThan';
  return generate(fn, handle, entropy, (length) => planBelow(fn, upperBound, length, false), 'number');
}

/**
 * As {@link TRNG_generateEntropyLessThan}, from 1 to `upperBound - 1`: the range of an elliptic curve's private keys.
 * @param entropy - A blank key, which receives the number **least significant byte first**.
 * @param upperBound - As long as the key, and **least significant byte first** too, such as a curve's `order`.
 * @returns As {@link TRNG_generateKey}; {@link TRNG_STATUS_INVALID_INPUTS} for a bound that is null, 0 or 1 too.
 */
export function TRNG_generateEntropyNonZeroLessThan(
  handle: TRNG_Handle,
  entropy: CryptoKey | null,
  upperBound: Uint8Array | null,
): number {
  const fn = 'TRNG_generateEntropyNonZeroLessThan';
  return generate(fn, handle, entropy, (length) => planBelow(fn, upperBound, length, true), 'number');
}

/**
 * Ends the handle's request, if it has one, with {@link TRNG_STATUS_CANCELED}: its buffer is zeroed, its key stays
 * blank, and its callback runs before this returns. Allowed in any context.
 * @returns {@link TRNG_STATUS_SUCCESS}.
 */
export function TRNG_cancelOperation(handle: TRNG_Handle): number {
  driver.get('TRNG_cancelOperation', handle).source.cancel();
  return TRNG_STATUS_SUCCESS;
}

/**
 * Would pass a command to the back end, but neither chip's has any.
 * @param cmd - The command's number.
 * @param _args - Ignored.
 * @returns Always {@link TRNG_STATUS_UNDEFINEDCMD}.
 */
export function TRNG_control(handle: TRNG_Handle, cmd: number, _args: unknown): number {
  driver.get('TRNG_control', handle);
  checkU32('TRNG_control', 'cmd', cmd);
  return TRNG_STATUS_UNDEFINEDCMD;
}

/**
 * Trades entropy for speed in the handle's later requests. What is already in the pool is used first in any case.
 * @param handle - The instance.
 * @param samplesPerCycle - The samples, at one a cycle, for each 64 bits: from 256 to 2^24, rounded down to a multiple
 * of 256. Any other value wraps round, as on the chip, and gives a diagnostic.
 * @returns {@link TRNG_STATUS_SUCCESS}.
 * @throws `INVALID_STATE` on the CC27xx, which has no such setting.
 */
export function TRNGCC26XX_setSamplesPerCycle(handle: TRNG_Handle, samplesPerCycle: number): number {
  const fn = 'TRNGCC26XX_setSamplesPerCycle';
  const { source } = driver.get(fn, handle);
  driverCall(fn, () => source.setSamples(fn, checkU32(fn, 'samplesPerCycle', samplesPerCycle)), NO_OVERHEAD);
  return TRNG_STATUS_SUCCESS;
}
