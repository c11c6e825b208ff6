// A fixture for AESCCM, AESGCM and AESCMAC, shared by the tests and the conformance suite.
import * as sdk from 'simplelink-ts';
import { CRYPTO_BASE, CRYPTO_O_ALGSEL, CRYPTO_O_KEYWRITTENAREA } from 'simplelink-ts/driverlib';
import { aesKey } from './aes-keys';
import { ON_CC27XX } from './chip';
import { CALLBACK, cryptoDevice, KEY, pattern, type AnyParams, type Caller } from './crypto';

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

/** Checks that standby is allowed and, on the CC2652R, that no key is loaded and the DMA is disconnected. For Jest only. */
export function expectReleased() {
  expect(sdk.Power_getConstraintMask()).toBe(0);
  if (ON_CC27XX) return;
  const read = (offset: number) => sdk.HWREG(CRYPTO_BASE + offset).value;
  expect([read(CRYPTO_O_KEYWRITTENAREA), read(CRYPTO_O_ALGSEL)]).toEqual([0, 0]);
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
  /** Whether even a key that the LAES engine could take goes to the HSM. */
  hsm?: boolean;
}

/** An operation for either mode, with every length taken from its buffer. */
export function aeadOperation(parts: AeadParts = {}) {
  const { key = KEY, nonce = pattern(12, 3), aad = pattern(20, 4), input = pattern(40, 5) } = parts;
  const { mac = new Uint8Array(16) } = parts;
  return {
    key: aesKey(key, parts.hsm),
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

/** A mode's segmented calls on one handle, each of which takes what it needs from a one-step operation. */
export function segmentedCalls(mode: AeadMode, handle: Handle) {
  const call = (name: string, ...args: unknown[]) =>
    (Reflect.get(sdk, `AES${mode.name}_${name}`) as (...all: unknown[]) => number)(handle, ...args);
  type Message = ReturnType<typeof aeadOperation>;
  const part = ({ input, output }: Message, from: number, to: number) => {
    const piece = input.subarray(from, to);
    return { input: piece, output: output.subarray(from, to), inputLength: piece.length };
  };
  return {
    call,
    setNonce: (nonce: Uint8Array) => call(mode === CCM ? 'setNonce' : 'setIV', nonce, nonce.length),
    setup: (direction: 'Encrypt' | 'Decrypt', { key, aadLength, inputLength, macLength }: Message) =>
      call(`setup${direction}`, key, aadLength, inputLength, macLength),
    addAad: (aad: Uint8Array) => call('addAAD', { aad, aadLength: aad.length }),
    addData: (message: Message, from: number, to: number) => call('addData', part(message, from, to)),
    finalize: (direction: 'Encrypt' | 'Decrypt', message: Message, from: number) =>
      call(`finalize${direction}`, { ...message, ...part(message, from, message.inputLength) }),
  };
}

/**
 * Runs a whole message in segments of `size` bytes, and gives the finalize's status.
 * @param finish - Makes a call, and gives the status that it ends in.
 * @param emptyLast - Whether addData takes all the payload, and leaves the finalize none.
 */
export function inSegments(
  calls: ReturnType<typeof segmentedCalls>,
  direction: 'Encrypt' | 'Decrypt',
  message: ReturnType<typeof aeadOperation>,
  finish: (call: () => number) => number,
  { size = 16, emptyLast = false } = {},
) {
  const statuses = [calls.setup(direction, message), calls.setNonce(message.nonce)];
  for (let at = 0; at < message.aadLength; at += size) {
    statuses.push(finish(() => calls.addAad(message.aad.subarray(at, at + size))));
  }
  // A fresh empty buffer is aligned, as the end of an odd payload is not.
  const ending = emptyLast ? { ...message, input: new Uint8Array(), output: new Uint8Array() } : message;
  let at = 0;
  for (; at + (emptyLast ? 0 : size) < message.inputLength; at += size) {
    statuses.push(finish(() => calls.addData(message, at, at + size)));
  }
  if (statuses.some(Boolean)) throw new Error(`the segments gave [${statuses.join()}]`);
  return finish(() => calls.finalize(direction, ending, at));
}

export function macOperation(input: Uint8Array, mac: Uint8Array = new Uint8Array(16)) {
  return { input, inputLength: input.length, mac, macLength: mac.length };
}
