// One valid call of each crypto driver, with its buffers by the names that messages give them.
import { createHash, createPrivateKey, createPublicKey } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import { aeadOperation, macOperation } from '../../support/aead';
import { AES_UNITS, aesKey } from '../../support/aes-keys';
import { fromHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { keyOf, pattern } from '../../support/crypto';
import * as ecc from '../../support/ecc';
import * as eddsa from '../eddsa/fixture';

export const DRIVERS = [
  ...['AESECB', 'AESCBC', 'AESCTR', 'AESCCM', 'AESGCM', 'AESCMAC', 'AESCTRDRBG', 'SHA2'],
  ...['ECDH', 'ECDSA', 'EDDSA', 'ECJPAKE', 'TRNG', 'RNG'],
];

/** Calls an export by name. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- Only the caller knows the result's type.
export const call = <T = number>(name: string, ...args: unknown[]) =>
  (Reflect.get(sdk, name) as (...all: unknown[]) => T)(...args);

export const driverOf = (fn: string) => fn.split('_')[0]!;

export function paramsFor(driver: string, returnBehavior: number, onEnd: (status: number) => void = () => undefined) {
  const callback = (_: unknown, status: number) => onEnd(status);
  const own: Record<string, object> = {
    AESCTRDRBG: { seed: pattern(48) },
    TRNG: { randomBytesCallbackFxn: callback, cryptoKeyCallbackFxn: callback },
    RNG: { randomBitsCallbackFxn: callback },
  };
  return call<object>(`${driver}_Params`, { returnBehavior, ...(own[driver] ?? { callbackFxn: callback }) });
}

export function openFor(fn: string, returnBehavior: number, onEnd?: (status: number) => void) {
  const driver = driverOf(fn);
  call(`${driver}_init`);
  return call<object>(`${driver}_open`, 0, paramsFor(driver, returnBehavior, onEnd));
}

export interface Call {
  fn: string;
  title: string;
  make: () => {
    args: unknown[];
    /** What TI's driver still uses once a call with a callback has returned. */
    busy: Record<string, Uint8Array>;
    /** What it has done with by then. */
    free?: Record<string, Uint8Array>;
  };
}

const entry = (fn: string, make: Call['make'], unit = ''): Call => ({ fn, title: `${fn} ${unit}`.trim(), make });
const membersOf = (operation: object, ...names: string[]) =>
  Object.fromEntries(
    names.map((name) => {
      const value = Reflect.get(operation, name);
      return [`operation.${name}`, (ArrayBuffer.isView(value) ? value : ecc.bytesOf(value)) as Uint8Array];
    }),
  );
const onStruct = (operation: object, busy: string[], free: string[] = []) => ({
  args: [operation],
  busy: membersOf(operation, ...busy),
  free: membersOf(operation, ...free),
});
/** Only the CC27xx's drivers hand over keys and signatures before they return. */
const onCurve = (operation: object, busy: string[], handedOver: string[]) =>
  ON_CC27XX ? onStruct(operation, busy, handedOver) : onStruct(operation, [...busy, ...handedOver]);

const aesCalls = AES_UNITS.flatMap((unit) => {
  const hsm = unit === 'HSM';
  const message = () => aeadOperation({ key: pattern(16, 1), input: pattern(2048), hsm });
  const cipher = (fn: string, ...chain: string[]) =>
    entry(
      fn,
      () =>
        onStruct(
          { ...message(), iv: pattern(16), initialCounter: pattern(16) },
          ['input', 'output'],
          ['key', ...chain],
        ),
      unit,
    );
  const aead = (fn: string, nonce: string) => {
    const lasting = [...(hsm ? ['aad'] : []), ...(unit === 'LAES' && nonce === 'nonce' ? [nonce] : [])];
    const free = ['key', 'aad', nonce].filter((name) => !lasting.includes(name));
    return entry(fn, () => onStruct(message(), ['input', 'output', 'mac', ...lasting], free), unit);
  };
  const cmac = () => {
    const [operation, key] = [macOperation(pattern(2048)), pattern(16)];
    return {
      args: [operation, aesKey(key, hsm)],
      busy: membersOf(operation, 'input', 'mac'),
      free: { 'the key': key },
    };
  };
  return [
    cipher('AESECB_oneStepEncrypt'),
    cipher('AESCBC_oneStepEncrypt', 'iv'),
    cipher('AESCTR_oneStepEncrypt', 'initialCounter'),
    aead('AESCCM_oneStepEncrypt', 'nonce'),
    ...(unit === 'LAES' ? [] : [aead('AESGCM_oneStepEncrypt', 'iv')]),
    entry('AESCMAC_oneStepSign', cmac, unit),
  ];
});

const scalar = (salt: number) => Uint8Array.from(createHash('sha256').update(`${salt}`).digest());
const point = () => ecc.generation(ecc.P256, scalar(1));
const theirs = () => {
  const { generatorX, generatorY } = ecc.P256;
  return ecc.join([4], generatorX.slice(0, 32).reverse(), generatorY.slice(0, 32).reverse());
};

export const CALLS: Call[] = [
  ...aesCalls,
  entry('AESCTRDRBG_getRandomBytes', () => {
    const bytes = new Uint8Array(2048);
    return { args: [bytes, 2048], busy: { 'the output buffer': bytes } };
  }),
  entry('SHA2_hashData', () => {
    const busy = { data: pattern(4096), digest: new Uint8Array(32) };
    return { args: [busy.data, 4096, busy.digest], busy };
  }),
  entry('SHA2_addData', () => {
    const data = pattern(4096);
    return { args: [data, 4096], busy: { data } };
  }),
  entry('SHA2_hmac', () => {
    const [key, data, hmac] = [pattern(32), pattern(4096), new Uint8Array(32)];
    const args = [keyOf(key), data, 4096, hmac];
    return ON_CC27XX ? { args, busy: { hmac, data }, free: { key } } : { args, busy: { hmac }, free: { key, data } };
  }),
  entry('SHA2_oneStepHash', () =>
    onStruct({ hashSize: 1, totalLength: 4096, message: pattern(4096), digest: new Uint8Array(32) }, [
      'message',
      'digest',
    ]),
  ),
  entry('SHA2_startHash', () =>
    onStruct({ hashSize: 1, length: 4096, message: pattern(4096), intermediateDigest: new Uint8Array(32) }, [
      'message',
      'intermediateDigest',
    ]),
  ),
  entry('ECDH_generatePublicKey', () => onCurve(point(), ['myPublicKey'], ['myPrivateKey'])),
  entry('ECDH_computeSharedSecret', () =>
    onCurve(ecc.agreement(ecc.P256, scalar(1), theirs()), ['sharedSecret'], ['myPrivateKey', 'theirPublicKey']),
  ),
  entry('ECDSA_sign', () => onCurve(ecc.signing(ecc.P256, scalar(1), scalar(2)), ['hash', 'r', 's'], ['myPrivateKey'])),
  entry('EDDSA_generatePublicKey', () => onCurve(eddsa.generation(scalar(1)), ['myPublicKey'], ['myPrivateKey'])),
  entry('EDDSA_sign', () => {
    const der = Buffer.concat([fromHex('302e020100300506032b657004220420'), scalar(1)]);
    const spki = createPublicKey(createPrivateKey({ key: der, format: 'der', type: 'pkcs8' })).export({
      format: 'der',
      type: 'spki',
    });
    const operation = eddsa.signing(scalar(1), Uint8Array.from(spki.subarray(-32)), pattern(50));
    return onCurve(operation, ['preHashedMessage', 'R', 'S'], ['myPrivateKey', 'myPublicKey']);
  }),
  entry('ECJPAKE_generateZKP', () => {
    const keys = { myPrivateKey: keyOf(scalar(1)), myPrivateV: keyOf(scalar(2)) };
    const operation = sdk.ECJPAKE_OperationGenerateZKP({
      curve: ecc.P256,
      ...keys,
      hash: scalar(3),
      r: new Uint8Array(32),
    });
    return onCurve(operation, ['hash', 'r'], ['myPrivateKey', 'myPrivateV']);
  }),
  entry('TRNG_getRandomBytes', () => {
    const randomBytes = new Uint8Array(64);
    return { args: [randomBytes, 64], busy: { randomBytes } };
  }),
  entry('TRNG_generateKey', () => {
    const key = ecc.blankKey(64);
    return { args: [key], busy: { "the key's buffer": ecc.bytesOf(key) } };
  }),
  entry('RNG_getRandomBits', () => {
    const bytes = new Uint8Array(128);
    return { args: [bytes, 1024], busy: { 'the output buffer': bytes } };
  }),
];
