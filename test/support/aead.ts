// A rig for AESCCM, AESGCM and AESCMAC, shared by the tests and the conformance suite.
import * as sdk from 'simplelink-ts';
import { CRYPTO_BASE, CRYPTO_O_ALGSEL, CRYPTO_O_KEYWRITTENAREA } from 'simplelink-ts/driverlib';
import { CALLBACK, cryptoDevice, KEY, keyOf, pattern, type AnyParams, type Caller } from './crypto';

type Handle = sdk.AESCommon_Config;

/** A fresh device with every driver of the CRYPTO block initialised. */
export function aeadDevice() {
  const device = cryptoDevice();
  sdk.AESCCM_init();
  sdk.AESGCM_init();
  sdk.AESCMAC_init();
  return device;
}

/** The status of a call that starts: what it returns or, with the callback behaviour, what its one callback is given. */
export function statusOf(device: sdk.Device, caller: Caller, call: () => number) {
  const returned = call();
  const callsBack = caller.params.returnBehavior === CALLBACK;
  if (callsBack && returned !== 0) throw new Error(`the call returned ${returned}`);
  if (callsBack) device.runUntil(() => caller.statuses.length > 0, { seconds: 60 });
  const seen = caller.statuses.splice(0);
  if (seen.length !== Number(callsBack)) throw new Error(`the callback was given [${seen.join()}]`);
  return seen[0] ?? returned;
}

/** Checks that the key store is empty, the DMA is disconnected and standby is allowed. For Jest only. */
export function expectReleased() {
  const read = (offset: number) => sdk.HWREG(CRYPTO_BASE + offset).value;
  expect([read(CRYPTO_O_KEYWRITTENAREA), read(CRYPTO_O_ALGSEL), sdk.Power_getConstraintMask()]).toEqual([0, 0, 0]);
}

export type AeadOperation = sdk.AESCCM_OneStepOperation & sdk.AESGCM_OneStepOperation;

/** AESCCM and AESGCM behind one face. */
export interface AeadMode {
  readonly name: 'CCM' | 'GCM';
  open(params?: AnyParams, index?: number): Handle;
  readonly close: (handle: Handle) => void;
  readonly encrypt: (handle: Handle, operation: AeadOperation) => number;
  readonly decrypt: (handle: Handle, operation: AeadOperation) => number;
  readonly cancel: (handle: Handle) => number;
}

export const CCM: AeadMode = {
  name: 'CCM',
  open: (params, index = 0) => sdk.AESCCM_open(index, sdk.AESCCM_Params(params))!,
  close: sdk.AESCCM_close,
  encrypt: sdk.AESCCM_oneStepEncrypt,
  decrypt: sdk.AESCCM_oneStepDecrypt,
  cancel: sdk.AESCCM_cancelOperation,
};

export const GCM: AeadMode = {
  name: 'GCM',
  open: (params, index = 0) => sdk.AESGCM_open(index, sdk.AESGCM_Params(params))!,
  close: sdk.AESGCM_close,
  encrypt: sdk.AESGCM_oneStepEncrypt,
  decrypt: sdk.AESGCM_oneStepDecrypt,
  cancel: sdk.AESGCM_cancelOperation,
};

export interface AeadParts {
  key?: Uint8Array;
  nonce?: Uint8Array;
  aad?: Uint8Array;
  input?: Uint8Array;
  mac?: Uint8Array;
}

/** An operation for either mode, with every length taken from its buffer. */
export function aeadOperation(parts: AeadParts = {}) {
  const { key = KEY, nonce = pattern(12, 3), aad = pattern(20, 4), input = pattern(40, 5) } = parts;
  const { mac = new Uint8Array(16) } = parts;
  return {
    key: keyOf(key),
    aad,
    aadLength: aad.length,
    input,
    inputLength: input.length,
    output: new Uint8Array(input.length) as Uint8Array,
    mac,
    macLength: mac.length,
    nonce,
    nonceLength: nonce.length,
    nonceInternallyGenerated: false,
    iv: nonce,
    ivLength: nonce.length,
    ivInternallyGenerated: false,
  };
}

export function macOperation(input: Uint8Array, mac: Uint8Array = new Uint8Array(16)) {
  return { input, inputLength: input.length, mac, macLength: mac.length };
}
