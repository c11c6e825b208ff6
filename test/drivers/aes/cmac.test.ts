import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { aeadDevice, aeadOperation, CCM, expectReleased, GCM, macOperation, statusOf } from '../../support/aead';
import { aesKey } from '../../support/aes-keys';
import { codesOf, errorOf, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import {
  BEHAVIORS,
  CALLBACK,
  Caller,
  CBC,
  ECB,
  KEY,
  keyOf,
  operationOn,
  pattern,
  POLLING,
  reference,
} from '../../support/crypto';

const { AES_STATUS_SUCCESS: SUCCESS, AES_STATUS_ERROR: ERROR, AES_STATUS_CANCELED: CANCELED } = sdk;
const { AES_STATUS_RESOURCE_UNAVAILABLE: UNAVAILABLE, AES_STATUS_MAC_INVALID: MAC_INVALID } = sdk;
const { AESCMAC_OPMODE_CMAC: CMAC, AESCMAC_OPMODE_CBCMAC: CBC_MAC } = sdk;
const { AESCMAC_oneStepSign: sign, AESCMAC_oneStepVerify: verify } = sdk;
const { AESCMAC_addData: addData, AESCMAC_finalize: finalize, AESCMAC_cancelOperation: cancel } = sdk;
const DATA = pattern(50);
const NONE = new Uint8Array(0);

let device: sdk.Device;
beforeEach(() => {
  device = aeadDevice();
});

const open = (params: Partial<sdk.AESCMAC_Params> = {}) => sdk.AESCMAC_open(0, sdk.AESCMAC_Params(params))!;

/** Node has no CMAC, so this is SP 800-38B over its CBC, with the subkeys as integers. */
function macByNode(mode: sdk.AESCMAC_OperationalMode, message: Uint8Array, key: Uint8Array = KEY) {
  const zeros = new Uint8Array(16);
  const blocks = Buffer.alloc(Math.max(Math.ceil(message.length / 16), 1) * 16);
  blocks.set(message);
  if (mode === CMAC) {
    const double = (value: bigint) => (value >> 127n ? (value << 1n) ^ (1n << 128n) ^ 0x87n : value << 1n);
    let subkey = double(BigInt(`0x${toHex(reference(ECB, zeros, 'encrypt', key))}`));
    if (message.length < blocks.length) [blocks[message.length], subkey] = [0x80, double(subkey)];
    const last = BigInt(`0x${toHex(blocks.subarray(-16))}`) ^ subkey;
    blocks.write(last.toString(16).padStart(32, '0'), blocks.length - 16, 'hex');
  }
  return reference(CBC, blocks, 'encrypt', key, zeros).slice(-16);
}

/** Adds the first blocks of a message, and gives the function that finishes it and checks its MAC. */
function beginHalf(handle: sdk.AESCMAC_Handle) {
  expect(sdk.AESCMAC_setupSign(handle, keyOf(KEY))).toBe(SUCCESS);
  expect(addData(handle, sdk.AESCMAC_Operation({ input: DATA, inputLength: 32 }))).toBe(SUCCESS);
  return () => {
    const last = macOperation(DATA.subarray(32));
    expect(finalize(handle, last)).toBe(SUCCESS);
    expect(last.mac).toEqual(macByNode(CMAC, DATA));
  };
}

describe.each([
  ['CMAC', CMAC],
  ['CBC-MAC', CBC_MAC],
] as const)('%s', (_, operationalMode) => {
  test.each(BEHAVIORS)('any split of a message equals one step and node:crypto, $style', ({ returnBehavior }) => {
    const caller = new Caller(device, returnBehavior);
    const handle = open({ ...caller.params, operationalMode });
    const bytes = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });
    const property = fc.property(
      fc.constantFrom(16, 24, 32).chain(bytes),
      fc.array(fc.constantFrom(16, 32, 80).chain(bytes), { maxLength: 3 }),
      fc.oneof(fc.constantFrom(16, 32), fc.integer({ min: 1, max: 50 })).chain(bytes),
      fc.integer({ min: 1, max: 16 }),
      fc.nat(127),
      fc.boolean(),
      (keyBytes, parts, last, macLength, bit, preferHsm) => {
        const [key, message] = [aesKey(keyBytes, preferHsm), Buffer.concat([...parts, last])];
        const expected = macByNode(operationalMode, message, keyBytes).slice(0, macLength);
        const inParts = (setup: typeof sdk.AESCMAC_setupSign, mac: Uint8Array) => {
          setup(handle, key);
          for (const part of parts) caller.complete(() => addData(handle, macOperation(part)));
          return statusOf(device, caller, () => finalize(handle, macOperation(last, mac)));
        };
        const verdicts = (mac: Uint8Array) => [
          statusOf(device, caller, () => verify(handle, macOperation(message, mac), key)),
          inParts(sdk.AESCMAC_setupVerify, mac),
        ];
        const [whole, parted] = [new Uint8Array(macLength), new Uint8Array(macLength)];
        caller.complete(() => sign(handle, macOperation(message, whole), key));
        expect(inParts(sdk.AESCMAC_setupSign, parted)).toBe(SUCCESS);
        expect([whole, parted]).toEqual([expected, expected]);
        expect(verdicts(expected)).toEqual([SUCCESS, SUCCESS]);
        expected[(bit >> 3) % macLength]! ^= 1 << (bit & 7);
        expect(verdicts(expected)).toEqual([MAC_INVALID, MAC_INVALID]);
      },
    );
    fc.assert(property, { numRuns: 12 });
    expect(device.diagnostics).toEqual([]);
    expectReleased();
  });

  test.each([
    [65_535, false],
    // CMAC's last block is a transfer of its own.
    [65_536, operationalMode === CBC_MAC],
    [65_537, true],
    [200_000, true],
  ])('%i bytes give the right MAC; a warning on the CC2652R: %s', (length, warns) => {
    const operation = macOperation(pattern(length));
    expect(sign(open({ operationalMode }), operation, aesKey(KEY, true))).toBe(SUCCESS);
    expect(operation.mac).toEqual(macByNode(operationalMode, operation.input));
    expect(codesOf(device)).toEqual(warns && !ON_CC27XX ? ['SDK_DIFFERENCE'] : []);
  });

  test.each([16, 32])('only CMAC takes an empty message, whose buffer may be null: a key of %i bytes', (length) => {
    const operation = { ...macOperation(NONE), input: null };
    const status = sign(open({ operationalMode }), operation, aesKey(pattern(length)));
    expect([status, operation.mac]).toEqual(
      operationalMode === CMAC ? [SUCCESS, macByNode(CMAC, NONE, pattern(length))] : [ERROR, new Uint8Array(16)],
    );
  });

  test.each([16, 17])('only a CMAC of one block on the CC2652R calls back before it returns: %i bytes', (length) => {
    const caller = new Caller(device, CALLBACK);
    const handle = open({ ...caller.params, operationalMode });
    expect(verify(handle, macOperation(pattern(length)), keyOf(KEY))).toBe(SUCCESS);
    expect(caller.statuses).toEqual(operationalMode === CMAC && length === 16 && !ON_CC27XX ? [MAC_INVALID] : []);
    device.runFor({ ms: 1 });
    expect(caller.statuses).toEqual([MAC_INVALID]);
  });
});

test("a short CMAC leaves the application's own standby constraint alone", () => {
  const constraint = ON_CC27XX ? sdk.PowerLPF3_DISALLOW_STANDBY : sdk.PowerCC26XX_DISALLOW_STANDBY;
  sdk.Power_setConstraint(constraint);
  sign(open(), macOperation(KEY), keyOf(KEY));
  expect(sdk.Power_getConstraintMask()).toBe(1 << constraint);
});

test('bytes past the MAC are left alone', () => {
  const mac = pattern(20);
  sign(open(), { ...macOperation(DATA, mac), macLength: 5 }, keyOf(KEY));
  expect(mac).toEqual(Uint8Array.of(...macByNode(CMAC, DATA).subarray(0, 5), ...pattern(20).subarray(5)));
});

test('a segmented operation survives standby, and the working keys of CCM and GCM', () => {
  const finish = beginHalf(open());
  expectReleased();
  sdk.usleep(100_000);
  for (const mode of [CCM, GCM]) expect(mode.encrypt(mode.open(), aeadOperation({ hsm: mode === GCM }))).toBe(SUCCESS);
  finish();
  expect(device.diagnostics).toEqual([]);
});

test('setup copies the key struct, but not its bytes', () => {
  const handle = open();
  const bytes = new Uint8Array(16);
  const key = keyOf(bytes);
  sdk.AESCMAC_setupVerify(handle, key);
  sdk.CryptoKeyPlaintext_initKey(key, pattern(32), 32);
  bytes.set(KEY);
  expect(finalize(handle, macOperation(DATA, macByNode(CMAC, DATA)))).toBe(SUCCESS);
});

test('a part of the wrong length, a one-step call and a setup give ERROR, and the operation goes on', () => {
  const handle = open();
  const finish = beginHalf(handle);
  const statuses = [
    addData(handle, macOperation(NONE)),
    addData(handle, macOperation(DATA)),
    finalize(handle, macOperation(NONE)),
    sign(handle, macOperation(DATA), keyOf(KEY)),
    sdk.AESCMAC_setupVerify(handle, aesKey(pattern(32))),
  ];
  expect(statuses).toEqual(statuses.map(() => ERROR));
  expect(codesOf(device)).toEqual(statuses.map(() => 'CALL_FAILED'));
  finish();
});

test('a part with no setup, or after the finalize, gives ERROR', () => {
  const handle = open();
  expect(addData(handle, macOperation(KEY))).toBe(ERROR);
  beginHalf(handle)();
  expect(finalize(handle, macOperation(KEY))).toBe(ERROR);
  expect(device.diagnostics[1]?.message).toContain('AESCMAC_setupSign');
});

test('after MAC_INVALID, parts give the same until the next setup', () => {
  const handle = open();
  sdk.AESCMAC_setupVerify(handle, keyOf(KEY));
  expect([finalize, finalize, addData].map((call) => call(handle, macOperation(KEY)))).toEqual(
    Array(3).fill(MAC_INVALID),
  );
  beginHalf(handle)();
});

test('a blank plaintext key is taken, and a blank key store key gives ERROR and leaves the handle free', () => {
  const handle = open();
  const operation = macOperation(DATA, macByNode(CMAC, DATA));
  expect(verify(handle, operation, { ...keyOf(KEY), encoding: sdk.CryptoKey_BLANK_PLAINTEXT })).toBe(SUCCESS);
  const key = sdk.CryptoKey({ encoding: sdk.CryptoKey_BLANK_KEYSTORE });
  expect([sign(handle, operation, key), sdk.AESCMAC_setupSign(handle, key), finalize(handle, operation)]).toEqual([
    ERROR,
    SUCCESS,
    ERROR,
  ]);
  beginHalf(handle)();
});

test('a part that finds the accelerator taken can be tried again', () => {
  const handle = open({ returnBehavior: POLLING });
  const finish = beginHalf(handle);
  ECB.encrypt(ECB.open(new Caller(device, CALLBACK).params), operationOn(KEY));
  expect([addData(handle, macOperation(KEY)), finalize(handle, macOperation(KEY))]).toEqual([UNAVAILABLE, UNAVAILABLE]);
  device.runFor({ ms: 1 });
  finish();
});

test("the callback is told the handle, the kind of call and the caller's own struct", () => {
  const callbackFxn = jest.fn();
  const handle = open({ returnBehavior: CALLBACK, callbackFxn });
  const operation = macOperation(pattern(32));
  for (const [oneStep, setup] of [
    [sign, sdk.AESCMAC_setupSign],
    [verify, sdk.AESCMAC_setupVerify],
  ] as const) {
    for (const call of [oneStep, addData, finalize]) {
      if (call === addData) setup(handle, keyOf(KEY));
      call(handle, operation, keyOf(KEY));
      device.runFor({ ms: 1 });
    }
  }
  expect(callbackFxn.mock.calls.map((args) => args[3])).toEqual([16, 17, 18, 0, 1, 2]);
  expect(callbackFxn.mock.calls.every((args) => args[0] === handle && args[2] === operation)).toBe(true);
});

test('a cancel calls back once, with the accelerator still held, and writes no MAC', () => {
  const seen: number[] = [];
  const operation = macOperation(DATA);
  const callbackFxn: sdk.AESCMAC_CallbackFxn = (self, status) =>
    void seen.push(status, sign(self, operation, keyOf(KEY)));
  const handle = open({ returnBehavior: CALLBACK, callbackFxn });
  sign(handle, operation, keyOf(KEY));
  expect(sign(handle, operation, keyOf(KEY))).toBe(ERROR);
  expect([cancel(handle), cancel(handle)]).toEqual([SUCCESS, SUCCESS]);
  device.runFor({ ms: 1 });
  expect([seen, operation.mac]).toEqual([[CANCELED, UNAVAILABLE], new Uint8Array(16)]);
  expectReleased();
});

test('an idle cancel ends a segmented operation until the next setup', () => {
  const handle = open();
  beginHalf(handle);
  expect(cancel(handle)).toBe(SUCCESS);
  expect([addData(handle, macOperation(KEY)), finalize(handle, macOperation(KEY))]).toEqual([CANCELED, CANCELED]);
  beginHalf(handle)();
});

test.each(BEHAVIORS)(
  'a cancel at any moment ends a call just once, and leaves no key, $style',
  ({ returnBehavior }) => {
    const caller = new Caller(device, returnBehavior);
    const handle = open(caller.params);
    sdk.Timer_init();
    const timerCallback = () => void cancel(handle);
    const timer = sdk.Timer_open(0, sdk.Timer_Params({ timerMode: sdk.Timer_ONESHOT_CALLBACK, timerCallback }))!;
    const outcomes = new Set<string>();
    for (let cycles = 50; cycles < 2000; cycles += 37) {
      const operation = macOperation(DATA);
      sdk.Timer_setPeriod(timer, sdk.Timer_PERIOD_COUNTS, cycles);
      sdk.Timer_start(timer);
      const returned = sign(handle, operation, keyOf(KEY));
      device.runFor({ ms: 1 });
      const ends = caller.statuses.splice(0);
      if (returnBehavior !== CALLBACK || returned !== SUCCESS) ends.push(returned);
      outcomes.add(`${ends.join()} ${toHex(operation.mac)}`);
      expectReleased();
    }
    expect([...outcomes]).toEqual([`${CANCELED} ${'00'.repeat(16)}`, `${SUCCESS} ${toHex(macByNode(CMAC, DATA))}`]);
    expect(device.diagnostics).toEqual([]);
  },
);

test.each<[string, object, string]>([
  ['a string for the input', { input: 'x'.repeat(64) }, 'INVALID_ARGUMENT'],
  ['a null input', { input: null }, 'INVALID_ARGUMENT'],
  ['a short input', { inputLength: 51 }, 'BUFFER_TOO_SHORT'],
  ['a fractional length', { inputLength: 1.5 }, 'INVALID_ARGUMENT'],
  ['a plain array for the MAC', { mac: Array(16).fill(0) }, 'INVALID_ARGUMENT'],
  ['a short MAC', { mac: pattern(15) }, 'BUFFER_TOO_SHORT'],
  ['a MAC of no bytes', { macLength: 0 }, 'INVALID_ARGUMENT'],
  ['a MAC of 17 bytes', { mac: pattern(17), macLength: 17 }, 'INVALID_ARGUMENT'],
])('%s throws before any register is written, and changes nothing', (_, overrides, code) => {
  const handle = open();
  const finish = beginHalf(handle);
  const operation = { ...macOperation(DATA), ...overrides };
  const onWrite = jest.fn();
  device.onRegisterWrite(onWrite);
  expect(errorOf(() => verify(handle, operation, keyOf(KEY))).code).toBe(code);
  expect(errorOf(() => finalize(handle, operation)).code).toBe(code);
  expect(onWrite).not.toHaveBeenCalled();
  finish();
});

test.each([null, KEY, keyOf(pattern(20))])('a key that is no AES key throws (%#)', (key) => {
  const handle = open();
  expect(errorOf(() => sign(handle, macOperation(DATA), key as never)).code).toBe('INVALID_ARGUMENT');
  expect(errorOf(() => sdk.AESCMAC_setupSign(handle, key as never)).code).toBe('INVALID_ARGUMENT');
  beginHalf(handle)();
});

test('an unknown mode throws, and leaves the instance closed', () => {
  expect(errorOf(() => open({ operationalMode: 0 as never })).code).toBe('INVALID_ARGUMENT');
  beginHalf(open())();
});

test('a constructed instance works', () => {
  const config = sdk.AESCMAC_Config({ object: sdk.AESCMACCC26XX_Object(), hwAttrs: sdk.AESCMACCC26XX_HWAttrs() });
  beginHalf(sdk.AESCMAC_construct(config, null)!)();
});
