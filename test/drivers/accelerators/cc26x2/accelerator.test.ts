// The rules that every driver on the CRYPTO block shares, seen through the drivers.
import { createHash } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import * as driverlib from 'simplelink-ts/driverlib';
import { codesOf, errorOf, toHex } from '../../../support/fixture';
import {
  BEHAVIORS,
  BLOCKING,
  CALLBACK,
  Caller,
  cryptoDevice,
  CTR,
  ECB,
  IV,
  KEY,
  keyOf,
  MODES,
  operationOn,
  pattern,
  POLLING,
  reference,
  type AnyParams,
} from '../../../support/crypto';

const { AES_STATUS_SUCCESS: SUCCESS, AES_STATUS_ERROR: ERROR, AES_STATUS_CANCELED: CANCELED } = sdk;
const UNAVAILABLE = sdk.AES_STATUS_RESOURCE_UNAVAILABLE;
/** Keeps either engine busy for over 100 us. */
const DATA = pattern(8192);
const WAITING = BEHAVIORS.filter(({ returnBehavior }) => returnBehavior !== CALLBACK);

type Handle = sdk.AESCommon_Config;
const SHA2 = {
  name: 'SHA2',
  open: (params?: AnyParams, index = 0) => sdk.SHA2_open(index, sdk.SHA2_Params(params))!,
  close: sdk.SHA2_close,
  cancel: sdk.SHA2_cancelOperation,
  work: (handle: Handle, output = new Uint8Array(DATA.length)) => sdk.SHA2_hashData(handle, DATA, DATA.length, output),
  expected: createHash('sha256').update(DATA).digest('hex'),
};
const DRIVERS = [
  ...MODES.map((mode) => ({
    ...mode,
    work: (handle: Handle, output = new Uint8Array(DATA.length)) => mode.encrypt(handle, operationOn(DATA, { output })),
    expected: toHex(reference(mode, DATA).subarray(0, 32)),
  })),
  SHA2,
];
const AES = DRIVERS[2]!;

let device: sdk.Device;
beforeEach(() => {
  device = cryptoDevice();
});

const standbyBarred = () => (sdk.Power_getConstraintMask() & (1 << sdk.PowerCC26XX_DISALLOW_STANDBY)) !== 0;
const clockUsers = () => sdk.Power_getDependencyCount(sdk.PowerCC26XX_PERIPH_CRYPTO);

/** Runs `handler` in an urgent interrupt, once, after so many cycles. */
function interruptAfter(cycles: number, handler: () => unknown) {
  const timerCallback = () => void handler();
  const params = {
    timerMode: sdk.Timer_ONESHOT_CALLBACK,
    periodUnits: sdk.Timer_PERIOD_COUNTS,
    period: cycles,
    timerCallback,
  } as const;
  sdk.Timer_init();
  sdk.Timer_start(sdk.Timer_open(0, sdk.Timer_Params(params))!);
}

function inInterrupt<T>(handler: () => T) {
  let result: T | undefined;
  interruptAfter(10, () => (result = handler()));
  device.runFor({ us: 10 });
  return result;
}

function fail(): never {
  throw new Error('firmware fault');
}

/** Shows that nothing was left held: the lock, the standby constraint, the interrupt mask. */
function expectIdle() {
  expect([standbyBarred(), sdk.HwiP_interruptsEnabled()]).toEqual([false, true]);
  for (const driver of [AES, SHA2]) {
    const [handle, output] = [driver.open({ timeout: 0 }, 1), new Uint8Array(DATA.length)];
    expect(driver.work(handle, output)).toBe(SUCCESS);
    expect(toHex(output.subarray(0, 32))).toBe(driver.expected);
    driver.close(handle);
  }
}

describe.each(DRIVERS)('$name', (driver) => {
  test('open gives null before init, for an open instance and for a missing one', () => {
    expect([driver.open(), driver.open(), driver.open({}, 2)]).toEqual([expect.anything(), null, null]);
    device = sdk.createDevice();
    expect(driver.open()).toBeNull();
    expect(codesOf(device)).toEqual(['OPEN_FAILED']);
  });

  test.each([{ returnBehavior: CALLBACK }, { returnBehavior: 3 }, { timeout: NaN }, { callbackFxn: 'f' }])(
    'params of %j throw, and take nothing',
    (params) => {
      expect(errorOf(() => driver.open(params as never)).code).toBe('INVALID_ARGUMENT');
      expect(clockUsers()).toBe(0);
      expect(driver.open()).not.toBeNull();
    },
  );

  test('a handle holds the clock until it is closed, and is then rejected, as are null and a foreign one', () => {
    const [handle, other] = [driver.open(), driver.open({}, 1)];
    driver.close(handle);
    expect(clockUsers()).toBe(1);
    expect(errorOf(() => driver.work(handle)).code).toBe('INVALID_HANDLE');
    expect(errorOf(() => driver.close(null as never)).code).toBe('INVALID_HANDLE');
    cryptoDevice();
    expect(errorOf(() => driver.cancel(other)).code).toBe('WRONG_DEVICE');
  });

  test('a callback call returns first, bars standby while it runs, and calls back from the interrupt', () => {
    const seen: unknown[] = [];
    const handle = driver.open({
      returnBehavior: CALLBACK,
      callbackFxn: () => seen.push(sdk.HwiP_inISR(), standbyBarred()),
    });
    const output = new Uint8Array(DATA.length);
    expect(driver.work(handle, output)).toBe(SUCCESS);
    expect([seen.length, standbyBarred(), output.some(Boolean)]).toEqual([0, true, false]);
    sdk.sleep(1);
    expect([seen, toHex(output.subarray(0, 32))]).toEqual([[true, false], driver.expected]);
  });

  test('a blocking call is rejected in an interrupt', () => {
    const handle = driver.open();
    expect(inInterrupt(() => errorOf(() => driver.work(handle)).code)).toBe('BLOCKING_IN_INTERRUPT');
    expect(driver.work(handle)).toBe(SUCCESS);
  });

  test('a polling call works in an interrupt, and with interrupts disabled', () => {
    const handle = driver.open({ returnBehavior: POLLING });
    expect(inInterrupt(() => driver.work(handle))).toBe(SUCCESS);
    const key = sdk.HwiP_disable();
    expect([driver.work(handle), sdk.HwiP_interruptsEnabled()]).toEqual([SUCCESS, false]);
    sdk.HwiP_restore(key);
    expect(device.diagnostics).toEqual([]);
  });

  test('polling and callback calls never wait for the lock, whichever driver holds it', () => {
    const holder = driver === SHA2 ? AES : SHA2;
    const caller = new Caller(device, CALLBACK);
    const handles = [driver.open({ returnBehavior: POLLING }), driver.open(caller.params, 1)];
    holder.work(holder.open(new Caller(device, CALLBACK).params));
    expect(handles.map((handle) => driver.work(handle))).toEqual([UNAVAILABLE, UNAVAILABLE]);
    device.runFor({ ms: 1 });
    expect([caller.statuses, driver.work(handles[0]!), device.diagnostics]).toEqual([[], SUCCESS, []]);
  });

  test('a callback can start the next operation', () => {
    const statuses: number[] = [];
    const callbackFxn = (self: Handle) => statuses.length < 3 && statuses.push(driver.work(self));
    driver.work(driver.open({ returnBehavior: CALLBACK, callbackFxn }));
    device.runFor({ ms: 10 });
    expect(statuses).toEqual([SUCCESS, SUCCESS, SUCCESS]);
  });

  test('an exception from a callback reaches the test, and leaves nothing held', () => {
    driver.work(driver.open({ returnBehavior: CALLBACK, callbackFxn: fail }));
    expect(() => device.runFor({ ms: 1 })).toThrow('firmware fault');
    expectIdle();
  });

  test.each(WAITING)('an exception that ends a $style wait stops the operation', ({ returnBehavior }) => {
    const [handle, output] = [driver.open({ returnBehavior }), new Uint8Array(DATA.length)];
    interruptAfter(1000, fail);
    expect(() => driver.work(handle, output)).toThrow('firmware fault');
    expectIdle();
    expect([output.some(Boolean), driver.work(handle), device.diagnostics]).toEqual([false, SUCCESS, []]);
  });

  test.each(WAITING)('a close from an interrupt ends a $style call with CANCELED', ({ returnBehavior }) => {
    const handle = driver.open({ returnBehavior });
    interruptAfter(1000, () => driver.close(handle));
    expect([driver.work(handle), clockUsers()]).toEqual([CANCELED, 0]);
    expect(codesOf(device)).toEqual(driver === SHA2 ? [] : ['CLOSED_WHILE_BUSY']);
    device.runFor({ us: 1 });
    expectIdle();
  });

  test('the callback of a close cannot start work on the handle, but may close it', () => {
    const statuses: number[] = [];
    const handle = driver.open({
      returnBehavior: CALLBACK,
      callbackFxn: (self, status) => {
        statuses.push(status, driver.work(self));
        driver.close(self);
      },
    });
    driver.work(handle);
    driver.close(handle);
    expect([statuses, clockUsers()]).toEqual([[CANCELED, ERROR], 0]);
    expectIdle();
  });

  test('a close completes even if its callback throws', () => {
    const handle = driver.open({ returnBehavior: CALLBACK, callbackFxn: fail });
    driver.work(handle);
    expect(() => driver.close(handle)).toThrow('firmware fault');
    expect(clockUsers()).toBe(0);
    expectIdle();
  });
});

describe('the lock', () => {
  const occupy = () => {
    const caller = new Caller(device, CALLBACK);
    AES.work(AES.open(caller.params));
    return caller.statuses;
  };

  test('a blocking call waits for it', () => {
    const statuses = occupy();
    expect([SHA2.work(SHA2.open()), statuses]).toEqual([SUCCESS, [SUCCESS]]);
  });

  test('a blocking call gives up after its timeout, which does not cover its own work', () => {
    const handle = SHA2.open({ timeout: 5 });
    occupy();
    const start = device.micros;
    expect(SHA2.work(handle)).toBe(UNAVAILABLE);
    expect(device.micros - start).toBeGreaterThanOrEqual(40);
    expect(device.micros - start).toBeLessThan(60);
    device.runFor({ ms: 1 });
    expect(SHA2.work(handle)).toBe(SUCCESS);
  });

  test('a loop that retries lets time pass', () => {
    const handle = SHA2.open({ returnBehavior: POLLING });
    const statuses = occupy();
    while (sdk.SHA2_addData(handle, DATA, 1) === UNAVAILABLE);
    expect(statuses).toEqual([SUCCESS]);
  });

  test.each([
    ['a cancel', (handle: Handle) => SHA2.cancel(handle)],
    ['an exception', fail],
  ])("%s that ends a wait for it leaves the holder's work alone", (_, end) => {
    const handle = SHA2.open();
    const statuses = occupy();
    interruptAfter(1000, () => end(handle));
    if (end === fail) expect(() => SHA2.work(handle)).toThrow('firmware fault');
    else expect(SHA2.work(handle)).toBe(CANCELED);
    expect(statuses).toEqual([]);
    device.runFor({ ms: 1 });
    expect(statuses).toEqual([SUCCESS]);
    expectIdle();
  });

  test("an AES cancel holds it until the callback returns, as TI's does", () => {
    const statuses: number[] = [];
    const handle = AES.open({ returnBehavior: CALLBACK, callbackFxn: (self) => statuses.push(AES.work(self)) });
    AES.work(handle);
    AES.cancel(handle);
    expect([statuses, codesOf(device)]).toEqual([[UNAVAILABLE], ['CALL_FAILED']]);
    expectIdle();
  });
});

describe('waiting', () => {
  test('a blocking call idles through the power policy, and a polling one does not', () => {
    const policy = jest.fn(sdk.PowerCC26XX_standbyPolicy);
    sdk.Power_setPolicy(policy);
    AES.work(AES.open({ returnBehavior: POLLING }));
    expect(policy).not.toHaveBeenCalled();
    SHA2.work(SHA2.open({ returnBehavior: BLOCKING }));
    expect(policy).toHaveBeenCalled();
  });

  test.each(WAITING)('a cancel from an interrupt wakes a $style caller', ({ returnBehavior }) => {
    const handle = AES.open({ returnBehavior });
    interruptAfter(1000, () => AES.cancel(handle));
    expect(AES.work(handle)).toBe(CANCELED);
    expectIdle();
  });

  test('a blocking call with interrupts disabled is reported, and does not hang', () => {
    const handle = AES.open();
    const key = sdk.HwiP_disable();
    expect(errorOf(() => AES.work(handle))).toMatchObject({
      code: 'DEADLOCK',
      message: expect.stringContaining('interrupts are disabled'),
    });
    sdk.HwiP_restore(key);
    expectIdle();
  });

  test.each(WAITING)('runMain can stop a loop of $style calls', ({ returnBehavior }) => {
    const handle = AES.open({ returnBehavior });
    const main = () => {
      for (;;) AES.work(handle);
    };
    expect(device.runMain(main, { ms: 2 })).toBe(false);
    expectIdle();
    expect([AES.work(handle), device.diagnostics]).toEqual([SUCCESS, []]);
  });

  test('after an exception in a part, the rest of the message is rejected, and not processed wrongly', () => {
    const [cipher, hash, digest] = [CTR.open(), SHA2.open(), new Uint8Array(32)];
    CTR.setup(cipher, 'encrypt', keyOf(KEY), IV);
    expect(device.runMain(() => CTR.addData(cipher, operationOn(DATA)), { us: 50 })).toBe(false);
    expect(CTR.finalize(cipher, operationOn(DATA))).toBe(CANCELED);
    interruptAfter(1000, fail);
    expect(() => sdk.SHA2_addData(hash, DATA, DATA.length)).toThrow('firmware fault');
    expect([sdk.SHA2_addData(hash, DATA, 1), sdk.SHA2_finalize(hash, digest)]).toEqual([CANCELED, CANCELED]);
    sdk.SHA2_reset(hash);
    sdk.SHA2_addData(hash, DATA, DATA.length);
    sdk.SHA2_finalize(hash, digest);
    expect(toHex(digest)).toBe(SHA2.expected);
  });

  test.each(BEHAVIORS)(
    'a cancel at any stage of a $style HMAC gives one result, and a right one',
    ({ returnBehavior }) => {
      const outcomes = new Set<number>();
      const expected = new Uint8Array(32);
      sdk.SHA2_hmac(SHA2.open(), keyOf(KEY), DATA, 70, expected);
      for (let cycles = 20; cycles < 2400; cycles += 37) {
        device = cryptoDevice();
        const caller = new Caller(device, returnBehavior);
        const [handle, hmac] = [SHA2.open(caller.params), new Uint8Array(32)];
        interruptAfter(cycles, () => SHA2.cancel(handle));
        const returned = sdk.SHA2_hmac(handle, keyOf(KEY), DATA, 70, hmac);
        device.runFor({ ms: 1 });
        expect(caller.statuses).toHaveLength(returnBehavior === CALLBACK && returned === SUCCESS ? 1 : 0);
        const status = caller.statuses[0] ?? returned;
        outcomes.add(status);
        if (status === SUCCESS) expect(hmac).toEqual(expected);
        expect([standbyBarred(), device.diagnostics]).toEqual([false, []]);
      }
      expect([...outcomes]).toEqual([CANCELED, SUCCESS]);
    },
  );
});

describe('construct', () => {
  test.each([
    ['AESECB', sdk.AESECB_Config, sdk.AESECBCC26XX_Object, sdk.AESECBCC26XX_HWAttrs, sdk.AESECB_construct, DRIVERS[0]!],
    ['AESCBC', sdk.AESCBC_Config, sdk.AESCBCCC26XX_Object, sdk.AESCBCCC26XX_HWAttrs, sdk.AESCBC_construct, DRIVERS[1]!],
    ['AESCTR', sdk.AESCTR_Config, sdk.AESCTRCC26XX_Object, sdk.AESCTRCC26XX_HWAttrs, sdk.AESCTR_construct, DRIVERS[2]!],
    ['SHA2', sdk.SHA2_Config, sdk.SHA2CC26X2_Object, sdk.SHA2CC26X2_HWAttrs, sdk.SHA2_construct, SHA2],
  ])(
    '%s works as in C, and an object serves one handle at a time',
    (_, Config, Storage, HWAttrs, construct, driver) => {
      const config = Config();
      expect(errorOf(() => construct(config, null)).code).toBe('INVALID_ARGUMENT');
      config.object = Storage();
      config.hwAttrs = HWAttrs();
      expect(construct(config, null)).toBe(config);
      expect(driver.work(config)).toBe(SUCCESS);
      expect([construct(config, null), construct({ ...config }, null)]).toEqual([null, null]);
      driver.close(config);
      expect(construct({ ...config }, null)).not.toBeNull();
    },
  );

  test.each([
    [1 << 5, driverlib.INT_PRI_LEVEL1],
    [7 << 5, driverlib.INT_PRI_LEVEL7],
    [~0, driverlib.INT_PRI_LEVEL7],
  ])('an intPriority of %i runs the callback at level %i', (intPriority, level) => {
    const levels: number[] = [];
    const callbackFxn = () => levels.push(driverlib.IntPriorityGet(driverlib.INT_CRYPTO_RESULT_AVAIL_IRQ));
    const params = sdk.SHA2_Params({ returnBehavior: CALLBACK, callbackFxn });
    AES.work(AES.open());
    SHA2.work(sdk.SHA2_construct({ hwAttrs: { intPriority } }, params)!);
    device.runFor({ ms: 1 });
    expect([levels, device.diagnostics]).toEqual([[level], []]);
  });
});

describe('other code on the same hardware', () => {
  test('the drivers work after driverlib has left a key, an error flag and a handler of its own', () => {
    const handle = ECB.open();
    driverlib.AESIntRegister(fail);
    driverlib.AESWriteToKeyStore(pattern(32), 32, driverlib.AES_KEY_AREA_6);
    sdk.writeReg(driverlib.CRYPTO_BASE + driverlib.CRYPTO_O_KEYREADAREA, driverlib.AES_KEY_AREA_0);
    device.runFor({ us: 1 });
    const operation = operationOn(pattern(16), { key: keyOf(pattern(32, 1)) });
    expect(ECB.encrypt(handle, operation)).toBe(SUCCESS);
    expect(operation.output).toEqual(reference(ECB, pattern(16), 'encrypt', pattern(32, 1)));
  });

  test('an interrupt that is posted early does not end the operation', () => {
    const caller = new Caller(device, CALLBACK);
    AES.work(AES.open(caller.params));
    sdk.HwiP_post(driverlib.INT_CRYPTO_RESULT_AVAIL_IRQ);
    expect(caller.statuses).toEqual([]);
    device.runFor({ ms: 1 });
    expect(caller.statuses).toEqual([SUCCESS]);
  });

  test.each([
    ['the key', AES, driverlib.CRYPTO_O_DMACH0EXTADDR],
    ['the output', AES, driverlib.CRYPTO_O_DMACH1EXTADDR],
    ['the digest', SHA2, driverlib.CRYPTO_O_DMACH1EXTADDR],
  ])('a DMA fault on %s gives ERROR, and leaves nothing held', (_, driver, offset) => {
    const handle = driver.open();
    const stop = device.onRegisterWrite((address) => {
      if (address !== driverlib.CRYPTO_BASE + offset) return;
      stop();
      sdk.writeReg(driverlib.CRYPTO_BASE + offset, 4);
    });
    expect(driver.work(handle)).toBe(ERROR);
    expect(codesOf(device)).toEqual(['DMA_BUS_ERROR', 'CALL_FAILED']);
    expectIdle();
  });

  test('a polling call leaves no interrupt pending for a later handler', () => {
    expect(AES.work(AES.open({ returnBehavior: POLLING }))).toBe(SUCCESS);
    expect(driverlib.IntPendGet(driverlib.INT_CRYPTO_RESULT_AVAIL_IRQ)).toBe(false);
  });

  test("a bus fault in the driver's handler ends the operation with ERROR, and leaves nothing held", () => {
    const caller = new Caller(device, CALLBACK);
    AES.work(AES.open(caller.params));
    driverlib.PRCMPeripheralRunDisable(driverlib.PRCM_PERIPH_CRYPTO);
    driverlib.PRCMLoadSet();
    expect(() => sdk.HwiP_post(driverlib.INT_CRYPTO_RESULT_AVAIL_IRQ)).toThrow(/CRYPTO/);
    expect([caller.statuses, standbyBarred()]).toEqual([[ERROR], false]);
  });

  test('a reset of the device frees the lock', () => {
    AES.work(AES.open({ returnBehavior: CALLBACK, callbackFxn: fail }));
    device.reset();
    sdk.AESCTR_init();
    sdk.SHA2_init();
    expectIdle();
  });
});
