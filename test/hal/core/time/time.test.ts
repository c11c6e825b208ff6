import fc from 'fast-check';
import { createDevice, readReg } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { errorOf } from '../../../support/fixture';
import { edgesOf, fail, handle, poweredDevice, spare, SPARE_BASE, SPARE_INT, tickEvery } from '../../fixture';

describe('the event queue', () => {
  test('alarms fire in time order, ties in the order they were last set, and cancelled ones never', () => {
    const change = fc.tuple(fc.nat(15), fc.option(fc.nat(8)));
    fc.assert(
      fc.property(fc.array(change, { maxLength: 60, size: 'max' }), (changes) => {
        const device = createDevice();
        const block = spare(device);
        const fired: number[][] = [];
        const alarms = Array.from({ length: 16 }, (_, id) => block.alarm(() => fired.push([id, block.now])));
        let expected: number[][] = [];
        for (const [id, cycle] of changes) {
          expected = expected.filter(([other]) => other !== id);
          if (cycle === null) alarms[id]!.cancel();
          else {
            alarms[id]!.at(cycle);
            expected.push([id, cycle]);
          }
        }
        device.runFor({ cycles: 8 });
        expect(fired).toEqual(expected.sort((a, b) => a[1]! - b[1]!));
      }),
    );
  });

  test('an alarm set in the past fires now, and is armed only until it has', () => {
    const device = createDevice();
    const block = spare(device);
    const fired: number[] = [];
    const alarm = block.alarm(() => fired.push(block.now));
    device.runFor({ cycles: 50 });
    alarm.at(10);
    expect(alarm.armed).toBe(true);
    device.runFor({ cycles: 0 });
    expect([fired, alarm.armed]).toEqual([[50], false]);
  });

  test.each([1.5, NaN, Infinity, 2 ** 53])('an alarm rejects the cycle %p', (cycle) => {
    const alarm = spare(createDevice()).alarm(fail);
    expect(errorOf(() => alarm.at(cycle)).code).toBe('INVALID_ARGUMENT');
    expect(alarm.armed).toBe(false);
  });

  test('an alarm that throws loses none of the others in its cycle', () => {
    const device = createDevice();
    const block = spare(device);
    const fired: number[] = [];
    block.alarm(fail).at(5);
    block.alarm(() => fired.push(block.now)).at(5);
    expect(() => device.runFor({ cycles: 10 })).toThrow('boom');
    device.runFor({ cycles: 10 });
    expect([fired, device.cycles]).toEqual([[5], 15]);
  });
});

describe('durations', () => {
  test.each([
    [{ seconds: 2 }, 96_000_000],
    [{ seconds: 365 * 86_400 }, 1_513_728_000_000_000],
    [{ ms: 0.1 }, 4800],
    [{ us: 1 }, 48],
    [{ us: 0.02 }, 1],
    [{ us: 0.01 }, 0],
    [{ cycles: 7 }, 7],
  ])('%j is %i cycles', (duration, cycles) => {
    const device = createDevice();
    device.runFor(duration);
    expect([device.cycles, device.micros]).toEqual([cycles, cycles / 48]);
  });

  const bad = [5, null, undefined, {}, [], { ms: -1 }, { ms: NaN }, { ms: Infinity }, { ms: '1' }, { cycles: 0.5 }];
  test.each([...bad, { minutes: 1 }, { ms: 1, us: 1 }, { seconds: 1e9 }].map((duration) => [duration]))(
    '%j is rejected, and no time passes',
    (duration) => {
      const device = createDevice();
      expect(errorOf(() => device.runFor(duration as never)).code).toBe('INVALID_ARGUMENT');
      expect(errorOf(() => device.haltFor(duration as never)).code).toBe('INVALID_ARGUMENT');
      expect(errorOf(() => device.runMain(fail, duration as never)).code).toBe('INVALID_ARGUMENT');
      expect(device.cycles).toBe(0);
    },
  );
});

describe('runFor', () => {
  test('handles an interrupt that is due in its last cycle, and none after', () => {
    const device = poweredDevice();
    let ticks = 0;
    const started = tickEvery(device, 100, () => ticks++);
    device.runFor({ cycles: started + 99 - device.cycles });
    expect(ticks).toBe(0);
    device.runFor({ cycles: 1 });
    expect(ticks).toBe(1);
  });

  test('returns even if a handler takes longer than its period', () => {
    const device = poweredDevice({ maxWaitEvents: 10 });
    const started = tickEvery(device, 10, () => lib.CPUdelay(5));
    device.runFor({ cycles: 10_000 });
    expect(device.cycles - started).toBeGreaterThanOrEqual(10_000);
    expect(device.cycles - started).toBeLessThan(10_100);
  });

  test('one long run equals many short ones, with nested handlers that touch registers', () => {
    const timer = fc.record({
      load: fc.integer({ min: 30, max: 200 }),
      work: fc.nat(6),
      priority: fc.constantFrom(0x20, 0x40, 0x60),
      pends: fc.boolean(),
    });
    const slices = fc.array(fc.oneof(fc.nat(3), fc.nat(150)), { minLength: 1, maxLength: 60, size: 'max' });
    fc.assert(
      fc.property(fc.array(timer, { minLength: 1, maxLength: 3 }), slices, (timers, lengths) => {
        const observe = (runs: number[]) => {
          const device = poweredDevice();
          const log: unknown[] = [];
          const edges = edgesOf(device, 6);
          lib.IOCPinTypeGpioOutput(6);
          lib.IOCPortConfigureSet(7, lib.IOC_PORT_GPIO, lib.IOC_STD_INPUT | lib.IOC_BOTH_EDGES | lib.IOC_INT_ENABLE);
          handle(SPARE_INT, () => lib.GPIO_toggleDio(6), 0xe0);
          handle(lib.INT_AON_GPIO_EDGE, () => log.push(device.cycles, lib.GPIO_readDio(7)) && lib.IOCIntClear(7), 0x40);
          lib.IntMasterDisable();
          for (const [n, { load, work, priority, pends }] of timers.entries()) {
            const base = lib.GPT0_BASE + 0x1000 * n;
            const onTimeout = () => {
              lib.TimerIntClear(base, lib.TIMER_TIMA_TIMEOUT);
              for (let i = 0; i <= work; i++) log.push(n, device.cycles, lib.TimerValueGet(base, lib.TIMER_A));
              if (pends) lib.IntPendSet(SPARE_INT);
            };
            handle(lib.INT_GPT0A + 2 * n, onTimeout, priority);
            lib.TimerConfigure(base, lib.TIMER_CFG_PERIODIC);
            lib.TimerLoadSet(base, lib.TIMER_A, load + 30);
            lib.TimerIntEnable(base, lib.TIMER_TIMA_TIMEOUT);
            lib.TimerEnable(base, lib.TIMER_A);
          }
          device.pin(7).square({ hz: 310_000 });
          lib.IntMasterEnable();
          for (const cycles of runs) device.runFor({ cycles });
          return { log, edges, end: device.cycles };
        };
        expect(observe(lengths)).toEqual(observe([lengths.reduce((a, b) => a + b)]));
      }),
      { numRuns: Number(process.env.FC_RUNS ?? 100) },
    );
  });
});

describe('runUntil', () => {
  test('takes no time if the condition already holds', () => {
    const device = createDevice();
    expect([device.runUntil(() => true), device.runUntil(() => true, { ms: 1 }), device.cycles]).toEqual([
      true,
      true,
      0,
    ]);
  });

  test.each([undefined, { seconds: 1 }])('stops at the interrupt that makes it hold (limit %j)', (limit) => {
    const device = poweredDevice();
    let ticks = 0;
    const started = tickEvery(device, 100, () => ticks++);
    expect(device.runUntil(() => ticks === 3, limit)).toBe(true);
    expect(device.cycles).toBe(started + 301);
  });

  test.each([undefined, { seconds: 1 }])('tests between back-to-back interrupts (limit %j)', (limit) => {
    const device = poweredDevice({ maxWaitEvents: 100 });
    let ticks = 0;
    tickEvery(device, 10, () => ++ticks && lib.CPUdelay(5));
    expect([device.runUntil(() => ticks === 3, limit), ticks]).toEqual([true, 3]);
  });

  test('gives false at the limit', () => {
    const device = createDevice();
    expect([device.runUntil(() => false, { us: 2 }), device.cycles]).toEqual([false, 96]);
  });

  test('rejects a bad limit even if the condition holds', () => {
    expect(errorOf(() => createDevice().runUntil(() => true, 100 as never)).code).toBe('INVALID_ARGUMENT');
  });

  test.each([true, () => Promise.resolve(false)])('rejects the condition %p', (condition) => {
    expect(errorOf(() => createDevice().runUntil(condition as never)).code).toBe('INVALID_ARGUMENT');
  });
});

describe('runMain', () => {
  test('gives true, without waiting for the limit, if main returns', () => {
    const device = createDevice();
    expect([device.runMain(() => lib.CPUdelay(10), { seconds: 1 }), device.cycles]).toEqual([true, 40]);
  });

  test.each([
    ['sleeps', lib.CPUwfi],
    ['sleeps deeply', lib.PRCMDeepSleep],
    ['waits for an event', lib.CPUwfe],
    ['delays', () => lib.CPUdelay(1000)],
    ['polls', lib.PRCMLoadGet],
  ])('stops a main that %s for ever at the limit', (_, turn) => {
    const device = createDevice();
    const main = () => {
      for (;;) turn();
    };
    expect(device.runMain(main, { cycles: 5000 })).toBe(false);
    expect(device.cycles).toBeGreaterThanOrEqual(5000);
    expect(device.cycles).toBeLessThan(5005);
    expect(readReg(lib.NVIC_SYS_CTRL)).toBe(0);
  });

  test('lets a critical section finish first', () => {
    const device = createDevice();
    let finished = 0;
    const main = () => {
      for (;;) {
        lib.IntMasterDisable();
        lib.CPUdelay(100);
        finished++;
        lib.IntMasterEnable();
      }
    };
    device.runMain(main, { cycles: 10 });
    expect(finished).toBe(1);
  });

  test('stops a main that never enables interrupts, and undoes its masks', () => {
    const device = createDevice();
    const main = () => {
      lib.IntMasterDisable();
      lib.CPUbasepriSet(0x20);
      for (;;) lib.CPUdelay(1_000_000);
    };
    expect([device.runMain(main, { ms: 1 }), lib.CPUprimask(), lib.CPUbasepriGet()]).toEqual([false, 0, 0]);
  });

  test("leaves main's timers running", () => {
    const device = poweredDevice();
    let ticks = 0;
    const main = () => {
      tickEvery(device, 1000, () => ticks++);
      for (;;) lib.CPUwfi();
    };
    device.runMain(main, { cycles: 3500 });
    expect(ticks).toBe(3);
    device.runFor({ cycles: 2000 });
    expect(ticks).toBe(5);
  });

  test("passes main's exception on, and forgets the limit", () => {
    const device = createDevice();
    expect(() => device.runMain(fail, { cycles: 10 })).toThrow('boom');
    device.runFor({ seconds: 2 });
    expect(device.cycles).toBe(96_000_000);
  });

  test('rejects an async main, and a call from inside a run', () => {
    const device = createDevice();
    expect(errorOf(() => device.runMain(() => Promise.resolve(), { ms: 1 })).code).toBe('INVALID_ARGUMENT');
    expect(errorOf(() => device.runMain(() => device.runMain(fail, { ms: 1 }), { ms: 1 })).code).toBe('INVALID_STATE');
  });
});

describe('haltFor', () => {
  test('holds interrupts until the CPU runs again, when the missed ones count as one', () => {
    const device = poweredDevice();
    let ticks = 0;
    tickEvery(device, 100, () => ticks++);
    device.haltFor({ cycles: 550 });
    expect(ticks).toBe(0);
    device.runFor({ cycles: 1 });
    expect(ticks).toBe(1);
  });

  test('holds them even if a pin listener touches a register', () => {
    const device = poweredDevice();
    spare(device);
    let ticks = 0;
    tickEvery(device, 100, () => ticks++);
    device.pin(1).onChange(() => readReg(SPARE_BASE));
    device.pin(1).play([{ at: { cycles: 300 }, level: 1 }]);
    device.haltFor({ cycles: 550 });
    expect(ticks).toBe(0);
  });
});
