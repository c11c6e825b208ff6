import fc from 'fast-check';
import * as ti from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { seededBytes } from '../../support/entropy';

const { TRNG_getRandomBytes: getBytes, TRNG_STATUS_SUCCESS: OK, TRNG_STATUS_ERROR: ERROR } = ti;
const { TRNG_STATUS_CANCELED: CANCELED, TRNG_STATUS_INVALID_INPUTS: INVALID } = ti;
const { TRNG_RETURN_BEHAVIOR_BLOCKING: BLOCKING, TRNG_RETURN_BEHAVIOR_POLLING: POLLING } = ti;
const CALLBACK = ti.TRNG_RETURN_BEHAVIOR_CALLBACK;
const BEHAVIORS = [BLOCKING, POLLING, CALLBACK] as const;
const stream = seededBytes(1, 4096);

/** What rests on the CC2652R's own generator and its timing. The HSM's counterparts are in ../cc27xx/random.test.ts. */
const describeOnCC26 = (title: string, body: () => void) => (ON_CC27XX ? undefined : describe(title, body));

let device: ti.Device;
/** The statuses that the default callbacks have been given. */
let heard: number[];

function boot() {
  device = ti.createDevice({ seed: 1 });
  heard = [];
  ti.TRNG_init();
}
beforeEach(boot);

function open(returnBehavior: ti.TRNG_ReturnBehavior, params: Partial<ti.TRNG_Params> = {}, attributes = {}) {
  const hear = (_: unknown, status: number) => void heard.push(status);
  const config = ti.TRNG_Config({ object: ti.TRNGCC26XX_Object(), hwAttrs: ti.TRNGCC26XX_HWAttrs(attributes) });
  const callbacks = { cryptoKeyCallbackFxn: hear, randomBytesCallbackFxn: hear };
  return ti.TRNG_construct(config, ti.TRNG_Params({ returnBehavior, ...callbacks, ...params }))!;
}

const marked = (length: number) => new Uint8Array(length).fill(0xee);
const settle = () => device.runFor({ seconds: 1 });
const ms = () => Math.round(device.micros / 1000);
const power = () => [ti.Power_getDependencyCount(ti.PowerCC26XX_PERIPH_TRNG), ti.Power_getConstraintMask()];
const HELD = [1, 1 << ti.PowerCC26XX_DISALLOW_STANDBY];
const fail = () => {
  throw new Error('from the user');
};

function blankKey(bytes: Uint8Array | null, length = bytes?.length ?? 8) {
  const key = ti.CryptoKey();
  ti.CryptoKeyPlaintext_initBlankKey(key, bytes, length);
  return key;
}

/** Runs `fn` in a Swi after so many milliseconds. */
const after = (delay: number, fn: () => unknown) => ti.ClockP_start(ti.ClockP_create(fn, delay * 100, null));

function inHwi(fn: () => unknown) {
  ti.HwiP_create(lib.INT_GPT0A, fn, ti.HwiP_Params({ priority: lib.INT_PRI_LEVEL1 }));
  ti.HwiP_post(lib.INT_GPT0A);
}

describeOnCC26('the pool', () => {
  test('init fills it in 20 ms, and power is held only meanwhile', () => {
    ti.TRNG_init();
    device.runFor({ ms: 19 });
    expect(power()).toEqual(HELD);
    device.runFor({ ms: 2 });
    expect(power()).toEqual([0, 0]);
    expect(errorOf(lib.TRNGStatusGet).code).toBe('UNCLOCKED_ACCESS');
    expect(errorOf(lib.CPUwfi).code).toBe('DEADLOCK');
  });

  test.each(BEHAVIORS)('a request that it covers ends at once, and it refills (behaviour %d)', (behavior) => {
    settle();
    const bytes = marked(32);
    expect(getBytes(open(behavior), bytes, 32)).toBe(OK);
    expect([bytes, ms(), heard]).toEqual([stream.slice(0, 32), 1000, behavior === CALLBACK ? [OK] : []]);
    expect(power()).toEqual(HELD);
    settle();
    expect([power(), device.diagnostics]).toEqual([[0, 0], []]);
  });

  test.each(BEHAVIORS)('beyond it, each 8 bytes take 5 ms (behaviour %d)', (behavior) => {
    settle();
    const bytes = marked(51);
    expect(getBytes(open(behavior), bytes, 50)).toBe(OK);
    if (behavior === CALLBACK) {
      expect(bytes).toEqual(marked(51));
      device.runUntil(() => heard.length > 0);
    }
    expect([[...bytes], ms(), device.diagnostics]).toEqual([[...stream.slice(0, 50), 0xee], 1015, []]);
  });

  test('a request takes whole numbers, and the surplus goes to nobody', () => {
    const [first, second] = [marked(3), marked(8)];
    getBytes(open(BLOCKING), first, 3);
    getBytes(open(POLLING), second, 8);
    expect([first, second]).toEqual([stream.slice(0, 3), stream.slice(8, 16)]);
  });

  test('no number is handed out twice, and each accepted request is answered once, whatever the calls', () => {
    const numbers = new Set(Array.from({ length: 512 }, (_, i) => toHex(stream.subarray(8 * i, 8 * i + 8))));
    const step = fc.tuple(fc.nat(4), fc.constantFrom('get', 'get', 'cancel', 'wait'), fc.integer({ min: 1, max: 6 }));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
        boot();
        const handles = [open(CALLBACK), open(CALLBACK, {}, { samplesPerCycle: 512 }), open(POLLING), open(BLOCKING)];
        handles.push(open(BLOCKING, { timeout: 1200 }));
        const buffers: Uint8Array[] = [];
        let promised = 0;
        for (const [index, action, size] of steps) {
          if (action === 'wait') device.runFor({ ms: 3 * size });
          else if (action === 'cancel') ti.TRNG_cancelOperation(handles[index]!);
          else {
            buffers.push(new Uint8Array(8 * size));
            if (getBytes(handles[index]!, buffers.at(-1)!, 8 * size) === OK && index < 2) promised++;
          }
        }
        settle();
        const given = buffers.filter((b) => b.some(Boolean)).flatMap((b) => toHex(b).match(/.{16}/g)!);
        expect(given.filter((number) => !numbers.has(number))).toEqual([]);
        expect([new Set(given).size, heard.length, power()]).toEqual([given.length, promised, [0, 0]]);
      }),
    );
  });
});

describeOnCC26('the queue', () => {
  test('requests are served in turn, but a polling one first', () => {
    const [a, b, polled, blocked] = [marked(8), marked(8), marked(8), marked(8)];
    getBytes(open(CALLBACK), a, 8);
    getBytes(open(CALLBACK), b, 8);
    getBytes(open(POLLING), polled, 8);
    expect(heard).toEqual([]);
    getBytes(open(BLOCKING), blocked, 8);
    expect([...polled, ...a, ...b, ...blocked]).toEqual([...stream.slice(0, 32)]);
  });

  test('a second request on a handle fails, and the first is unharmed', () => {
    const handle = open(CALLBACK);
    const [first, second] = [marked(8), marked(16)];
    getBytes(handle, first, 8);
    expect(getBytes(handle, second, 16)).toBe(ERROR);
    settle();
    expect([first, second, heard, codesOf(device)]).toEqual([stream.slice(0, 8), marked(16), [OK], ['CALL_FAILED']]);
  });

  test('repeating a rejected request moves time, until it is accepted', () => {
    const handle = open(CALLBACK, {}, { samplesPerCycle: 256 });
    getBytes(handle, marked(8), 8);
    for (let tries = 0; tries < 1000 && getBytes(handle, marked(8), 8) === ERROR; tries++);
    expect(heard).toEqual([OK]);
  });

  test('a callback gets the arguments of its request in the interrupt, and may make the next', () => {
    const bytes = marked(9);
    const seen: unknown[] = [];
    const randomBytesCallbackFxn: ti.TRNG_RandomBytesCallbackFxn = (given, status, buffer, size) => {
      seen.push([given === handle, status, buffer === bytes, size, ti.HwiP_inISR()]);
      if (size > 7) getBytes(given, buffer, size - 1);
    };
    const handle = open(CALLBACK, { randomBytesCallbackFxn });
    getBytes(handle, bytes, 8);
    settle();
    expect(seen).toEqual([8, 7].map((size) => [true, OK, true, size, true]));
  });

  test('the interrupt has the priority of the handle that is being served, and else the least urgent', () => {
    getBytes(open(CALLBACK, {}, { intPriority: lib.INT_PRI_LEVEL2 }), marked(8), 8);
    expect(lib.IntPriorityGet(lib.INT_TRNG_IRQ)).toBe(lib.INT_PRI_LEVEL2);
    settle();
    expect(lib.IntPriorityGet(lib.INT_TRNG_IRQ)).toBe(lib.INT_PRI_LEVEL6);
  });
});

describe('keys', () => {
  test.each(['callbackFxn', 'cryptoKeyCallbackFxn'])('%s is given the key, by then a plaintext one', (member) => {
    const callback = jest.fn((_handle, _status, given: ti.CryptoKey) => given.encoding);
    const handle = ti.TRNG_open(ti.CONFIG_TRNG_1, ti.TRNG_Params({ returnBehavior: CALLBACK, [member]: callback }))!;
    const key = blankKey(marked(16));
    expect(ti.TRNG_generateKey(handle, key)).toBe(OK);
    settle();
    expect(callback.mock.calls).toEqual([[handle, OK, key]]);
    expect(callback).toHaveReturnedWith(ti.CryptoKey_PLAINTEXT);
    expect(key.u.plaintext.keyMaterial).toEqual(stream.slice(0, 16));
  });

  test('a key must be made blank before it is filled again', () => {
    const handle = open(BLOCKING);
    const key = blankKey(marked(8));
    expect([ti.TRNG_generateKey(handle, key), ti.TRNG_generateKey(handle, key)]).toEqual([
      OK,
      ON_CC27XX ? -34 : INVALID,
    ]);
    ti.CryptoKey_markAsBlank(key);
    expect([ti.TRNG_generateKey(handle, key), key.u.plaintext.keyMaterial]).toEqual([OK, stream.slice(8, 16)]);
  });
});

describeOnCC26('contexts', () => {
  const masked = (fn: () => unknown) => {
    ti.HwiP_disable();
    fn();
    ti.HwiP_enable();
  };
  const inSwi = (fn: () => unknown) => ti.SwiP_post(ti.SwiP_create(fn, null)!);
  const inCallback = (fn: () => unknown) => getBytes(open(CALLBACK, { randomBytesCallbackFxn: fn }), marked(8), 8);

  test.each([inHwi, inSwi, inCallback, masked])('polling and callback requests work %p', (context) => {
    const [polled, called] = [marked(48), marked(48)];
    context(() => heard.push(getBytes(open(CALLBACK), called, 48), getBytes(open(POLLING), polled, 48)));
    settle();
    const from = context === inCallback ? 8 : 0;
    expect([...polled, ...called]).toEqual([...stream.slice(from, from + 96)]);
    expect([heard, device.diagnostics]).toEqual([[OK, OK, OK], []]);
  });

  test.each([inHwi, inSwi])('a blocking request throws %p, even if the pool covers it', (context) => {
    settle();
    expect(errorOf(() => context(() => getBytes(open(BLOCKING), marked(8), 8))).code).toBe('BLOCKING_IN_INTERRUPT');
  });

  test.each([BLOCKING, POLLING] as const)('an interrupt may poll in the midst of a wait (behaviour %d)', (behavior) => {
    const [outer, inner] = [marked(16), marked(8)];
    after(7, () => getBytes(open(POLLING), inner, 8));
    expect(getBytes(open(behavior), outer, 16)).toBe(OK);
    expect([...outer.slice(0, 8), ...inner, ...outer.slice(8)]).toEqual([...stream.slice(0, 24)]);
  });

  test('blocking with interrupts disabled says why it cannot end, and the handle stays usable', () => {
    const handle = open(BLOCKING);
    ti.HwiP_disable();
    expect(errorOf(() => getBytes(handle, marked(16), 16)).message).toMatch(/INT_TRNG_IRQ.*interrupts are disabled/);
    ti.HwiP_enable();
    expect(getBytes(handle, marked(16), 16)).toBe(OK);
  });
});

describeOnCC26('endings', () => {
  test('after a timeout the buffer is never written, and the key stays blank', () => {
    const key = blankKey(marked(32));
    expect([ti.TRNG_generateKey(open(BLOCKING, { timeout: 1200 }), key), ms()]).toEqual([ERROR, 12]);
    settle();
    expect([key, codesOf(device), power()]).toEqual([blankKey(marked(32)), ['CALL_FAILED'], [0, 0]]);
  });

  test('requests that time out lose no entropy, so retrying succeeds as soon as one long wait would', () => {
    const handle = open(BLOCKING, { timeout: ti.SemaphoreP_NO_WAIT });
    const bytes = marked(32);
    while (getBytes(handle, bytes, 32) !== OK && ms() < 100) ti.usleep(3000);
    expect([bytes, ms()]).toEqual([stream.slice(0, 32), 21]);
  });

  test('a polling request has no timeout', () => {
    expect(getBytes(open(POLLING, { timeout: 1 }), marked(8), 8)).toBe(OK);
  });

  test.each([0, 1])('cancelling request %d of two zeroes it and calls back at once, and the other goes on', (index) => {
    const handles = [open(CALLBACK), open(CALLBACK)];
    const keys = handles.map(() => blankKey(marked(16)));
    handles.forEach((handle, i) => ti.TRNG_generateKey(handle, keys[i]!));
    device.runFor({ ms: 7 });
    expect([ti.TRNG_cancelOperation(handles[index]!), heard]).toEqual([OK, [CANCELED]]);
    settle();
    expect(keys[index]).toEqual(blankKey(new Uint8Array(16)));
    expect(keys[1 - index]!.u.plaintext.keyMaterial).toEqual(stream.slice(0, 16));
    expect([heard, device.diagnostics]).toEqual([[CANCELED, OK], []]);
  });

  test('cancelling an idle handle does nothing', () => {
    const handle = open(CALLBACK);
    const bytes = marked(8);
    getBytes(handle, bytes, 8);
    settle();
    expect([ti.TRNG_cancelOperation(handle), heard, bytes]).toEqual([OK, [OK], stream.slice(0, 8)]);
  });

  test.each([
    [BLOCKING, ti.TRNG_cancelOperation],
    [POLLING, ti.TRNG_cancelOperation],
    [BLOCKING, ti.TRNG_close],
    [POLLING, ti.TRNG_close],
  ] as const)('a wait of behaviour %d is ended by %p in an interrupt', (behavior, end) => {
    const handle = open(behavior);
    const bytes = marked(32);
    after(7, () => end(handle));
    expect([getBytes(handle, bytes, 32), ms(), bytes]).toEqual([CANCELED, 7, new Uint8Array(32)]);
  });

  test('closing cancels a queued request, whose callback cannot make another', () => {
    const bytes = marked(16);
    const handle = open(CALLBACK, {
      randomBytesCallbackFxn: (given, status) => void heard.push(status, getBytes(given, bytes, 16)),
    });
    getBytes(handle, bytes, 16);
    ti.TRNG_close(handle);
    settle();
    expect([heard, bytes, power()]).toEqual([[CANCELED, ERROR], new Uint8Array(16), [0, 0]]);
    expect(codesOf(device)).toEqual(['CLOSED_WHILE_BUSY', 'CALL_FAILED']);
  });

  test('a callback that is owed runs before its handle closes, even with interrupts disabled', () => {
    const handle = open(CALLBACK);
    getBytes(handle, marked(8), 8);
    ti.HwiP_disable();
    device.runFor({ ms: 6 });
    // Another handle's call collects the number, which completes the first request.
    getBytes(open(CALLBACK, { randomBytesCallbackFxn: () => undefined }), marked(8), 8);
    expect(heard).toEqual([]);
    ti.TRNG_close(handle);
    expect(heard).toEqual([OK]);
    ti.HwiP_enable();
    settle();
    expect([heard, device.diagnostics]).toEqual([[OK], []]);
  });

  test('no callback follows a close by an interrupt that pre-empts the completion', () => {
    const handle = open(CALLBACK);
    const log = () => {
      ti.TRNG_close(handle);
      heard.push(Infinity);
    };
    getBytes(handle, marked(8), 8);
    device.onRegisterRead((address) => {
      if (address === lib.TRNG_BASE + lib.TRNG_O_OUT1 && heard.length === 0) inHwi(log);
    });
    settle();
    expect(heard).toEqual([OK, Infinity]);
  });

  test('a callback that throws costs no other request its own', () => {
    const hog = open(CALLBACK);
    getBytes(hog, marked(64), 64);
    getBytes(open(CALLBACK, { randomBytesCallbackFxn: fail }), marked(8), 8);
    getBytes(open(CALLBACK), marked(8), 8);
    device.runFor({ ms: 12 });
    // What the first request gives back completes the other two together.
    expect(() => ti.TRNG_cancelOperation(hog)).toThrow('from the user');
    settle();
    expect([heard, power()]).toEqual([
      [CANCELED, OK],
      [0, 0],
    ]);
  });

  test.each([BLOCKING, POLLING] as const)('a wait that is unwound leaves nothing behind (behaviour %d)', (behavior) => {
    const handle = open(behavior);
    const bytes = marked(64);
    after(7, fail);
    expect(() => getBytes(handle, bytes, 64)).toThrow('from the user');
    expect(device.runMain(() => getBytes(handle, bytes, 64), { ms: 7 })).toBe(false);
    settle();
    expect([bytes, power()]).toEqual([marked(64), [0, 0]]);
    expect(getBytes(handle, bytes, 64)).toBe(OK);
  });

  test.each([
    ['is reset', lib.TRNGReset],
    ['raises an oscillator alarm', () => ti.writeReg(lib.TRNG_BASE + lib.TRNG_O_ALARMSTOP, 1)],
  ])('the driver carries on after the block %s', (_, upset) => {
    upset();
    expect([getBytes(open(BLOCKING), marked(8), 8), ms()]).toEqual([OK, 5]);
  });
});

describeOnCC26('samples', () => {
  test.each([
    ['board', 2560, 2560, 0],
    ['board', 0, 239_872, 0],
    ['board', 255, 239_872, 1],
    ['board', 2 ** 24 + 1, 239_872, 1],
    ['setter', 1000, 768, 0],
    ['setter', 100, 2 ** 24, 1],
    ['setter', 2 ** 24 + 512, 512, 1],
  ])('a %s value of %d samples takes %d cycles for a number', (source, samples, cycles, warnings) => {
    const handle = open(BLOCKING, {}, source === 'board' ? { samplesPerCycle: samples } : {});
    if (source === 'setter') expect(ti.TRNGCC26XX_setSamplesPerCycle(handle, samples)).toBe(OK);
    const started = device.cycles;
    getBytes(handle, marked(8), 8);
    expect(Math.abs(device.cycles - started - cycles)).toBeLessThan(100);
    expect(codesOf(device)).toEqual(Array(warnings).fill('VALUE_TRUNCATED'));
  });
});

describe('settings', () => {
  test('the defaults are blocking, with no callbacks and no timeout', () => {
    const params = ti.TRNG_Params({ returnBehavior: POLLING, timeout: 5, callbackFxn: fail });
    ti.TRNG_Params_init(params);
    expect(params).toMatchObject({ returnBehavior: BLOCKING, callbackFxn: null, timeout: ti.SemaphoreP_WAIT_FOREVER });
  });

  test('no command is known', () => {
    expect(ti.TRNG_control(open(BLOCKING), ti.TRNG_CMD_RESERVED, null)).toBe(ti.TRNG_STATUS_UNDEFINEDCMD);
  });

  test.each<[string, () => unknown]>([
    ['TRNG_init has not been called', () => device.reset()],
    ['already open', () => ti.TRNG_open(0, null)],
    ['no index 0', () => ti.Board_init({ TRNG_config: [] })],
  ])('open gives null and says "%s"', (reason, arrange) => {
    arrange();
    expect(ti.TRNG_open(0, null)).toBeNull();
    expect(device.diagnostics).toMatchObject([{ code: 'OPEN_FAILED', message: expect.stringContaining(reason) }]);
  });

  test('an open that is rejected for want of a callback does not take the instance', () => {
    expect(ti.TRNG_open(0, ti.TRNG_Params({ returnBehavior: CALLBACK }))).toBeNull();
    expect(ti.TRNG_open(0, null)).not.toBeNull();
  });
});

describe('bad input', () => {
  type Call = (handle: ti.TRNG_Handle, bytes: Uint8Array) => unknown;
  const resized = (key: ti.CryptoKey, length: number) => (ti.CryptoKeyPlaintext_setKeyLength(key, length), key);
  const closed = (handle: ti.TRNG_Handle) => (ti.TRNG_close(handle), handle);

  test.each<[string, Call]>([
    ['a null buffer', (h) => getBytes(h, null, 8)],
    ['a size of 0', (h, b) => getBytes(h, b, 0)],
    ['a null key', (h) => ti.TRNG_generateKey(h, null)],
    ['a key that is not initialised', (h) => ti.TRNG_generateEntropy(h, ti.CryptoKey())],
    [
      'a key that is in the key store already',
      (h) => ti.TRNG_generateKey(h, ti.CryptoKey({ encoding: ti.CryptoKey_KEYSTORE })),
    ],
    ['a key with no buffer', (h) => ti.TRNG_generateKey(h, blankKey(null))],
    [
      'a key with no buffer and a keyLength of NaN',
      (h) => {
        const key = blankKey(null);
        key.u.plaintext.keyLength = NaN;
        return ti.TRNG_generateKey(h, key);
      },
    ],
    ['a key of no length', (h, b) => ti.TRNG_generateKey(h, blankKey(b, 0))],
    ['a null bound', (h, b) => ti.TRNG_generateEntropyLessThan(h, blankKey(b), null)],
    ['a bound of 0', (h, b) => ti.TRNG_generateEntropyLessThan(h, blankKey(b, 2), Uint8Array.of(0, 0, 9))],
    ['no room above 0', (h, b) => ti.TRNG_generateEntropyNonZeroLessThan(h, blankKey(b, 2), Uint8Array.of(1, 0))],
  ])('%s gives its status with a diagnostic and no callback', (name, call) => {
    // The CC27xx has a status for a size, and one for an encoding.
    const onHsm = /size|length/.test(name) ? -33 : name.startsWith('a key that') ? -34 : INVALID;
    const bytes = marked(8);
    expect(call(open(CALLBACK), bytes)).toBe(ON_CC27XX ? onHsm : INVALID);
    settle();
    expect([bytes, heard, codesOf(device)]).toEqual([marked(8), [], ['CALL_FAILED']]);
  });

  test.each<[string, string, Call]>([
    ['a string', 'INVALID_ARGUMENT', (h) => getBytes(h, 'abc' as never, 3)],
    ['a plain array', 'INVALID_ARGUMENT', (h) => getBytes(h, [0] as never, 1)],
    ['an undefined buffer', 'INVALID_ARGUMENT', (h) => getBytes(h, undefined as never, 1)],
    ['a size of NaN', 'INVALID_ARGUMENT', (h, b) => getBytes(h, b, NaN)],
    ['a negative size', 'INVALID_ARGUMENT', (h, b) => getBytes(h, b, -1)],
    ['a fractional size', 'INVALID_ARGUMENT', (h, b) => getBytes(h, b, 1.5)],
    ['a short buffer', 'BUFFER_TOO_SHORT', (h, b) => getBytes(h, b, 9)],
    ['bytes for a key', 'INVALID_ARGUMENT', (h, b) => ti.TRNG_generateKey(h, b as never)],
    ['a frozen key', 'INVALID_ARGUMENT', (h, b) => ti.TRNG_generateKey(h, Object.freeze(blankKey(b)))],
    ['a short key', 'BUFFER_TOO_SHORT', (h, b) => ti.TRNG_generateKey(h, resized(blankKey(b), 9))],
    ['a short bound', 'BUFFER_TOO_SHORT', (h, b) => ti.TRNG_generateEntropyLessThan(h, blankKey(b), marked(7))],
    ['a number for a bound', 'INVALID_ARGUMENT', (h, b) => ti.TRNG_generateEntropyLessThan(h, blankKey(b), 6 as never)],
    ['samples of NaN', 'INVALID_ARGUMENT', (h) => ti.TRNGCC26XX_setSamplesPerCycle(h, NaN)],
    ['a null handle', 'INVALID_HANDLE', (_, b) => getBytes(null as never, b, 8)],
    ['a closed handle', 'INVALID_HANDLE', (h, b) => getBytes(closed(h), b, 8)],
    ['a foreign handle', 'WRONG_DEVICE', (h, b) => [ti.createDevice(), getBytes(h, b, 8)]],
    ['no bytes callback', 'INVALID_STATE', (_, b) => getBytes(open(CALLBACK, { randomBytesCallbackFxn: null }), b, 8)],
    ['an unknown behaviour', 'INVALID_ARGUMENT', () => open(3 as never)],
    ['a string for a callback', 'INVALID_ARGUMENT', () => open(CALLBACK, { randomBytesCallbackFxn: 'f' as never })],
    ['two key callbacks', 'INVALID_ARGUMENT', () => open(CALLBACK, { callbackFxn: fail })],
    ['a timeout of NaN', 'INVALID_ARGUMENT', () => open(BLOCKING, { timeout: NaN })],
    ['a priority below the lowest', 'INVALID_ARGUMENT', () => open(BLOCKING, {}, { intPriority: 0xf8 })],
    ['no attributes', 'INVALID_ARGUMENT', () => ti.TRNG_construct(ti.TRNG_Config(), null)],
  ])('%s throws %s, and costs neither a write nor entropy', (_, code, call) => {
    settle();
    const bytes = marked(8);
    expect(errorOf(() => call(open(CALLBACK), bytes)).code).toBe(code);
    expect([bytes, heard]).toEqual([marked(8), []]);
    device.use(() => getBytes(open(BLOCKING), bytes, 8));
    expect(bytes).toEqual(stream.slice(0, 8));
  });
});
