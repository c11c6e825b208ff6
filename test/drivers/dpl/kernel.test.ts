import fc from 'fast-check';
import {
  ClockP_create,
  ClockP_destruct,
  ClockP_FreqHz,
  ClockP_getCpuFreq,
  ClockP_getSystemTickPeriod,
  ClockP_getSystemTicks,
  ClockP_getSystemTicks64,
  ClockP_getTicksUntilInterrupt,
  ClockP_getTimeout,
  ClockP_isActive,
  ClockP_Params,
  ClockP_setFunc,
  ClockP_setPeriod,
  ClockP_setTimeout,
  ClockP_sleep,
  ClockP_start,
  ClockP_stop,
  ClockP_usleep,
  CONFIG_TIMER_0,
  createDevice,
  HwiP_clearInterrupt,
  HwiP_construct,
  HwiP_create,
  HwiP_destruct,
  HwiP_disable,
  HwiP_enableInterrupt,
  HwiP_inISR,
  HwiP_interruptsEnabled,
  HwiP_Params,
  HwiP_post,
  HwiP_restore,
  HwiP_setFunc,
  HwiP_Struct,
  PowerCC26XX_ENTERING_STANDBY,
  SemaphoreP_constructBinary,
  SemaphoreP_create,
  SemaphoreP_createBinary,
  SemaphoreP_createBinaryCallback,
  SemaphoreP_NO_WAIT,
  SemaphoreP_OK,
  SemaphoreP_pend,
  SemaphoreP_post,
  SemaphoreP_Struct,
  SemaphoreP_TIMEOUT,
  SemaphoreP_WAIT_FOREVER,
  sleep,
  SwiP_andn,
  SwiP_create,
  SwiP_dec,
  SwiP_destruct,
  SwiP_disable,
  SwiP_getTrigger,
  SwiP_inc,
  SwiP_inISR,
  SwiP_or,
  SwiP_Params,
  SwiP_post,
  SwiP_restore,
  usleep,
  type ClockP_Handle,
  type Device,
  type SemaphoreP_Handle,
  type SwiP_Handle,
} from 'simplelink-ts';
import { CPUdelay } from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import {
  afterTicks,
  boom,
  inHwi,
  inSwi,
  LEVEL,
  LONGEST_SKIP,
  MS,
  SPARE_INTERRUPT,
  startTicking,
  TICK_US,
  watchPower,
} from '../fixture';

const OTHER_INTERRUPT = SPARE_INTERRUPT + 1;
const TICK = (MS / 1000) * TICK_US;
/** Three ticks' worth of CPUdelay loops. */
const THREE_TICKS = (3 * TICK) / 4;
const runTicks = (ticks: number) => device.runFor({ cycles: ticks * TICK });
let device: Device;
let log: unknown[];
beforeEach(() => {
  device = createDevice({ maxWaitEvents: 5000 });
  log = [];
});
const note = (entry: unknown) => () => void log.push(entry);
const noteTick = () => void log.push(Math.floor(device.cycles / TICK));

describe('HwiP', () => {
  test('a handler gets its argument, in interrupt context', () => {
    HwiP_create(SPARE_INTERRUPT, (arg) => log.push(arg, HwiP_inISR(), SwiP_inISR()), HwiP_Params({ arg: 7 }));
    HwiP_post(SPARE_INTERRUPT);
    expect([...log, HwiP_inISR()]).toEqual([7, true, false, false]);
  });

  test.each([
    [5 * LEVEL, ['inner', 'outer']],
    [6 * LEVEL, ['outer', 'inner']],
  ])('priority %i against the default runs in the order %j', (priority, order) => {
    HwiP_create(OTHER_INTERRUPT, note('inner'), HwiP_Params({ priority }));
    inHwi(() => {
      HwiP_post(OTHER_INTERRUPT);
      log.push('outer');
    });
    expect(log).toEqual(order);
  });

  test('only the outermost restore lets interrupts in', () => {
    const [outer, inner] = [HwiP_disable(), HwiP_disable()];
    inHwi(note('ran'));
    HwiP_restore(inner);
    expect([HwiP_interruptsEnabled(), ...log]).toEqual([false]);
    HwiP_restore(outer);
    expect([HwiP_interruptsEnabled(), ...log]).toEqual([true, 'ran']);
  });

  test.each([
    [false, ['ran']],
    [true, []],
  ])('a post while disabled, if cleared is %s, gives %j when enabled', (clear, result) => {
    HwiP_create(SPARE_INTERRUPT, note('ran'), HwiP_Params({ enableInt: false }));
    HwiP_post(SPARE_INTERRUPT);
    expect(log).toEqual([]);
    if (clear) HwiP_clearInterrupt(SPARE_INTERRUPT);
    HwiP_enableInterrupt(SPARE_INTERRUPT);
    expect(log).toEqual(result);
  });

  test('HwiP_setFunc replaces the handler, and HwiP_destruct removes it', () => {
    const hwi = HwiP_construct(HwiP_Struct(), SPARE_INTERRUPT, boom, null)!;
    HwiP_setFunc(hwi, (arg) => log.push(arg), 'new');
    HwiP_post(SPARE_INTERRUPT);
    HwiP_destruct(hwi);
    HwiP_post(SPARE_INTERRUPT);
    expect(log).toEqual(['new']);
  });
});

describe('SwiP', () => {
  const create = (fxn: () => void, overrides: Partial<SwiP_Params> = {}) => SwiP_create(fxn, SwiP_Params(overrides))!;

  test('Swis run after the Hwi, once each, by priority and then in posting order', () => {
    const [low, second, first, top] = [
      create(note('low'), { priority: 0 }),
      create(note('second'), { priority: 2 }),
      create(note('first'), { priority: 2 }),
      create(note('top')),
    ];
    inHwi(() => {
      for (const swi of [low, first, second, first, top]) SwiP_post(swi);
      log.push('hwi');
    });
    expect(log).toEqual(['hwi', 'top', 'first', 'second', 'low']);
  });

  test('a Swi is pre-empted by a Hwi but not by another Swi', () => {
    const top = create(note('top'));
    SwiP_post(
      create(
        () => {
          SwiP_post(top);
          inHwi(note('hwi'));
          log.push(SwiP_inISR());
        },
        { priority: 0 },
      ),
    );
    expect(log).toEqual(['hwi', true, 'top']);
  });

  test('a function gets both arguments', () => {
    SwiP_post(SwiP_create((a, b) => log.push(a, b), SwiP_Params({ arg0: 1, arg1: 2 }))!);
    expect(log).toEqual([1, 2]);
  });

  test('a priority above 3 gives null', () => {
    expect(create(boom, { priority: 4 })).toBeNull();
  });

  test.each<[string, number, (swi: SwiP_Handle) => void, number[]]>([
    ['or', 1, (swi) => SwiP_or(swi, 4), [5, 5, 5, 5]],
    ['inc', 1, SwiP_inc, [2, 2, 2, 2]],
    ['dec', 2, SwiP_dec, [0, 0]],
    ['andn of every bit', 3, (swi) => SwiP_andn(swi, 3), [0, 0, 0, 0]],
    ['andn of one bit', 3, (swi) => SwiP_andn(swi, 1), []],
  ])(
    'four calls of %s on a trigger of %i post as documented, the trigger being reset before each run',
    (_, trigger, call, seen) => {
      const swi = create(() => log.push(SwiP_getTrigger()), { trigger });
      for (let n = 0; n < 4; n++) call(swi);
      expect(log).toEqual(seen);
    },
  );

  test('only the outermost restore runs what was posted, less what was destructed', () => {
    const [outer, inner] = [SwiP_disable(), SwiP_disable()];
    const gone = create(boom);
    SwiP_post(gone);
    inSwi(note('ran'));
    SwiP_destruct(gone);
    SwiP_restore(inner);
    expect(log).toEqual([]);
    SwiP_restore(outer);
    expect(log).toEqual(['ran']);
  });

  test('a Swi that throws, even with Swis disabled, loses no other', () => {
    expect(() =>
      inSwi(() => {
        inSwi(note('other'));
        SwiP_disable();
        boom();
      }),
    ).toThrow('boom');
    device.runFor({ us: 1 });
    expect(log).toEqual(['other']);
  });

  test('a Swi that always reposts itself is a storm, after which the kernel still works', () => {
    const swi: SwiP_Handle = create(() => SwiP_post(swi));
    expect(errorOf(() => SwiP_post(swi)).code).toBe('INTERRUPT_STORM');
    SwiP_destruct(swi);
    expect(usleep(1000)).toBe(0);
  });
});

describe('SemaphoreP', () => {
  const drain = (semaphore: SemaphoreP_Handle) => {
    let count = 0;
    while (SemaphoreP_pend(semaphore, SemaphoreP_NO_WAIT) === SemaphoreP_OK) count++;
    return count;
  };

  test.each([
    ['a counting one', () => SemaphoreP_create(2, null), 5],
    ['a full counting one', () => SemaphoreP_create(65_534, null), 65_535],
    ['a binary one', () => SemaphoreP_createBinary(0), 1],
    ['a binary one with a large first count', () => SemaphoreP_constructBinary(SemaphoreP_Struct(), 9), 1],
  ])('three posts bring %s to its count', (_, create, count) => {
    const semaphore = create();
    for (let n = 0; n < 3; n++) SemaphoreP_post(semaphore);
    expect(drain(semaphore)).toBe(count);
  });

  test("a count may start above 65,535, as in TI's SemaphoreP_construct, but no post raises it there", () => {
    const semaphore = SemaphoreP_create(65_537, null);
    SemaphoreP_post(semaphore);
    let taken = 0;
    while (SemaphoreP_pend(semaphore, SemaphoreP_NO_WAIT) === SemaphoreP_OK) taken++;
    expect(taken).toBe(65_537);
  });

  test.each([1, 50, 100_000, 0xfffffffe])('a timeout ends after %i ticks', (ticks) => {
    expect(SemaphoreP_pend(SemaphoreP_createBinary(0), ticks)).toBe(SemaphoreP_TIMEOUT);
    expect(Math.floor(device.cycles / TICK)).toBe(ticks);
  });

  test.each([SemaphoreP_WAIT_FOREVER, 0xffffffff, 1000, 500])('a post at tick 500 ends a wait of %i', (timeout) => {
    const semaphore = SemaphoreP_createBinary(0);
    afterTicks(500, () => SemaphoreP_post(semaphore));
    expect(SemaphoreP_pend(semaphore, timeout)).toBe(SemaphoreP_OK);
    expect([Math.floor(device.cycles / TICK), ClockP_getTicksUntilInterrupt()]).toEqual([500, LONGEST_SKIP]);
    expect(device.diagnostics).toEqual([]);
  });

  test('a callback takes the place of the power policy, and runs with interrupts disabled', () => {
    const standbys = watchPower(PowerCC26XX_ENTERING_STANDBY);
    SemaphoreP_pend(
      SemaphoreP_createBinaryCallback(0, () => log.push(HwiP_interruptsEnabled())),
      1000,
    );
    expect([new Set(log), standbys]).toEqual([new Set([false]), []]);
  });

  test('a wait that nothing can end says who waits', () => {
    expect(errorOf(() => SemaphoreP_pend(SemaphoreP_createBinary(0), SemaphoreP_WAIT_FOREVER))).toMatchObject({
      code: 'DEADLOCK',
      message: expect.stringContaining('SemaphoreP_pend'),
    });
  });

  test('an endless wait amid other events stops at the limit, which a wait with a timeout does not', () => {
    startTicking(CONFIG_TIMER_0, TICK, () => undefined);
    const semaphore = SemaphoreP_createBinary(0);
    expect(errorOf(() => SemaphoreP_pend(semaphore, SemaphoreP_WAIT_FOREVER)).code).toBe('WAIT_LIMIT');
    expect(SemaphoreP_pend(semaphore, 6000)).toBe(SemaphoreP_TIMEOUT);
  });

  test('a Swi may wait for a Hwi to post, with a warning', () => {
    const semaphore = SemaphoreP_createBinary(0);
    startTicking(CONFIG_TIMER_0, MS, () => SemaphoreP_post(semaphore));
    inSwi(() => log.push(SemaphoreP_pend(semaphore, SemaphoreP_WAIT_FOREVER)));
    expect([log, codesOf(device)]).toEqual([[SemaphoreP_OK], ['WAIT_IN_INTERRUPT']]);
  });

  test('a timeout cannot end in a Hwi, which is reported as a deadlock', () => {
    expect(
      errorOf(() => {
        inHwi(() => SemaphoreP_pend(SemaphoreP_createBinary(0), 10));
      }).code,
    ).toBe('DEADLOCK');
    expect(usleep(1000)).toBe(0);
  });
});

describe('ClockP', () => {
  const periodic = (fxn: () => void, timeout: number, period: number) =>
    ClockP_create(fxn, timeout, ClockP_Params({ period, startFlag: true }));

  test('the tick is 10 us at 48 MHz, and 1 us at the 96 MHz of the CC27xx', () => {
    const freq = ClockP_FreqHz();
    ClockP_getCpuFreq(freq);
    expect([ClockP_getSystemTickPeriod(), freq]).toEqual(
      ON_CC27XX ? [1, { hi: 0, lo: 96e6 }] : [10, { hi: 0, lo: 48e6 }],
    );
  });

  test('the tick count wraps at 32 bits, and a clock runs across the wrap', () => {
    device.runFor({ cycles: (2 ** 32 - 5) * TICK });
    expect(ClockP_getSystemTicks()).toBe(2 ** 32 - 5);
    afterTicks(10, () => log.push(ClockP_getSystemTicks()));
    runTicks(100);
    expect(log).toEqual([5]);
  });

  test('a one-shot waits for its start, then runs once, in a Swi (a Hwi on the CC27xx), with its argument', () => {
    const clock = ClockP_create(
      (arg) => log.push(arg, SwiP_inISR(), ClockP_getSystemTicks()),
      30,
      ClockP_Params({ arg: 9 }),
    );
    runTicks(100);
    ClockP_start(clock);
    runTicks(100);
    expect([...log, ClockP_isActive(clock)]).toEqual([9, !ON_CC27XX, 130, false]);
  });

  test('a new function and argument apply to a clock that is running', () => {
    const clock = ClockP_create(note('old'), 10, ClockP_Params({ period: 10, startFlag: true }));
    runTicks(15);
    ClockP_setFunc(clock, (arg) => log.push(arg), 'new');
    runTicks(10);
    expect(log).toEqual(['old', 'new']);
  });

  test('the 64-bit count goes on where the 32-bit one wraps', () => {
    runTicks(2 ** 32 + 5);
    expect([ClockP_getSystemTicks64(), ClockP_getSystemTicks()]).toEqual([2n ** 32n + 5n, 5]);
  });

  test('a periodic clock does not drift, whatever its function takes', () => {
    periodic(
      () => {
        noteTick();
        CPUdelay(THREE_TICKS);
      },
      3,
      7,
    );
    device.runFor({ cycles: 7000 * TICK });
    expect(log).toEqual(Array.from({ length: 1000 }, (_, n) => 3 + 7 * n));
  });

  test('missed periods are caught up', () => {
    periodic(noteTick, 10, 10);
    const key = HwiP_disable();
    runTicks(35);
    HwiP_restore(key);
    runTicks(10);
    expect(log).toEqual([35, 35, 35, 40]);
  });

  test('clocks due at one tick run in the order of construction', () => {
    const clocks = ['a', 'b', 'c'].map((name) => ClockP_create(note(name), 10, null));
    clocks.toReversed().forEach(ClockP_start);
    runTicks(100);
    expect(log).toEqual(['a', 'b', 'c']);
  });

  test('a new timeout applies from the next start, which restarts an active clock', () => {
    const clock = afterTicks(100, noteTick);
    ClockP_setTimeout(clock, 200);
    runTicks(40);
    expect(ClockP_getTimeout(clock)).toBe(60);
    ClockP_start(clock);
    runTicks(1000);
    expect([log, ClockP_getTimeout(clock)]).toEqual([[240], 200]);
  });

  test('a new period applies after the next run', () => {
    const clock = periodic(noteTick, 10, 10);
    ClockP_setPeriod(clock, 30);
    runTicks(80);
    expect(log).toEqual([10, 40, 70]);
  });

  test.each([
    ['stop', ClockP_stop],
    ['destruct', ClockP_destruct],
  ])('a function may %s its own clock and one due at the same tick', (_, end) => {
    const first: ClockP_Handle = periodic(
      () => {
        noteTick();
        end(first);
        end(second);
      },
      10,
      10,
    );
    const second = periodic(boom, 10, 10);
    runTicks(100);
    expect(log).toEqual([10]);
  });

  test('a function that throws loses neither its own period nor another clock', () => {
    periodic(jest.fn(noteTick).mockImplementationOnce(boom), 10, 10);
    afterTicks(10, note('other'));
    expect(() => runTicks(15)).toThrow('boom');
    runTicks(15);
    expect(log).toEqual(['other', 20]);
  });

  test('a function that overruns its period runs once for each tick of a runFor, which returns', () => {
    const fxn = jest.fn(() => CPUdelay(THREE_TICKS));
    periodic(fxn, 1, 1);
    runTicks(100);
    expect(fxn).toHaveBeenCalledTimes(100);
  });

  test('a function that overruns its period starves the main thread, and the kernel works once it is stopped', () => {
    const clock = periodic(() => CPUdelay(THREE_TICKS), 1, 1);
    expect(
      errorOf(() => {
        CPUdelay(1000);
      }).code,
    ).toBe('INTERRUPT_STORM');
    ClockP_stop(clock);
    expect(usleep(1000)).toBe(0);
  });
});

describe('sleep and usleep', () => {
  test('usleep takes exactly its time, from any phase of the tick', () => {
    fc.assert(
      fc.property(
        fc.nat(TICK),
        fc.oneof(fc.integer({ min: 1, max: 400 }), fc.integer({ min: 1, max: 2 ** 31 - 1 })),
        (phase, micros) => {
          device.runFor({ cycles: phase });
          const before = device.cycles;
          usleep(micros);
          expect(device.cycles - before).toBe((micros * MS) / 1000);
        },
      ),
    );
  });

  test.each([
    ['sleep', sleep],
    ['ClockP_sleep', ClockP_sleep],
  ])('%s lasts a day, longer than the tick count', (_, call) => {
    call(86_400);
    expect(device.micros).toBe(86_400e6);
  });

  test('a delay under 150 us spins, and so may be used in an interrupt', () => {
    inHwi(() => {
      const before = device.micros;
      ClockP_usleep(149);
      log.push(Math.round(device.micros - before));
    });
    expect(log).toEqual([149]);
  });
});
