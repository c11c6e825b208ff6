// The CCM, GCM and CMAC vectors through the drivers. A valid case runs both ways, and a forged one must be refused.
import * as sdk from 'simplelink-ts';
import {
  aeadDevice,
  aeadOperation,
  CCM,
  GCM,
  inSegments,
  macOperation,
  segmentedCalls,
  statusOf,
  type AeadMode,
} from '../support/aead';
import { aesKey } from '../support/aes-keys';
import { ON_CC27XX } from '../support/chip';
import { BEHAVIORS, Caller } from '../support/crypto';
import { expectBytes, readVectors, type VectorCase } from './nist-files';
import { CaseSet, type Suite } from './report';

/** Makes a call, and throws unless it ends in the status given. */
type Expect = (status: number, call: () => number) => void;
/** Runs a case, and gives the codes of the diagnostics that it should have caused. */
type Runner = (vector: VectorCase, params: Caller['params'], expect: Expect) => string[];

const { AES_STATUS_SUCCESS: SUCCESS, AES_STATUS_MAC_INVALID: MAC_INVALID } = sdk;

function runSet(name: string, cases: VectorCase[], run: Runner) {
  const set = new CaseSet(name);
  for (const [index, vector] of cases.entries()) {
    const { style, returnBehavior } = BEHAVIORS[index % BEHAVIORS.length]!;
    set.check(`${vector.title} (${style})`, () => {
      const device = aeadDevice();
      const caller = new Caller(device, returnBehavior);
      const due = run(vector, caller.params, (expected, call) => {
        const status = statusOf(device, caller, call);
        if (status !== expected) throw new Error(`the status is ${status}, not ${expected}`);
      });
      const seen = device.diagnostics.map(({ code }) => code);
      if (seen.join() !== due.join()) throw new Error(`the diagnostics are [${seen.join()}], not [${due.join()}]`);
    });
  }
  return set;
}

interface Sealed {
  key: Uint8Array;
  nonce: Uint8Array;
  aad: Uint8Array;
  ciphertext: Uint8Array;
  mac: Uint8Array;
  /** Null for a forgery. */
  plaintext: Uint8Array | null;
}

/** In one step; on the CC27xx also in segments, and on every engine that takes the key. */
function runSealed(mode: AeadMode, sealed: Sealed, params: Caller['params'], expect: Expect) {
  const { ciphertext, plaintext, mac } = sealed;
  const handle = mode.open(params);
  const calls = segmentedCalls(mode, handle);
  const warnings: string[] = [];

  function run(direction: 'Encrypt' | 'Decrypt', operation: ReturnType<typeof aeadOperation>, whole: boolean) {
    const verdict = plaintext === null ? MAC_INVALID : SUCCESS;
    if (sealed.aad.length + ciphertext.length === 0) warnings.push('SDK_DIFFERENCE');
    if (whole) {
      expect(verdict, () => (direction === 'Encrypt' ? mode.encrypt : mode.decrypt)(handle, operation));
      return;
    }
    const finalize: typeof calls.finalize = (...args) => (expect(verdict, () => calls.finalize(...args)), verdict);
    const addAad: typeof calls.addAad = (aad) => (expect(SUCCESS, () => calls.addAad(aad)), SUCCESS);
    const addData: typeof calls.addData = (...args) => (expect(SUCCESS, () => calls.addData(...args)), SUCCESS);
    inSegments({ ...calls, addAad, addData, finalize }, direction, operation, (call) => call());
  }

  for (const hsm of ON_CC27XX && mode === CCM && sealed.key.length === 16 ? [false, true] : [true]) {
    for (const whole of ON_CC27XX ? [true, false] : [true]) {
      const opening = aeadOperation({ ...sealed, hsm, input: Uint8Array.from(ciphertext) });
      run('Decrypt', opening, whole);
      if (plaintext === null) continue;
      expectBytes('the plaintext', opening.output, plaintext);

      const input = Uint8Array.from(plaintext);
      const sealing = aeadOperation({ ...sealed, hsm, input, mac: new Uint8Array(mac.length) });
      run('Encrypt', sealing, whole);
      expectBytes('the ciphertext', sealing.output, ciphertext);
      expectBytes('the MAC', sealing.mac, mac);
    }
  }
  return warnings;
}

const isForged = (vector: VectorCase) =>
  vector.has('FAIL') || (vector.has('Result') && vector.text('Result')[0] === 'F');

const runCcm: Runner = (vector, params, expect) => {
  const length = vector.number('Plen');
  const sealed = {
    key: vector.bytes('Key'),
    nonce: vector.bytes('Nonce'),
    aad: vector.bytes('Adata').subarray(0, vector.number('Alen')),
    ciphertext: vector.bytes('CT').subarray(0, length),
    mac: vector.bytes('CT').subarray(length),
    plaintext: isForged(vector) ? null : vector.bytes('Payload').subarray(0, length),
  };
  return runSealed(CCM, sealed, params, expect);
};

const runGcm: Runner = (vector, params, expect) => {
  const sealed = {
    key: vector.bytes('Key'),
    nonce: vector.bytes('IV'),
    aad: vector.bytes('AAD'),
    ciphertext: vector.bytes('CT'),
    mac: vector.bytes('Tag'),
    plaintext: isForged(vector) ? null : vector.bytes('PT'),
  };
  return runSealed(GCM, sealed, params, expect);
};

/** In one step, and again a block at a time unless the message is empty, which no finalize takes. */
const runCmac: Runner = (vector, params, expect) => {
  const [key, message, mac] = vector.has('KEY')
    ? [vector.bytes('KEY'), vector.bytes('MESSAGE'), vector.bytes('OUTPUT')]
    : [vector.bytes('Key'), vector.bytes('Msg').subarray(0, vector.number('Mlen')), vector.bytes('Mac')];
  const handle = sdk.AESCMAC_open(0, sdk.AESCMAC_Params(params))!;
  const verdict = isForged(vector) ? MAC_INVALID : SUCCESS;
  expect(verdict, () => sdk.AESCMAC_oneStepVerify(handle, macOperation(message, mac), aesKey(key)));
  if (verdict === SUCCESS) {
    const signing = macOperation(message, new Uint8Array(mac.length));
    expect(SUCCESS, () => sdk.AESCMAC_oneStepSign(handle, signing, aesKey(key)));
    expectBytes('the MAC', signing.mac, mac);
  }
  sdk.AESCMAC_setupVerify(handle, aesKey(key));
  for (let offset = 0; offset < message.length; offset += 16) {
    const part = macOperation(message.subarray(offset, offset + 16), mac);
    if (offset + 16 < message.length) expect(SUCCESS, () => sdk.AESCMAC_addData(handle, part));
    else expect(verdict, () => sdk.AESCMAC_finalize(handle, part));
  }
  return [];
};

function runGcmSet(cases: VectorCase[]) {
  const fits = (vector: VectorCase) => vector.number('IVlen') === 8 * sdk.AESGCM_IV_LENGTH_BYTES;
  const set = runSet('aes-gcm', cases.filter(fits), runGcm);
  for (const vector of cases) if (!fits(vector)) set.skip("TI's driver takes only an IV of 12 bytes");
  return set;
}

export const aeadVectors: Suite = (root) => [
  runSet('aes-ccm', readVectors(root, 'aes-ccm', 'Count'), runCcm),
  runGcmSet(readVectors(root, 'aes-gcm')),
  runSet('aes-cmac', readVectors(root, 'aes-cmac'), runCmac),
];
