import { addressOf, createDevice, readReg, writeReg } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf, powerUp } from '../support/fixture';
import { edgesOf, fail, handle, poweredDevice, spare, SPARE_BASE, SPARE_INT, tickEvery } from './fixture';

describe('createDevice', () => {
  test.each([
    null,
    'CC2652R',
    { sead: 1 },
    { seed: NaN },
    { seed: null },
    { seed: new Uint8Array(4) },
    { driverlibDebug: 'no' },
    { onError: 'throw' },
    { maxWaitEvents: 0 },
    { maxWaitEvents: 1.5 },
    { maxWaitEvents: Infinity },
  ])('rejects the options %p, and the current device stays', (options) => {
    const device = createDevice();
    expect(errorOf(() => createDevice(options as never)).code).toBe('INVALID_ARGUMENT');
    lib.CPUdelay(1);
    expect(device.cycles).toBe(4);
  });

  test('names the chips that it has when asked for another', () => {
    const error = errorOf(() => createDevice({ chip: 'CC2650' as never }));
    expect([error.code, error.name]).toEqual(['NOT_SIMULATED', 'SimulatorError']);
    expect(error.message).toMatch(/CC2650.*CC2652R/);
  });

  test('firmware with no device is told to create one', () => {
    jest.isolateModules(() => {
      const fresh = jest.requireActual<typeof lib>('simplelink-ts/driverlib');
      expect(fresh.CPUprimask).toThrow(expect.objectContaining({ code: 'NO_DEVICE' }));
    });
  });
});

describe('two devices', () => {
  test('share no time, registers, masks, vectors, pins or diagnostics', () => {
    const first = poweredDevice();
    tickEvery(first, 100);
    handle(SPARE_INT, fail);
    lib.IntMasterDisable();
    first.pin(3).drive(1);
    writeReg(lib.GPT0_BASE + lib.GPT_O_RIS, 0);

    const second = createDevice();
    expect([second.cycles, second.pin(3).level, second.diagnostics, lib.CPUprimask()]).toEqual([0, 0, [], 0]);
    powerUp(lib.PRCM_PERIPH_TIMER0);
    expect(lib.TimerLoadGet(lib.GPT0_BASE, lib.TIMER_A)).toBe(0xffffffff);
    lib.IntEnable(SPARE_INT);
    expect(errorOf(() => lib.IntPendSet(SPARE_INT)).code).toBe('UNHANDLED_INTERRUPT');
  });

  test('use() makes one current, returns the result, and puts the other back even after an exception', () => {
    const [first, second] = [createDevice(), createDevice()];
    expect(first.use(() => lib.PRCMLoadGet())).toBe(true);
    expect(() => first.use(fail)).toThrow('boom');
    lib.CPUdelay(10);
    expect([first.cycles, second.cycles]).toEqual([1, 40]);
  });

  test('use() rejects an async function, whose later half would run on the wrong device', () => {
    expect(errorOf(() => createDevice().use(() => Promise.resolve())).code).toBe('INVALID_ARGUMENT');
  });

  test('handlers act on the device that is run', () => {
    const first = poweredDevice();
    let ticks = 0;
    tickEvery(first, 100, () => ticks++);
    const second = createDevice();
    first.runFor({ cycles: 1000 });
    expect([ticks, second.cycles]).toEqual([10, 0]);
  });
});

describe('reset', () => {
  test('restores the registers, stops the timers, and forgets vectors, masks and loans', () => {
    const device = poweredDevice();
    const block = spare(device);
    const address = addressOf(new Uint8Array(4));
    tickEvery(device, 100, fail);
    handle(SPARE_INT, fail, 0x40);
    lib.IntMasterDisable();
    lib.CPUbasepriSet(0x20);
    device.runFor({ cycles: 500 });
    device.reset();

    device.runFor({ ms: 1 });
    expect([lib.CPUprimask(), lib.CPUbasepriGet(), lib.IntPriorityGet(SPARE_INT)]).toEqual([0, 0, 0]);
    expect([readReg(lib.NVIC_EN0), readReg(lib.NVIC_PEND0), block.memory(address, 4)]).toEqual([0, 0, null]);
    expect(errorOf(() => readReg(lib.GPT0_BASE)).code).toBe('UNCLOCKED_ACCESS');
    powerUp(lib.PRCM_PERIPH_TIMER0);
    expect([readReg(lib.GPT0_BASE + lib.GPT_O_CTL), readReg(lib.GPT0_BASE + lib.GPT_O_TAV)]).toEqual([0, 0xffffffff]);
  });

  test("keeps time, diagnostics and the test's sources", () => {
    const device = createDevice();
    spare(device).diagnose('HARDWARE_MISUSE', 'kept');
    const edges = edgesOf(device, 2);
    device.pin(2).play([{ at: { cycles: 20 }, level: 1 }]);
    device.runFor({ cycles: 10 });
    device.reset();
    device.runFor({ cycles: 10 });
    expect([edges, codesOf(device)]).toEqual([[[1, 20]], ['HARDWARE_MISUSE']]);
  });

  test('lets go of the outputs, tells their listeners, and leaves no edge flagged', () => {
    const device = poweredDevice();
    lib.GPIO_setOutputEnableDio(5, 1);
    lib.IOCPortConfigureSet(5, lib.IOC_PORT_GPIO, lib.IOC_INPUT_ENABLE | lib.IOC_IOPULL_UP | lib.IOC_BOTH_EDGES);
    const edges = edgesOf(device, 5);
    device.reset();
    expect(edges).toEqual([[1, device.cycles]]);
    powerUp(lib.PRCM_PERIPH_GPIO);
    expect(lib.GPIO_getEventDio(5)).toBe(0);
  });

  test("resets the whole chip even if a user's model throws", () => {
    const device = poweredDevice();
    spare(device).onReset(fail);
    expect(() => device.reset()).toThrow('boom');
    expect(lib.PRCMPowerDomainsAllOn(lib.PRCM_DOMAIN_PERIPH)).toBe(lib.PRCM_DOMAIN_POWER_OFF);
  });

  test.each(['reset', 'close'] as const)('%s is rejected inside a handler', (method) => {
    const device = createDevice();
    handle(SPARE_INT, () => device[method]());
    expect(errorOf(() => lib.IntPendSet(SPARE_INT)).code).toBe('INVALID_STATE');
  });
});

describe('close', () => {
  test('leaves only the time and the diagnostics, and may be repeated', () => {
    const other = createDevice();
    const device = createDevice();
    const pin = device.pin(0);
    device.runFor({ cycles: 3 });
    device.close();
    device.close();
    const calls = [
      () => device.runFor({ ms: 1 }),
      () => device.runUntil(() => true),
      () => device.runMain(fail, { ms: 1 }),
      () => device.haltFor({ ms: 1 }),
      () => device.use(fail),
      () => device.reset(),
      () => device.pin(0),
      () => device.onRegisterRead(fail),
      () => device.onRegisterWrite(fail),
      () => spare(device),
      () => readReg(lib.NVIC_EN0),
      () => pin.drive(1),
      () => pin.onChange(fail),
      () => pin.connect(other.pin(0)),
      () => other.pin(0).connect(pin),
    ];
    expect(calls.map((call) => errorOf(call).code)).toEqual(calls.map(() => 'DEVICE_CLOSED'));
    expect([device.cycles, device.diagnostics]).toEqual([3, []]);
  });
});

describe('diagnostics', () => {
  test('hold a code, a message and a cycle, and are not printed', () => {
    const spies = (['log', 'warn', 'error'] as const).map((method) => jest.spyOn(console, method));
    const device = createDevice();
    device.runFor({ cycles: 9 });
    spare(device).diagnose('ENGINE_BUSY', 'wait.');
    expect(device.diagnostics).toEqual([{ code: 'ENGINE_BUSY', message: 'SPARE: wait.', cycle: 9 }]);
    for (const spy of spies) expect(spy).not.toHaveBeenCalled();
    jest.restoreAllMocks();
  });

  test('keep the latest 1,000', () => {
    const device = createDevice();
    for (let n = 0; n < 2500; n++) writeReg(lib.NVIC_ACTIVE0, 0);
    expect(device.diagnostics.map(({ cycle }) => cycle)).toEqual(Array.from({ length: 1000 }, (_, n) => 1500 + n));
  });
});

describe('an exception from a handler', () => {
  test('reaches the caller unchanged, and the next interrupt comes on time', () => {
    const device = poweredDevice();
    const times: number[] = [];
    const started = tickEvery(device, 100, () => times.push(device.cycles - started) === 2 && fail());
    expect(() => device.runFor({ ms: 1 })).toThrow(new Error('boom'));
    device.runFor({ cycles: 200 });
    expect(times).toEqual([101, 201, 301, 401]);
  });

  test('unwinds nested handlers, and the masks that they had set', () => {
    createDevice();
    const inner = () => {
      lib.IntMasterDisable();
      lib.CPUbasepriSet(0x20);
      fail();
    };
    handle(lib.INT_PENDSV, () => lib.IntPendSet(SPARE_INT), 0xe0);
    handle(SPARE_INT, inner);
    expect(() => lib.IntPendSet(lib.INT_PENDSV)).toThrow('boom');
    expect([lib.CPUprimask(), lib.CPUbasepriGet(), readReg(lib.NVIC_INT_CTRL)]).toEqual([0, 0, 0]);
  });

  test('during a sleep leaves the CPU awake and the device free to reset', () => {
    const device = poweredDevice();
    tickEvery(device, 100, fail);
    expect(lib.CPUwfi).toThrow('boom');
    expect(() => device.reset()).not.toThrow();
  });

  test('that is raised again and again does not leave the next sleep a deep one', () => {
    const device = createDevice();
    const block = spare(device);
    const wire = block.interrupt(SPARE_INT);
    handle(SPARE_INT, fail);
    block.alarm(() => wire.set(true)).after(50);
    expect(lib.PRCMDeepSleep).toThrow('boom');
    lib.IntDisable(SPARE_INT);
    expect([readReg(lib.NVIC_SYS_CTRL), readReg(SPARE_BASE)]).toEqual([0, 0]);
  });
});
