import { createCipheriv, createDecipheriv, type CipherCCMTypes } from 'node:crypto';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { CRYPTO_BASE, CRYPTO_O_DMACH0EXTADDR } from 'simplelink-ts/driverlib';
import {
  aeadDevice,
  aeadOperation as anyOperation,
  CCM,
  expectReleased,
  GCM,
  statusOf,
  type AeadMode,
  type AeadParts,
} from '../../support/aead';
import { AES_UNITS, aesKey } from '../../support/aes-keys';
import { codesOf, errorOf, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BEHAVIORS, CALLBACK, Caller, ECB, KEY, keyOf, operationOn, pattern, POLLING } from '../../support/crypto';

const { AES_STATUS_SUCCESS: SUCCESS, AES_STATUS_ERROR: ERROR, AES_STATUS_CANCELED: CANCELED } = sdk;
const { AES_STATUS_RESOURCE_UNAVAILABLE: UNAVAILABLE, AES_STATUS_MAC_INVALID: MAC_INVALID } = sdk;
const NONE = new Uint8Array(0);

type Operation = ReturnType<typeof anyOperation>;

let device: sdk.Device;
beforeEach(() => {
  device = aeadDevice();
});

function nodeArguments(mode: AeadMode, { key, nonce, macLength }: Operation) {
  const bytes = key.u.plaintext.keyMaterial!;
  const name = `aes-${bytes.length * 8}-${mode.name.toLowerCase()}` as CipherCCMTypes;
  return [name, bytes, nonce, { authTagLength: macLength }] as const;
}

/** What node:crypto makes of the operation's input. */
function sealedByNode(mode: AeadMode, operation: Operation) {
  const cipher = createCipheriv(...nodeArguments(mode, operation));
  cipher.setAAD(Buffer.from(operation.aad), { plaintextLength: operation.inputLength });
  const output = Buffer.concat([cipher.update(toHex(operation.input), 'hex'), cipher.final()]);
  return { output, mac: cipher.getAuthTag() };
}

const resultOf = ({ output, mac }: { output: Uint8Array; mac: Uint8Array }) => `${toHex(output)} ${toHex(mac)}`;

const SETTINGS = [CCM, GCM].flatMap((mode) =>
  AES_UNITS.filter((unit) => mode === CCM || unit !== 'LAES').map((unit) => ({ mode, unit })),
);

describe.each(SETTINGS)('AES$mode.name on $unit', ({ mode, unit }) => {
  const hsm = unit === 'HSM';
  const aeadOperation = (parts: AeadParts = {}) => anyOperation({ ...parts, hsm });
  const macLengths = mode === CCM ? [4, 6, 8, 10, 12, 14, 16] : [4, 8, 12, 13, 14, 15, 16];

  /** Encrypts and then decrypts in place, and compares both with node:crypto. */
  function expectRoundTrip(handle: sdk.AESCommon_Config, caller: Caller, operation: Operation) {
    const expected = resultOf(sealedByNode(mode, operation));
    const plaintext = toHex(operation.input);
    operation.output = operation.input;
    caller.complete(() => mode.encrypt(handle, operation));
    expect(resultOf(operation)).toBe(expected);
    caller.complete(() => mode.decrypt(handle, operation));
    expect(toHex(operation.output)).toBe(plaintext);
  }

  function expectUsable() {
    const caller = new Caller(device, POLLING);
    expectReleased();
    expectRoundTrip(mode.open(caller.params, 1), caller, aeadOperation());
  }

  test.each(BEHAVIORS)(
    'messages go both ways with node:crypto, and a changed bit is found, $style',
    ({ returnBehavior }) => {
      const caller = new Caller(device, returnBehavior);
      const handle = mode.open(caller.params);
      const bytes = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });
      const parts = fc.record({
        key: fc.constantFrom(16, 24, 32).chain(bytes),
        nonce: mode === GCM ? bytes(12) : fc.integer({ min: 7, max: 13 }).chain(bytes),
        aad: fc.oneof(fc.uint8Array(), fc.uint8Array({ maxLength: 800, size: 'max' })),
        input: fc.uint8Array({ minLength: 1, maxLength: 100, size: 'max' }),
        mac: fc.constantFrom(...macLengths).map((length) => new Uint8Array(length)),
      });
      const property = fc.property(parts, fc.nat(), fc.nat(), (message, which, bit) => {
        const sealing = aeadOperation(message);
        caller.complete(() => mode.encrypt(handle, sealing));
        const decipher = createDecipheriv(...nodeArguments(mode, sealing)).setAuthTag(sealing.mac);
        decipher.setAAD(sealing.aad, { plaintextLength: sealing.inputLength });
        expect(toHex(Buffer.concat([decipher.update(sealing.output), decipher.final()]))).toBe(toHex(message.input));

        const { output, mac } = sealedByNode(mode, sealing);
        const opening = aeadOperation({ ...message, input: output, mac });
        caller.complete(() => mode.decrypt(handle, opening));
        expect(opening.output).toEqual(message.input);

        const targets = [output, mac, message.nonce, message.aad].filter(({ length }) => length > 0);
        const target = targets[which % targets.length]!;
        target[(bit >> 3) % target.length]! ^= 1 << (bit & 7);
        expect(statusOf(device, caller, () => mode.decrypt(handle, opening))).toBe(MAC_INVALID);
      });
      fc.assert(property, { numRuns: 15 });
      expect(device.diagnostics).toEqual([]);
    },
  );

  // On LAES, each block of these is a step of its own, which is slow to simulate.
  describe.each(unit === 'LAES' ? [BEHAVIORS[1]] : BEHAVIORS)('$style', ({ returnBehavior }) => {
    test.each([
      [1, 0, false],
      [256, 0, false],
      [257, 0, false],
      [0, 65_535, false],
      [65_279, 1, false],
      [65_280, 17, mode === CCM],
      [65_535, 0, mode === CCM],
      [0, 0, true],
      [3, 65_536, !ON_CC27XX],
      [140_000, 140_001, !ON_CC27XX || mode === CCM],
    ])('%i bytes of associated data and %i of input give the right result; a warning: %s', (aad, input, warns) => {
      const caller = new Caller(device, returnBehavior);
      const operation = aeadOperation({ aad: pattern(aad, 1), input: pattern(input) });
      expectRoundTrip(mode.open(caller.params), caller, operation);
      expect([...new Set(codesOf(device))]).toEqual(warns ? ['SDK_DIFFERENCE'] : []);
      expectReleased();
    });
  });

  test('buffers of no length may be null', () => {
    const handle = mode.open();
    const [header, payload] = [aeadOperation({ input: NONE }), aeadOperation({ aad: NONE })];
    expect(mode.encrypt(handle, { ...header, input: null, output: null })).toBe(SUCCESS);
    expect(mode.encrypt(handle, { ...payload, aad: null })).toBe(SUCCESS);
    for (const operation of [header, payload])
      expect(resultOf(operation)).toBe(resultOf(sealedByNode(mode, operation)));
  });

  if (!ON_CC27XX)
    test('a packet can hold all its parts unaligned in one buffer, and the bytes past them are left alone', () => {
      const packet = pattern(60);
      const parts = { aad: packet.slice(1, 10), input: packet.slice(10, 43), mac: new Uint8Array(8) };
      const { output, mac } = sealedByNode(mode, aeadOperation(parts));
      const [aad, payload, tail] = [1, 10, 43].map((offset) => packet.subarray(offset));
      const operation = { ...aeadOperation(parts), aad: aad!, input: payload!, output: payload!, mac: tail! };
      expect(mode.encrypt(mode.open(), operation)).toBe(SUCCESS);
      expect(packet).toEqual(Uint8Array.of(...pattern(10), ...output, ...mac, ...pattern(60).subarray(51)));
    });

  test('after MAC_INVALID the plaintext is in the output, and the MAC given is unchanged', () => {
    const opening = aeadOperation({ input: sealedByNode(mode, aeadOperation()).output });
    expect(mode.decrypt(mode.open(), opening)).toBe(MAC_INVALID);
    expect([opening.output, opening.mac]).toEqual([aeadOperation().input, new Uint8Array(16)]);
    expectUsable();
  });

  test.each([20, 1000, 70_000])(
    'the nonce and %i bytes of associated data are read before a callback call returns',
    (length) => {
      const caller = new Caller(device, CALLBACK);
      const operation = aeadOperation({ aad: pattern(length) });
      const expected = resultOf(sealedByNode(mode, operation));
      mode.encrypt(mode.open(caller.params), operation);
      expect([caller.statuses, operation.mac]).toEqual([[], new Uint8Array(16)]);
      operation.aad.fill(0);
      operation.nonce.fill(0);
      device.runFor({ ms: 20 });
      expect([caller.statuses, resultOf(operation)]).toEqual([[SUCCESS], expected]);
    },
  );

  /** Calls `tick` from a timer's interrupt. */
  function every(us: number, tick: () => void, timerMode: sdk.Timer_Mode = sdk.Timer_CONTINUOUS_CALLBACK) {
    sdk.Timer_init();
    const params = sdk.Timer_Params({ timerMode, periodUnits: sdk.Timer_PERIOD_US, period: us, timerCallback: tick });
    sdk.Timer_start(sdk.Timer_open(sdk.CONFIG_TIMER_0, params)!);
  }
  const after = (us: number, action: () => void) => every(us, action, sdk.Timer_ONESHOT_CALLBACK);

  test('other interrupts are served while long associated data is polled in', () => {
    const handle = mode.open();
    let ticks = 0;
    every(50, () => ticks++);
    const start = device.micros;
    mode.encrypt(handle, aeadOperation({ aad: pattern(30_000) }));
    expect(ticks).toBeGreaterThan(ON_CC27XX ? 10 : 30);
    expect(Math.abs(ticks - (device.micros - start) / 50)).toBeLessThan(2);
  });

  describe.each([
    { name: 'associated data', parts: { aad: pattern(30_000) } },
    { name: 'payload', parts: { input: pattern(30_000) } },
  ])('in the middle of the $name', ({ parts }) => {
    test.each(BEHAVIORS.slice(0, 2))('a cancel wakes a $style caller, and writes no MAC', ({ returnBehavior }) => {
      const handle = mode.open({ returnBehavior });
      const operation = aeadOperation(parts);
      after(500, () => expect(mode.cancel(handle)).toBe(SUCCESS));
      expect(mode.encrypt(handle, operation)).toBe(CANCELED);
      expect(operation.mac).toEqual(new Uint8Array(16));
      expectUsable();
      const beyondDma = unit === 'LAES' && returnBehavior !== POLLING && 'input' in parts;
      // TI's driver for the CC27xx cancels only with the callback behaviour.
      expect(codesOf(device)).toEqual(Array(Number(beyondDma) + Number(ON_CC27XX)).fill('SDK_DIFFERENCE'));
    });

    test("another handler's exception leaves the accelerator free and without a key", () => {
      const handle = mode.open();
      after(500, () => {
        throw new Error('unrelated');
      });
      expect(() => mode.encrypt(handle, aeadOperation(parts))).toThrow('unrelated');
      expectUsable();
    });
  });

  test('a cancel calls back once, before it returns, and with nothing to cancel gives ERROR', () => {
    const caller = new Caller(device, CALLBACK);
    const handle = mode.open(caller.params);
    expect(mode.cancel(handle)).toBe(ERROR);
    mode.encrypt(handle, aeadOperation());
    expect([mode.cancel(handle), [...caller.statuses]]).toEqual([SUCCESS, [CANCELED]]);
    expect(mode.cancel(handle)).toBe(ERROR);
    device.runFor({ ms: 1 });
    expect(caller.statuses).toEqual([CANCELED]);
    expectUsable();
  });

  test.each(['a result', 'a cancel'])('the callback of %s may pass its union on to the next call', (ending) => {
    const operation = aeadOperation();
    const statuses: number[] = [];
    const callbackFxn = (handle: sdk.AESCommon_Config, status: number, union: unknown) => {
      if (statuses.push(status) === 1) expect(mode.encrypt(handle, union as Operation)).toBe(SUCCESS);
    };
    const handle = mode.open({ returnBehavior: CALLBACK, callbackFxn });
    mode.encrypt(handle, operation);
    if (ending === 'a cancel') mode.cancel(handle);
    device.runFor({ ms: 1 });
    expect(statuses).toEqual([ending === 'a cancel' ? CANCELED : SUCCESS, SUCCESS]);
    expect(resultOf(operation)).toBe(resultOf(sealedByNode(mode, operation)));
  });

  test("the callback is told the handle, the direction and the caller's own struct", () => {
    const callbackFxn = jest.fn();
    const handle = mode.open({ returnBehavior: CALLBACK, callbackFxn });
    const operation = aeadOperation();
    for (const call of [mode.encrypt, mode.decrypt]) {
      call(handle, operation);
      device.runFor({ ms: 1 });
    }
    expect(callbackFxn.mock.calls).toEqual([
      [handle, SUCCESS, expect.anything(), 1],
      [handle, MAC_INVALID, expect.anything(), 2],
    ]);
    for (const view of ['oneStep', 'segmentedAAD', 'segmentedData', 'segmentedFinalize']) {
      expect(callbackFxn.mock.calls[0][2][`${view}Operation`]).toBe(operation);
    }
  });

  test('while it runs, standby is forbidden, and its own handle and the other drivers of its engine are rejected', () => {
    const caller = new Caller(device, CALLBACK);
    const handle = mode.open(caller.params);
    const ecb = ECB.open({ returnBehavior: POLLING });
    const key = aesKey(KEY, hsm);
    const sha = sdk.SHA2_open(0, sdk.SHA2_Params({ returnBehavior: POLLING }))!;
    mode.encrypt(handle, aeadOperation());
    expect(sdk.Power_getConstraintMask()).toBe(
      1 << (ON_CC27XX ? sdk.PowerLPF3_DISALLOW_STANDBY : sdk.PowerCC26XX_DISALLOW_STANDBY),
    );
    expect(mode.encrypt(handle, aeadOperation())).toBe(UNAVAILABLE);
    expect(ECB.encrypt(ecb, operationOn(KEY, { key }))).toBe(UNAVAILABLE);
    expect(sdk.SHA2_hashData(sha, KEY, 16, new Uint8Array(32))).toBe(unit === 'LAES' ? SUCCESS : UNAVAILABLE);
    device.runFor({ ms: 1 });
    expect(caller.statuses).toEqual([SUCCESS]);
  });

  test('only a blocking call waits for another driver', () => {
    const [polling, blocking] = [mode.open({ returnBehavior: POLLING }), mode.open({}, 1)];
    const operation = aeadOperation();
    ECB.encrypt(ECB.open(new Caller(device, CALLBACK).params), operationOn(pattern(1600), { key: aesKey(KEY, hsm) }));
    expect([mode.encrypt(polling, operation), mode.encrypt(blocking, operation)]).toEqual([UNAVAILABLE, SUCCESS]);
    expect(resultOf(operation)).toBe(resultOf(sealedByNode(mode, operation)));
  });

  test('a close cancels a running call, and the handle is then rejected', () => {
    const caller = new Caller(device, CALLBACK);
    const handle = mode.open(caller.params);
    mode.encrypt(handle, aeadOperation());
    mode.close(handle);
    expect([caller.statuses, codesOf(device)]).toEqual([[CANCELED], ['CLOSED_WHILE_BUSY']]);
    expect(errorOf(() => mode.encrypt(handle, aeadOperation())).code).toBe('INVALID_HANDLE');
  });

  if (!ON_CC27XX)
    test.each(['key', 'associated data', 'payload'].map((part, index) => ({ part, index })))(
      'a bus error in the $part gives ERROR, and no MAC',
      ({ index }) => {
        const handle = mode.open();
        const operation = aeadOperation();
        let transfers = 0;
        const stop = device.onRegisterWrite((address) => {
          if (address !== CRYPTO_BASE + CRYPTO_O_DMACH0EXTADDR || transfers++ < index) return;
          stop();
          sdk.writeReg(address, 0xf0000000);
        });
        expect(mode.encrypt(handle, operation)).toBe(ERROR);
        expect(operation.mac).toEqual(new Uint8Array(16));
        expectUsable();
      },
    );

  const nonce = mode === CCM ? 'nonce' : 'iv';
  const shared = pattern(64);
  const INVALID = 'INVALID_ARGUMENT';
  type Mistake = [string, object, string];
  const mistakes: Mistake[] = [
    ...['aad', 'input', 'output', 'mac', nonce].flatMap((name): Mistake[] => [
      [`a string for ${name}`, { [name]: 'x'.repeat(64) }, INVALID],
      [`null for ${name}`, { [name]: null }, INVALID],
      [`a short ${name}`, { [name]: pattern(11) }, 'BUFFER_TOO_SHORT'],
    ]),
    ...['aad', 'input', 'mac', nonce].flatMap((name) =>
      [NaN, -8, 8.5, undefined].map((value): Mistake => [
        `${name}Length ${value}`,
        { [`${name}Length`]: value },
        INVALID,
      ]),
    ),
    ...(mode === CCM ? [2, 5, 15, 18] : [0, 6, 17]).map((macLength): Mistake => [
      `a MAC of ${macLength} bytes`,
      { mac: pattern(32), macLength },
      INVALID,
    ]),
    ['a request for a nonce', { [`${nonce}InternallyGenerated`]: true }, INVALID],
    ['bare bytes for the key', { key: KEY }, INVALID],
    ['a key of 20 bytes', { key: keyOf(pattern(20)) }, INVALID],
    ['a blank key', { key: { ...keyOf(KEY), encoding: sdk.CryptoKey_BLANK_PLAINTEXT } }, INVALID],
    ['an output ahead of the input', { input: shared, output: shared.subarray(1) }, INVALID],
    ['a MAC that overlaps the output', { output: shared, mac: shared.subarray(39) }, INVALID],
  ];
  if (mode === CCM) {
    mistakes.push(
      ['a nonce of 6 bytes', { nonceLength: 6 }, INVALID],
      ['a nonce of 14 bytes', { nonce: pattern(14), nonceLength: 14 }, INVALID],
      ['an input too long for its nonce', aeadOperation({ nonce: pattern(13), input: pattern(65_536) }), INVALID],
    );
  }

  test.each(mistakes)('%s throws before any register is written', (_, overrides, code) => {
    const handle = mode.open();
    const onWrite = jest.fn();
    device.onRegisterWrite(onWrite);
    const error = errorOf(() => mode.encrypt(handle, { ...aeadOperation(), ...overrides }));
    expect([error.code, error.message.split(':')[0]]).toEqual([code, `AES${mode.name}_oneStepEncrypt`]);
    expect(onWrite).not.toHaveBeenCalled();
  });

  if (!ON_CC27XX)
    test.each([
      'setupEncrypt',
      'setupDecrypt',
      'setLengths',
      ...(mode === CCM ? ['setNonce', 'generateNonce'] : ['setIV', 'generateIV']),
      'addAAD',
      'addData',
      'finalizeEncrypt',
      'finalizeDecrypt',
    ])('%s gives FEATURE_NOT_SUPPORTED, and says why', (name) => {
      const fn = `AES${mode.name}_${name}`;
      const call = Reflect.get(sdk, fn) as (handle: unknown) => number;
      expect(call(mode.open())).toBe(sdk.AES_STATUS_FEATURE_NOT_SUPPORTED);
      expect(device.diagnostics[0]?.message).toMatch(new RegExp(`^${fn} .* one-step`));
      expect(errorOf(() => call(null)).code).toBe('INVALID_HANDLE');
    });
});

test('with a nonce of 13 bytes, CCM takes 65,535 bytes', () => {
  const operation = anyOperation({ nonce: pattern(13), input: pattern(65_535) });
  expect(CCM.encrypt(CCM.open(), operation)).toBe(SUCCESS);
  expect(resultOf(operation)).toBe(resultOf(sealedByNode(CCM, operation)));
});

test('CCM* with a MAC of no bytes only encrypts, and needs no buffer for it', () => {
  const handle = CCM.open();
  const sealing = anyOperation();
  expect(CCM.encrypt(handle, { ...sealing, macLength: 0 })).toBe(SUCCESS);
  expect(resultOf(sealing)).toBe(resultOf({ ...sealedByNode(CCM, sealing), mac: new Uint8Array(16) }));
  const opening = anyOperation({ input: sealing.output, aad: pattern(9) });
  expect(CCM.decrypt(handle, { ...opening, mac: null, macLength: 0 })).toBe(SUCCESS);
  expect([opening.output, device.diagnostics]).toEqual([sealing.input, []]);
});

test.each([0, 8, 16])('a GCM IV of %i bytes gives ERROR, with no callback', (length) => {
  const caller = new Caller(device, CALLBACK);
  expect(GCM.encrypt(GCM.open(caller.params), anyOperation({ nonce: pattern(length) }))).toBe(ERROR);
  device.runFor({ ms: 1 });
  expect([caller.statuses, codesOf(device)]).toEqual([[], ['CALL_FAILED']]);
});

test.each([
  [CCM, sdk.AESCCM_construct, sdk.AESCCM_Config, sdk.AESCCMCC26XX_Object, sdk.AESCCMCC26XX_HWAttrs],
  [GCM, sdk.AESGCM_construct, sdk.AESGCM_Config, sdk.AESGCMCC26XX_Object, sdk.AESGCMCC26XX_HWAttrs],
])(
  'a constructed instance works, and cannot be constructed twice (%#)',
  (mode, construct, Config, Storage, HWAttrs) => {
    const config = Config({ object: Storage(), hwAttrs: HWAttrs() });
    const operation = anyOperation();
    expect(mode.encrypt(construct(config, null)!, operation)).toBe(SUCCESS);
    expect(resultOf(operation)).toBe(resultOf(sealedByNode(mode, operation)));
    expect(construct(config, null)).toBeNull();
  },
);
