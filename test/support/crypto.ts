// A fixture for the AES and SHA2 drivers, shared by the tests and the conformance suites.
import { createCipheriv, createDecipheriv } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import { CHIP } from './chip';

export const CALLBACK = sdk.AES_RETURN_BEHAVIOR_CALLBACK;
export const BLOCKING = sdk.AES_RETURN_BEHAVIOR_BLOCKING;
export const POLLING = sdk.AES_RETURN_BEHAVIOR_POLLING;
export const BEHAVIORS = [
  { style: 'blocking', returnBehavior: BLOCKING },
  { style: 'polling', returnBehavior: POLLING },
  { style: 'callback', returnBehavior: CALLBACK },
] as const;

export function keyOf(bytes: Uint8Array) {
  const key = sdk.CryptoKey();
  sdk.CryptoKeyPlaintext_initKey(key, bytes, bytes.length);
  return key;
}

/** Bytes that differ from block to block. */
export const pattern = (length: number, salt = 0) =>
  new Uint8Array(length).map((_, index) => index * 7 + (index >> 8) * 13 + (index >> 16) + salt);

/** A fresh device with the drivers initialised. */
export function cryptoDevice() {
  const device = sdk.createDevice({ chip: CHIP });
  sdk.AESECB_init();
  sdk.AESCBC_init();
  sdk.AESCTR_init();
  sdk.SHA2_init();
  return device;
}

/** Makes calls look alike under every return behaviour, by waiting for the callback where there is one. */
export class Caller {
  readonly statuses: number[] = [];
  readonly params;

  constructor(
    private readonly device: sdk.Device,
    returnBehavior: sdk.AES_ReturnBehavior,
  ) {
    this.params = { returnBehavior, callbackFxn: (_: unknown, status: number) => void this.statuses.push(status) };
  }

  /** Makes a call, and throws unless it ends in success, with one callback or none as the behaviour requires. */
  complete(call: () => number) {
    const { statuses } = this;
    const callsBack = this.params.returnBehavior === CALLBACK;
    const status = call();
    if (status !== 0) throw new Error(`the call returned ${status}`);
    if (callsBack) this.device.runUntil(() => statuses.length > 0, { seconds: 60 });
    const seen = statuses.splice(0).join();
    if (seen !== (callsBack ? '0' : '')) throw new Error(`the callback was given [${seen}]`);
  }
}

export type Direction = 'encrypt' | 'decrypt';
type Handle = sdk.AESCommon_Config;
/** The members of every mode's operation structs together. */
export type AnyOperation = sdk.AESCBC_OneStepOperation & sdk.AESCTR_OneStepOperation;
export interface AnyParams {
  returnBehavior?: sdk.AES_ReturnBehavior;
  callbackFxn?: ((handle: Handle, status: number, operation: unknown, type: number) => void) | null;
  timeout?: number;
}

/** The three AES drivers behind one face. */
export interface Mode {
  readonly name: 'ECB' | 'CBC' | 'CTR';
  open(params?: AnyParams, index?: number): Handle;
  readonly close: (handle: Handle) => void;
  readonly encrypt: (handle: Handle, operation: AnyOperation) => number;
  readonly decrypt: (handle: Handle, operation: AnyOperation) => number;
  setup(handle: Handle, direction: Direction, key: sdk.CryptoKey, iv: Uint8Array): number;
  readonly addData: (handle: Handle, operation: AnyOperation) => number;
  readonly finalize: (handle: Handle, operation: AnyOperation) => number;
  readonly cancel: (handle: Handle) => number;
}

export const ECB: Mode = {
  name: 'ECB',
  open: (params, index = 0) => sdk.AESECB_open(index, sdk.AESECB_Params(params))!,
  close: sdk.AESECB_close,
  encrypt: sdk.AESECB_oneStepEncrypt,
  decrypt: sdk.AESECB_oneStepDecrypt,
  setup: (handle, direction, key) =>
    (direction === 'encrypt' ? sdk.AESECB_setupEncrypt : sdk.AESECB_setupDecrypt)(handle, key),
  addData: sdk.AESECB_addData,
  finalize: sdk.AESECB_finalize,
  cancel: sdk.AESECB_cancelOperation,
};

export const CBC: Mode = {
  name: 'CBC',
  open: (params, index = 0) => sdk.AESCBC_open(index, sdk.AESCBC_Params(params))!,
  close: sdk.AESCBC_close,
  encrypt: sdk.AESCBC_oneStepEncrypt,
  decrypt: sdk.AESCBC_oneStepDecrypt,
  setup: (handle, direction, key, iv) =>
    (direction === 'encrypt' ? sdk.AESCBC_setupEncrypt : sdk.AESCBC_setupDecrypt)(handle, key) ||
    sdk.AESCBC_setIV(handle, iv, 16),
  addData: sdk.AESCBC_addData,
  finalize: sdk.AESCBC_finalize,
  cancel: sdk.AESCBC_cancelOperation,
};

export const CTR: Mode = {
  name: 'CTR',
  open: (params, index = 0) => sdk.AESCTR_open(index, sdk.AESCTR_Params(params))!,
  close: sdk.AESCTR_close,
  encrypt: sdk.AESCTR_oneStepEncrypt,
  decrypt: sdk.AESCTR_oneStepDecrypt,
  setup: (handle, direction, key, iv) =>
    (direction === 'encrypt' ? sdk.AESCTR_setupEncrypt : sdk.AESCTR_setupDecrypt)(handle, key, iv),
  addData: sdk.AESCTR_addData,
  finalize: sdk.AESCTR_finalize,
  cancel: sdk.AESCTR_cancelOperation,
};

export const MODES = [ECB, CBC, CTR];

export const KEY = pattern(16, 1);
export const IV = pattern(16, 2);

/** An operation for any mode, with an output as long as its input. */
export function operationOn(input: Uint8Array, overrides: Partial<AnyOperation> = {}) {
  const iv = overrides.iv ?? IV;
  const output = new Uint8Array(input.length);
  const operation = { input, output, inputLength: input.length, iv, initialCounter: iv, ivInternallyGenerated: false };
  return { ...operation, key: keyOf(KEY), ...overrides } as AnyOperation & { output: Uint8Array };
}

/** What node:crypto makes of the same job. */
export function reference(
  mode: Mode,
  input: Uint8Array,
  direction: Direction = 'encrypt',
  key: Uint8Array = KEY,
  iv: Uint8Array = IV,
) {
  const name = `aes-${key.length * 8}-${mode.name.toLowerCase()}`;
  const start = mode === ECB ? null : iv;
  const cipher = direction === 'encrypt' ? createCipheriv(name, key, start) : createDecipheriv(name, key, start);
  return Uint8Array.from(cipher.setAutoPadding(false).update(input));
}

export const HASHES = [
  { name: 'sha224', hashType: sdk.SHA2_HASH_TYPE_224, size: 28, block: 64 },
  { name: 'sha256', hashType: sdk.SHA2_HASH_TYPE_256, size: 32, block: 64 },
  { name: 'sha384', hashType: sdk.SHA2_HASH_TYPE_384, size: 48, block: 128 },
  { name: 'sha512', hashType: sdk.SHA2_HASH_TYPE_512, size: 64, block: 128 },
] as const;
