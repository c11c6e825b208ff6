import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { CRYPTO_BASE, CRYPTO_O_ALGSEL, CRYPTO_O_KEYWRITTENAREA } from 'simplelink-ts/driverlib';
import { AES_UNITS, aesKey } from '../../support/aes-keys';
import { codesOf, errorOf, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import {
  BEHAVIORS,
  CALLBACK,
  Caller,
  CBC,
  cryptoDevice,
  CTR,
  ECB,
  IV,
  KEY,
  MODES,
  operationOn as plainOperationOn,
  pattern,
  POLLING,
  reference,
  type AnyOperation,
  type Direction,
} from '../../support/crypto';

const { AES_STATUS_SUCCESS: SUCCESS, AES_STATUS_ERROR: ERROR, AES_STATUS_CANCELED: CANCELED } = sdk;
const { AES_STATUS_RESOURCE_UNAVAILABLE: UNAVAILABLE, AES_STATUS_FEATURE_NOT_SUPPORTED: NOT_SUPPORTED } = sdk;
const DATA = pattern(64);
const NOTHING = { input: null, output: null, inputLength: 0 } as AnyOperation;

let device: sdk.Device;
beforeEach(() => {
  device = cryptoDevice();
});

/** Keys and operations that go to one engine, as far as it takes their size. */
function on(unit: (typeof AES_UNITS)[number]) {
  const keyOf = (bytes: Uint8Array) => aesKey(bytes, unit === 'HSM');
  const operationOn: typeof plainOperationOn = (input, overrides) =>
    plainOperationOn(input, { key: keyOf(KEY), ...overrides });
  return { keyOf, operationOn };
}

describe.each(AES_UNITS.flatMap((unit) => MODES.map((mode) => ({ mode, unit }))))(
  'AES$mode.name on $unit',
  ({ mode, unit }) => {
    const { keyOf, operationOn } = on(unit);
    const decrypts = unit !== 'LAES' || mode === CTR;
    const directions: Direction[] = decrypts ? ['encrypt', 'decrypt'] : ['encrypt'];
    const backwards = directions.at(-1)!;

    /** Encrypts DATA's first half as a part. The result finalizes with the second, and checks the whole. */
    function beginHalf(handle: sdk.AESCommon_Config) {
      const data = DATA.slice();
      expect(mode.setup(handle, 'encrypt', keyOf(KEY), IV)).toBe(SUCCESS);
      expect(mode.addData(handle, operationOn(data, { output: data, inputLength: 32 }))).toBe(SUCCESS);
      return () => {
        expect(mode.finalize(handle, operationOn(data.subarray(32), { output: data.subarray(32) }))).toBe(SUCCESS);
        expect(data).toEqual(reference(mode, DATA));
      };
    }

    test.each(BEHAVIORS)('any split of a message equals one step and node:crypto, $style', ({ returnBehavior }) => {
      const caller = new Caller(device, returnBehavior);
      const handle = mode.open(caller.params);
      const bytes = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });
      const job = fc.record({
        key: fc.constantFrom(...(unit === 'LAES' ? [16] : [16, 24, 32])).chain(bytes),
        iv: bytes(16),
        direction: fc.constantFrom(...directions),
        parts: fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 4 }),
        tail: fc.nat(40).map((length) => (mode === CTR ? length : length & ~15)),
      });
      const property = fc.property(job, ({ key, iv, direction, parts, tail }) => {
        const input = pattern(
          parts.reduce((sum, blocks) => sum + 16 * blocks, tail),
          iv[0],
        );
        const whole = operationOn(input, { key: keyOf(key), iv });
        caller.complete(() => mode[direction](handle, whole));
        expect(whole.output).toEqual(reference(mode, input, direction, key, iv));

        const output = new Uint8Array(input.length);
        let offset = 0;
        const next = (length: number) =>
          operationOn(input.subarray(offset, offset + length), { output: output.subarray(offset) });
        mode.setup(handle, direction, keyOf(key), iv);
        for (const blocks of parts) {
          caller.complete(() => mode.addData(handle, next(16 * blocks)));
          offset += 16 * blocks;
        }
        caller.complete(() => mode.finalize(handle, next(tail)));
        expect(output).toEqual(whole.output);
      });
      fc.assert(property, { numRuns: 10 });
      expect(device.diagnostics).toEqual([]);
    });

    test.each(BEHAVIORS)(
      'more than one transfer holds works in place, with a warning if a board would fail, $style',
      ({ returnBehavior }) => {
        const caller = new Caller(device, returnBehavior);
        const handle = mode.open(caller.params);
        const input = pattern((unit === 'LAES' ? 8208 : 140_000) + Number(mode === CTR));
        for (const direction of directions) {
          const data = input.slice();
          caller.complete(() => mode[direction](handle, operationOn(data, { output: data })));
          expect(Buffer.compare(data, reference(mode, input, direction))).toBe(0);
        }
        const warns = unit === 'CRYPTO' || (unit === 'LAES' && returnBehavior !== POLLING);
        expect(codesOf(device)).toEqual(warns ? directions.map(() => 'SDK_DIFFERENCE') : []);
      },
    );

    test('the longest single transfer gives no warning', () => {
      const operation = operationOn(pattern(unit === 'LAES' ? 4096 : mode === CTR ? 65_535 : 65_520));
      mode.encrypt(mode.open(), operation);
      expect(Buffer.compare(operation.output, reference(mode, operation.input!))).toBe(0);
      expect(device.diagnostics).toEqual([]);
    });

    test('buffers work at any alignment that the engine has, and bytes past the length and the IV are left alone', () => {
      const shift = unit === 'LAES' ? 4 : 3;
      const length = mode === CTR ? 21 : 32;
      const unaligned = (bytes: Uint8Array) => Buffer.from([0, ...bytes]).subarray(1);
      const [output, iv] = [new Uint8Array(64 + shift).fill(0xaa).subarray(shift), unaligned(IV)];
      const operation = operationOn(unit === 'LAES' ? DATA : unaligned(DATA), {
        output,
        iv,
        inputLength: length,
        key: keyOf(unaligned(KEY)),
      });
      expect(mode.encrypt(mode.open(), operation)).toBe(SUCCESS);
      expect(toHex(output)).toBe(toHex(reference(mode, DATA.subarray(0, length))) + 'aa'.repeat(64 - length));
      expect(toHex(iv)).toBe(toHex(IV));
    });

    test.each([unit === 'LAES' ? 4 : 1, 16])(
      'an output %i bytes behind the input works, and one as far ahead is rejected',
      (shift) => {
        const handle = mode.open();
        const memory = pattern(64 + shift);
        const [low, high] = [memory.subarray(0, 64), memory.subarray(shift)];
        expect(errorOf(() => mode.decrypt(handle, operationOn(low, { output: high }))).code).toBe('INVALID_ARGUMENT');
        expect(memory).toEqual(pattern(64 + shift));
        const expected = reference(mode, high, backwards);
        mode[backwards](handle, operationOn(high, { output: low }));
        expect(low).toEqual(expected);
      },
    );

    if (unit === 'CRYPTO')
      test.each([16, 32])('a key of %i bytes is wiped from the store after a call, and after a cancel', (length) => {
        const handle = mode.open(new Caller(device, CALLBACK).params);
        const traces = () =>
          [CRYPTO_O_KEYWRITTENAREA, CRYPTO_O_ALGSEL].map((offset) => sdk.readReg(CRYPTO_BASE + offset));
        for (const end of [() => device.runFor({ ms: 1 }), () => mode.cancel(handle)]) {
          mode.encrypt(handle, operationOn(DATA, { key: keyOf(pattern(length)) }));
          expect(traces()[0]).toBe(length === 16 ? 0x40 : 0xc0);
          end();
          expect(traces()).toEqual([0, 0]);
        }
      });

    test("a segmented operation survives standby and other handles' work", () => {
      const finish = beginHalf(mode.open());
      const awake = jest.fn(() => sdk.Power_NOTIFYDONE);
      sdk.Power_registerNotify(
        sdk.Power_NotifyObj(),
        ON_CC27XX ? sdk.PowerLPF3_AWAKE_STANDBY : sdk.PowerCC26XX_AWAKE_STANDBY,
        awake,
        0,
      );
      sdk.sleep(1);
      expect(awake).toHaveBeenCalled();
      expect(CBC.encrypt(CBC.open({}, 1), operationOn(DATA, { key: keyOf(pattern(32, 9)) }))).toBe(SUCCESS);
      expect(sdk.SHA2_hashData(sdk.SHA2_open(0, null)!, DATA, 64, new Uint8Array(32))).toBe(SUCCESS);
      finish();
      expect(device.diagnostics).toEqual([]);
    });

    test('setup copies the key struct and the IV, but not the bytes of the key', () => {
      const handle = mode.open();
      const [bytes, iv] = [new Uint8Array(16), IV.slice()];
      const key = keyOf(bytes);
      mode.setup(handle, 'encrypt', key, iv);
      sdk.CryptoKeyPlaintext_initKey(key, pattern(32), 32);
      iv.fill(0);
      bytes.set(KEY);
      const operation = operationOn(DATA, { key: null });
      mode.finalize(handle, operation);
      expect(operation.output).toEqual(reference(mode, DATA));
    });

    test('a length that the mode cannot take gives ERROR, and a segmented operation goes on', () => {
      const handle = mode.open();
      const sized = (inputLength: number) => operationOn(DATA, { inputLength });
      const statuses = [mode.encrypt(handle, NOTHING), mode[backwards](handle, sized(0))];
      if (mode !== CTR) statuses.push(mode.encrypt(handle, sized(17)));
      const finish = beginHalf(handle);
      statuses.push(mode.addData(handle, sized(0)), mode.addData(handle, sized(17)));
      if (mode !== CTR) statuses.push(mode.finalize(handle, sized(17)));
      expect(statuses).toEqual(statuses.map(() => ERROR));
      expect(codesOf(device)).toEqual(statuses.map(() => 'CALL_FAILED'));
      finish();
    });

    test('a one-step or setup call during a segmented operation gives ERROR, and does it no harm', () => {
      const handle = mode.open();
      const finish = beginHalf(handle);
      expect(mode.encrypt(handle, operationOn(DATA))).toBe(ERROR);
      expect(mode.setup(handle, 'decrypt', keyOf(pattern(32)), IV)).toBe(ERROR);
      finish();
    });

    test('while its own call runs, a handle gives ERROR to a one-step call and RESOURCE_UNAVAILABLE to a part', () => {
      const handle = mode.open(new Caller(device, CALLBACK).params);
      mode.encrypt(handle, operationOn(DATA));
      expect(mode.encrypt(handle, operationOn(DATA))).toBe(ERROR);
      device.runFor({ ms: 1 });
      beginHalf(handle);
      expect(mode.addData(handle, operationOn(DATA))).toBe(UNAVAILABLE);
      expect(mode.finalize(handle, operationOn(DATA))).toBe(UNAVAILABLE);
    });

    const BAD_ENCODING = ON_CC27XX ? sdk.AES_STATUS_ERROR : NOT_SUPPORTED;

    test('a blank key store key is rejected, and leaves the handle free', () => {
      const handle = mode.open();
      const key = sdk.CryptoKey({ encoding: sdk.CryptoKey_BLANK_KEYSTORE });
      expect(mode.encrypt(handle, operationOn(DATA, { key }))).toBe(BAD_ENCODING);
      expect(mode.setup(handle, 'encrypt', key, IV)).toBe(SUCCESS);
      expect(mode.addData(handle, operationOn(DATA))).toBe(BAD_ENCODING);
      expect(codesOf(device)).toEqual(['CALL_FAILED', 'CALL_FAILED']);
      beginHalf(handle)();
    });

    test('only CTR takes a blank key', () => {
      const key = {
        ...keyOf(KEY),
        encoding: unit === 'HSM' ? sdk.CryptoKey_BLANK_PLAINTEXT_HSM : sdk.CryptoKey_BLANK_PLAINTEXT,
      };
      expect(mode.encrypt(mode.open(), operationOn(DATA, { key }))).toBe(mode === CTR ? SUCCESS : BAD_ENCODING);
      expect(codesOf(device)).toEqual(mode !== CTR ? ['CALL_FAILED'] : ON_CC27XX ? ['SDK_DIFFERENCE'] : []);
    });

    test("the callback is told the handle, the kind of call and the caller's own struct", () => {
      const callbackFxn = jest.fn();
      const handle = mode.open({ returnBehavior: CALLBACK, callbackFxn });
      const operation = operationOn(DATA);
      for (const direction of directions) {
        for (const call of [mode[direction], mode.addData, mode.finalize]) {
          if (call === mode.addData) mode.setup(handle, direction, keyOf(KEY), IV);
          call(handle, operation);
          device.runFor({ ms: 1 });
        }
      }
      const types = mode === CTR ? [1, 17, 33, 2, 18, 34] : [1, 3, 5, 2, 4, 6];
      expect(callbackFxn.mock.calls.map((args) => args[3])).toEqual(types.slice(0, 3 * directions.length));
      for (const [given, status, union] of callbackFxn.mock.calls) {
        expect(given).toBe(handle);
        expect(status).toBe(SUCCESS);
        for (const struct of mode === ECB ? [union] : [union.oneStepOperation, union.segmentedOperation]) {
          expect(struct).toBe(operation);
        }
      }
    });

    test('a finalize with no data calls back before it returns, and needs no accelerator', () => {
      const callbackFxn = jest.fn();
      const handle = mode.open({ returnBehavior: CALLBACK, callbackFxn });
      mode.setup(handle, backwards, keyOf(KEY), IV);
      ECB.encrypt(ECB.open(new Caller(device, CALLBACK).params, 1), operationOn(DATA));
      expect(mode.finalize(handle, NOTHING)).toBe(SUCCESS);
      expect(callbackFxn.mock.calls).toEqual([
        [handle, SUCCESS, expect.anything(), mode === CTR ? 34 : decrypts ? 6 : 5],
      ]);
    });

    test('a cancel stops a running call, and calls back once, before it returns', () => {
      const caller = new Caller(device, CALLBACK);
      const handle = mode.open(caller.params);
      const operation = operationOn(DATA);
      mode.encrypt(handle, operation);
      expect(mode.cancel(handle)).toBe(SUCCESS);
      expect(caller.statuses).toEqual([CANCELED]);
      expect(mode.cancel(handle)).toBe(SUCCESS);
      device.runFor({ ms: 1 });
      expect(caller.statuses.splice(0)).toEqual([CANCELED]);
      expect(operation.output).toEqual(new Uint8Array(64));
      caller.complete(() => mode.encrypt(handle, operation));
      expect(operation.output).toEqual(reference(mode, DATA));
      expect(device.diagnostics).toEqual([]);
    });

    test('an idle cancel makes no callback, and ends a segmented operation until the next setup', () => {
      const caller = new Caller(device, CALLBACK);
      const handle = mode.open(caller.params);
      mode.setup(handle, 'encrypt', keyOf(KEY), IV);
      expect(mode.cancel(handle)).toBe(SUCCESS);
      expect([mode.addData(handle, operationOn(DATA)), mode.finalize(handle, NOTHING)]).toEqual([CANCELED, CANCELED]);
      const operation = operationOn(DATA);
      mode.setup(handle, 'encrypt', keyOf(KEY), IV);
      caller.complete(() => mode.finalize(handle, operation));
      expect(operation.output).toEqual(reference(mode, DATA));
    });

    test('a part with no setup, or after the finalize, throws', () => {
      const handle = mode.open();
      expect(errorOf(() => mode.addData(handle, operationOn(DATA))).code).toBe('INVALID_STATE');
      beginHalf(handle)();
      expect(errorOf(() => mode.finalize(handle, NOTHING)).code).toBe('INVALID_STATE');
    });

    const withKey = (keyMaterial: unknown, keyLength: unknown) => ({
      key: { encoding: keyOf(KEY).encoding, u: { plaintext: { keyMaterial, keyLength } } },
    });
    const ivName = mode === CBC ? 'iv' : 'initialCounter';
    const mistakes: [string, object, string][] = [
      ['a string for the input', { input: 'x'.repeat(64) }, 'INVALID_ARGUMENT'],
      ['a plain array for the output', { output: Array(64).fill(0) }, 'INVALID_ARGUMENT'],
      ['a null input', { input: null }, 'INVALID_ARGUMENT'],
      ['a short input', { input: pattern(63) }, 'BUFFER_TOO_SHORT'],
      ['a short output', { output: pattern(63) }, 'BUFFER_TOO_SHORT'],
      ...[NaN, -16, 16.5, undefined, '16'].map((inputLength): [string, object, string] => [
        `a length of ${inputLength}`,
        { inputLength },
        'INVALID_ARGUMENT',
      ]),
      ['no key', { key: null }, 'INVALID_ARGUMENT'],
      ['bare bytes for the key', { key: KEY }, 'INVALID_ARGUMENT'],
      ['a key of 20 bytes', withKey(pattern(20), 20), 'INVALID_ARGUMENT'],
      ['a key shorter than its length', withKey(pattern(15), 16), 'BUFFER_TOO_SHORT'],
      ['a string for the key material', withKey('0123456789abcdef', 16), 'INVALID_ARGUMENT'],
    ];
    if (mode !== ECB) {
      mistakes.push(
        ['a short IV', { [ivName]: pattern(12) }, 'BUFFER_TOO_SHORT'],
        ['an undefined IV', { [ivName]: undefined }, 'INVALID_ARGUMENT'],
      );
    }
    if (mode === CBC) mistakes.push(['a request for an IV', { ivInternallyGenerated: true }, 'INVALID_ARGUMENT']);

    test.each(mistakes)('%s throws before any register is written', (_, overrides, code) => {
      const handle = mode.open();
      const onWrite = jest.fn();
      const stop = device.onRegisterWrite(onWrite);
      const error = errorOf(() => mode.encrypt(handle, { ...operationOn(DATA), ...overrides }));
      expect([error.code, error.message.split(':')[0]]).toEqual([code, `AES${mode.name}_oneStepEncrypt`]);
      expect(onWrite).not.toHaveBeenCalled();
      stop();
      beginHalf(handle)();
    });

    test('a bad setup or part throws, and changes nothing', () => {
      const handle = mode.open();
      expect(errorOf(() => mode.setup(handle, 'encrypt', keyOf(pattern(15)), IV)).code).toBe('INVALID_ARGUMENT');
      const finish = beginHalf(handle);
      expect(errorOf(() => mode.addData(handle, null as never)).code).toBe('INVALID_ARGUMENT');
      expect(errorOf(() => mode.finalize(handle, operationOn(DATA, { inputLength: 80 }))).code).toBe(
        'BUFFER_TOO_SHORT',
      );
      finish();
    });
  },
);

describe('AESCBC', () => {
  const { keyOf, operationOn } = on(AES_UNITS.at(-1)!);

  test('an IV must be 16 bytes, and be given after the setup and before the data', () => {
    const handle = CBC.open();
    expect(errorOf(() => sdk.AESCBC_setIV(handle, IV, 16)).code).toBe('INVALID_STATE');
    sdk.AESCBC_setupEncrypt(handle, keyOf(KEY));
    expect(sdk.AESCBC_setIV(handle, IV, 12)).toBe(ERROR);
    expect(errorOf(() => CBC.addData(handle, operationOn(DATA))).message).toContain('AESCBC_setIV');
  });

  test('the IV cannot change under a running part', () => {
    const handle = CBC.open(new Caller(device, CALLBACK).params);
    CBC.setup(handle, 'encrypt', keyOf(KEY), IV);
    CBC.addData(handle, operationOn(DATA));
    expect(sdk.AESCBC_setIV(handle, IV, 16)).toBe(ERROR);
  });

  test('generateIV is not supported', () => {
    expect(sdk.AESCBC_generateIV(CBC.open(), new Uint8Array(16), 16, sdk.ref(0))).toBe(NOT_SUPPORTED);
  });

  test('only a callback handle can cancel', () => {
    expect([CBC.cancel(CBC.open()), CBC.cancel(CBC.open({ returnBehavior: POLLING }, 1))]).toEqual([ERROR, ERROR]);
  });

  test('an older callback can take the union for the operation, change it and pass it on', () => {
    const operation = sdk.AESCBC_Operation({
      key: keyOf(KEY),
      iv: IV,
      input: DATA,
      output: new Uint8Array(64),
      inputLength: 64,
    });
    const plaintext = new Uint8Array(64);
    const callbackFxn = jest.fn((handle: sdk.AESCBC_Handle, _: number, done: sdk.AESCBC_Operation, type: number) => {
      if (type !== sdk.AESCBC_OPERATION_TYPE_ENCRYPT) return;
      done.input = done.output;
      done.output = plaintext;
      sdk.AESCBC_oneStepDecrypt(handle, done);
    });
    sdk.AESCBC_oneStepEncrypt(
      sdk.AESCBC_open(0, sdk.AESCBC_Params({ returnBehavior: CALLBACK, callbackFxn }))!,
      operation,
    );
    device.runFor({ ms: 1 });
    expect(operation.output).toBe(plaintext);
    expect(plaintext).toEqual(DATA);
    expect((callbackFxn.mock.calls[1]![2] as sdk.AESCBC_OperationUnion).oneStepOperation).toBe(operation);
  });
});

describe.each(AES_UNITS)('AESCTR on %s', (unit) => {
  const { keyOf, operationOn } = on(unit);

  test('a null counter is 0', () => {
    const handle = CTR.open();
    const [whole, part] = [
      sdk.AESCTR_OneStepOperation({
        key: keyOf(KEY),
        input: DATA,
        output: new Uint8Array(DATA.length),
        inputLength: DATA.length,
      }) as ReturnType<typeof operationOn>,
      operationOn(DATA),
    ];
    CTR.encrypt(handle, whole);
    sdk.AESCTR_setupEncrypt(handle, keyOf(KEY), null);
    CTR.finalize(handle, part);
    const expected = reference(CTR, DATA, 'encrypt', KEY, new Uint8Array(16));
    expect([whole.output, part.output]).toEqual([expected, expected]);
  });

  test.each([4, 8, 12, 16])('the counter carries out of its low %i bytes', (bytes) => {
    const iv = new Uint8Array(16).fill(0xff, 16 - bytes);
    const operation = operationOn(DATA, { iv });
    CTR.encrypt(CTR.open(), operation);
    expect(operation.output).toEqual(reference(CTR, DATA, 'encrypt', KEY, iv));
  });
});
