import { checkBytes, checkEnum, checkLength, checkStruct } from '../hal/core/arguments';
import { machine } from '../hal/core/current';
import { acceleratorsOf, type CipherBackEnd } from './aes/back-end';
import { checkAligned } from './aes/checks';
import { CIPHER_BACK_ENDS } from './aes/cipher/cipher';
import { Generator } from './aesctrdrbg/generator';
import {
  AESCTRDRBG_AES_BLOCK_SIZE_BYTES,
  AESCTRDRBG_defaultParams,
  AESCTRDRBG_STATUS_ERROR,
  AESCTRDRBG_STATUS_KEYSTORE_ERROR,
  AESCTRDRBG_STATUS_SUCCESS,
  AESCTRDRBG_STATUS_UNALIGNED_IO_NOT_SUPPORTED,
  AESCTRDRBG_STATUS_UNINSTANTIATED,
  type AESCTRDRBG_Config,
  type AESCTRDRBG_Handle,
  type AESCTRDRBG_Params,
} from './aesctrdrbg/types';
import { checkKey } from './cryptoutils/checks';
import { CryptoKey_BLANK_KEYSTORE, CryptoKey_BLANK_PLAINTEXT_HSM, type CryptoKey } from './cryptoutils/CryptoKey';
import { warnOfF3 } from './cryptoutils/differences';
import { baseEncoding, blankKeyLength, markFilled } from './cryptoutils/encodings';
import {
  BLOCKING,
  callFailed,
  checkContext,
  checkDirectPriority,
  checkQuantity,
  Client,
  critical,
  describeHandle,
  Driver,
  driverCall,
  faultOf,
  forChip,
  openFailed,
  POLLING,
  readParams,
  type Accelerator,
  type Blocking,
  type ReturnBehavior,
} from './framework';
import { prepareKey } from './keys/crypto-key/pending-key';
import { holdResource, releaseResource } from './power/dependencies';

export * from './aesctrdrbg/types';

/** The standard's limit of 2^19 bits. */
const MAX_REQUEST_BYTES = 0x10000;

/** TI's driver has only the chip's first back end, and so only the key lengths of that one. */
function backEndForLength(fn: string, keyLength: number): CipherBackEnd {
  const [first, other] = forChip(CIPHER_BACK_ENDS);
  if (other === undefined || !first.keyFault?.(keyLength, false)) return first;
  machine().diagnose(
    'SDK_DIFFERENCE',
    `${fn}: a key of ${keyLength} bytes works here, on ${other.name}, but TI's driver for this chip has only ${first.name}. Use AESCTRDRBG_AES_KEY_LENGTH_128.`,
  );
  return other;
}

function clientOf(fn: string, config: AESCTRDRBG_Config, behavior: ReturnBehavior, accelerator: Accelerator): Client {
  const hwAttrs: { aesctrHWAttrs?: unknown } = checkStruct(fn, 'config.hwAttrs', config.hwAttrs);
  const { intPriority }: { intPriority?: unknown } = checkStruct(fn, 'aesctrHWAttrs', hwAttrs.aesctrHWAttrs ?? hwAttrs);
  const settings = {
    behavior,
    priority: checkDirectPriority(fn, intPriority),
    handle: describeHandle(fn, config),
    // Unlike in the cipher drivers, the context decides whether a call waits for the lock, not the return behaviour.
    get timeout(): number {
      return machine().interrupts.active.length > 0 ? 0 : Infinity;
    },
  };
  return new Client(accelerator, settings, { status: AESCTRDRBG_STATUS_UNINSTANTIATED });
}

/** Data to mix with a seed; or what is wrong with it. */
function extraData(fn: string, name: string, data: unknown, length: number, seedLength: number): Uint8Array | string {
  if (checkLength(fn, `${name}Length`, length) > seedLength) {
    return `${name}Length is ${length}, and may be at most the seed's ${seedLength} bytes`;
  }
  return length === 0 && (data === null || data === undefined)
    ? new Uint8Array(0)
    : checkBytes(fn, name, data, length).subarray(0, length);
}

interface Instance {
  readonly generator: Generator;
  /** The first seeding, which may have to wait, and so cannot be part of the open's critical section. */
  instantiate: Blocking<number> | null;
  closed: boolean;
}

function create(fn: string, config: AESCTRDRBG_Config, given: AESCTRDRBG_Params | null): Instance | null {
  const params = readParams(fn, given, AESCTRDRBG_defaultParams);
  const keyLength = checkEnum(fn, 'params.keyLength', params.keyLength, 'length of AES key', [16, 24, 32]);
  const interval = checkQuantity(fn, 'params.reseedInterval', params.reseedInterval);
  const behaviors = [BLOCKING, POLLING] as const;
  const behavior = checkEnum(fn, 'params.returnBehavior', params.returnBehavior, 'return behaviour', behaviors);
  checkContext(fn, behavior);
  const length = keyLength + AESCTRDRBG_AES_BLOCK_SIZE_BYTES;
  if (params.seed === null) return openFailed(fn, `there is no seed. Set params.seed to ${length} bytes from the TRNG`);
  const seed = checkBytes(fn, 'params.seed', params.seed, length).subarray(0, length);
  const { personalizationData, personalizationDataLength } = params;
  const extra = extraData(fn, 'params.personalizationData', personalizationData, personalizationDataLength, length);
  if (typeof extra === 'string') return openFailed(fn, extra);
  const backEnd = backEndForLength(fn, keyLength);
  const generator = new Generator(backEnd, clientOf(fn, config, behavior, backEnd.accelerator()), keyLength, interval);
  const fault = faultOf(acceleratorsOf(CIPHER_BACK_ENDS));
  if (fault !== null) return openFailed(fn, fault);
  holdResource(backEnd.accelerator().hardware.resource);
  return { generator, instantiate: generator.reseed(fn, seed, extra), closed: false };
}

const driver = new Driver<AESCTRDRBG_Handle, AESCTRDRBG_Params | null, Instance>({
  name: 'AESCTRDRBG',
  open: create,
  behaviorOf: ({ generator }) => generator.client.settings.behavior,
  close(instance) {
    instance.closed = true;
    instance.generator.client.cancel();
    instance.generator.uninstantiate();
    releaseResource(instance.generator.backEnd.accelerator().hardware.resource);
  },
});

/** Seeds a handle that has just been opened, and closes it again unless that succeeds. */
function* instantiate(fn: string, handle: AESCTRDRBG_Handle | null): Blocking<AESCTRDRBG_Handle | null> {
  if (handle === null) return null;
  const instance = driver.get(fn, handle);
  let status: number | undefined;
  try {
    if (instance.instantiate) status = yield* instance.instantiate;
  } finally {
    instance.instantiate = null;
    if (status !== AESCTRDRBG_STATUS_SUCCESS && !instance.closed) driver.close(handle);
  }
  if (status === AESCTRDRBG_STATUS_SUCCESS) return handle;
  return openFailed(fn, `seeding gave ${String(status)}. It needs the accelerator, and cannot wait in a Hwi or Swi`);
}

function* fill(fn: string, { generator }: Instance, output: Uint8Array, filled?: () => void): Blocking<number> {
  if (checkAligned(fn, generator.backEnd, 'the buffer', output)) return AESCTRDRBG_STATUS_UNALIGNED_IO_NOT_SUPPORTED;
  if (output.length > 0 && output.length <= MAX_REQUEST_BYTES) return yield* generator.generate(fn, output, filled);
  const reason = `${output.length} bytes were asked for, but a request is for 1 to ${MAX_REQUEST_BYTES}`;
  return callFailed(fn, AESCTRDRBG_STATUS_ERROR, reason);
}

function fillKey(fn: string, handle: AESCTRDRBG_Handle, key: CryptoKey | null): number {
  return driverCall(fn, function* () {
    const instance = driver.admit(fn, handle);
    if (key !== null && checkKey(fn, 'the key', key).encoding === CryptoKey_BLANK_PLAINTEXT_HSM) {
      warnOfF3(fn, 'returns ERROR', 'it fills no key with an HSM encoding. Use CryptoKeyPlaintext_initBlankKey');
    }
    if (key !== null && baseEncoding(key) === CryptoKey_BLANK_KEYSTORE) {
      const pending = prepareKey(fn, 'the key', key, 'bytes', AESCTRDRBG_STATUS_KEYSTORE_ERROR);
      if (typeof pending === 'number') return pending;
      const status = yield* fill(fn, instance, pending.bytes);
      return status === AESCTRDRBG_STATUS_SUCCESS ? critical(pending.store) : status;
    }
    const length = blankKeyLength(fn, 'the key', key);
    if (key === null || length === null) {
      const reason =
        'the key is not a blank one. Call CryptoKeyPlaintext_initBlankKey or KeyStore_PSA_initBlankKey before each request';
      return callFailed(fn, AESCTRDRBG_STATUS_ERROR, reason);
    }
    const material = checkBytes(fn, "the key's buffer", key.u.plaintext.keyMaterial, length);
    return yield* fill(fn, instance, material.subarray(0, length), () => markFilled(key));
  });
}

/** Prepares the driver. Call it before the first open or construct; further calls do nothing. */
export function AESCTRDRBG_init(): void {
  driver.init();
}

/**
 * Opens an instance of the board's table and seeds it. The accelerator's clock stays on until it is closed.
 * @param index - Its place in the table, such as {@link CONFIG_AESCTRDRBG_0}.
 * @param params - The settings, which must name a seed. The seed is not needed once this returns.
 * @returns The handle; null, with a diagnostic, before {@link AESCTRDRBG_init}, if the instance is open or does not
 * exist, with no seed, with too much personalisation data, in a Hwi or Swi while the accelerator is in use, or if the
 * CC27xx's HSM cannot boot.
 */
export function AESCTRDRBG_open(index: number, params: AESCTRDRBG_Params | null): AESCTRDRBG_Handle | null {
  const fn = 'AESCTRDRBG_open';
  return driverCall(fn, () => instantiate(fn, driver.open(index, params)));
}

/**
 * Opens and seeds an instance that is in no table.
 * @param params - As for {@link AESCTRDRBG_open}.
 * @returns `config` itself, as the handle; null as for {@link AESCTRDRBG_open}.
 */
export function AESCTRDRBG_construct(
  config: AESCTRDRBG_Config,
  params: AESCTRDRBG_Params | null,
): AESCTRDRBG_Handle | null {
  const fn = 'AESCTRDRBG_construct';
  return driverCall(fn, () => instantiate(fn, driver.construct(config, params)));
}

/** Wipes an instance's state and closes it. A call that this interrupts returns {@link AESCTRDRBG_STATUS_UNINSTANTIATED}. */
export function AESCTRDRBG_close(handle: AESCTRDRBG_Handle): void {
  driver.close(handle);
}

/**
 * Fills a buffer with pseudo-random bytes, as one request.
 * @param randomBytes - Where they go. It is written only on success.
 * @param randomBytesSize - How many bytes: from 1 to 65,536.
 * @returns
 * - {@link AESCTRDRBG_STATUS_SUCCESS}.
 * - {@link AESCTRDRBG_STATUS_ERROR} for another size.
 * - {@link AESCTRDRBG_STATUS_UNALIGNED_IO_NOT_SUPPORTED} for an unaligned buffer on the CC27xx, if the generator's key
 *   has 16 bytes.
 * - {@link AESCTRDRBG_STATUS_RESEED_REQUIRED} once the seed has served its requests.
 * - {@link AESCTRDRBG_STATUS_RESOURCE_UNAVAILABLE} in a Hwi or Swi, if the accelerator or the handle is in use.
 * - {@link AESCTRDRBG_STATUS_UNINSTANTIATED} after a fault of the accelerator, or if an interrupt closes the handle.
 */
export function AESCTRDRBG_getRandomBytes(
  handle: AESCTRDRBG_Handle,
  randomBytes: Uint8Array,
  randomBytesSize: number,
): number {
  const fn = 'AESCTRDRBG_getRandomBytes';
  return driverCall(fn, () => {
    const instance = driver.admit(fn, handle);
    checkBytes(fn, 'randomBytes', randomBytes, checkLength(fn, 'randomBytesSize', randomBytesSize));
    return fill(fn, instance, randomBytes.subarray(0, randomBytesSize));
  });
}

/**
 * Fills a blank key and marks it as filled, as one request. To fill it again, first make it blank.
 * @param randomKey - A blank key, in a buffer or for the key store. Its length says how many bytes.
 * @returns As {@link AESCTRDRBG_getRandomBytes}; {@link AESCTRDRBG_STATUS_ERROR} for a key that is null or not blank
 * too; {@link AESCTRDRBG_STATUS_KEYSTORE_ERROR} if the key store cannot take it.
 */
export function AESCTRDRBG_generateKey(handle: AESCTRDRBG_Handle, randomKey: CryptoKey | null): number {
  return fillKey('AESCTRDRBG_generateKey', handle, randomKey);
}

/**
 * The older name of {@link AESCTRDRBG_generateKey}.
 * @param randomBytes - A blank key, despite the name.
 * @returns As {@link AESCTRDRBG_generateKey}.
 */
export function AESCTRDRBG_getBytes(handle: AESCTRDRBG_Handle, randomBytes: CryptoKey | null): number {
  return fillKey('AESCTRDRBG_getBytes', handle, randomBytes);
}

/**
 * Mixes fresh entropy into the state, which is then good for another `reseedInterval` requests.
 * @param handle - The instance.
 * @param seed - `keyLength + 16` secret bytes, as the first seed had, and never used before.
 * @param additionalData - More to mix in, which need not be secret; null for none.
 * @param additionalDataLength - How many bytes of it: at most as many as in the seed.
 * @returns {@link AESCTRDRBG_STATUS_SUCCESS}; {@link AESCTRDRBG_STATUS_ERROR} for too much additional data;
 * {@link AESCTRDRBG_STATUS_RESOURCE_UNAVAILABLE}; {@link AESCTRDRBG_STATUS_UNINSTANTIATED}.
 */
export function AESCTRDRBG_reseed(
  handle: AESCTRDRBG_Handle,
  seed: Uint8Array,
  additionalData: Uint8Array | null,
  additionalDataLength: number,
): number {
  const fn = 'AESCTRDRBG_reseed';
  return driverCall(fn, () => {
    const { generator } = driver.admit(fn, handle);
    const { seedLength } = generator;
    checkBytes(fn, 'seed', seed, seedLength);
    const extra = extraData(fn, 'additionalData', additionalData, additionalDataLength, seedLength);
    if (typeof extra === 'string') return callFailed(fn, AESCTRDRBG_STATUS_ERROR, extra);
    return generator.reseed(fn, seed.subarray(0, seedLength), extra);
  });
}
