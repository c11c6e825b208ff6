// The same firmware on a GPT through driverlib, and on an LGPT through its driver.
import * as sdk from 'simplelink-ts';
import * as ti from 'simplelink-ts/cc27xx';
import * as dl from 'simplelink-ts/driverlib';
import { inCounts } from '../../../drivers/timer/fixture';
import { ON_CC27XX } from '../../../support/chip';

type Kind = 'periodic' | 'oneShot' | 'pwm';
type Event = 'match' | 'timeout';

/** An up count of 32 bits, or a PWM, whose match is given in counts from the start of the period. */
interface Rig {
  start(): void;
  stop(): void;
  read(): number;
  setLimit(limit: number): void;
  setMatch(match: number): void;
  enable(event: Event): void;
  disable(event: Event): void;
  clear(event: Event): void;
}

function gpt(kind: Kind, callback: () => void): Rig {
  const [base, A] = [dl.GPT0_BASE, dl.TIMER_A];
  const flags = { match: dl.TIMER_TIMA_MATCH, timeout: dl.TIMER_TIMA_TIMEOUT };
  const pwm = dl.TIMER_CFG_SPLIT_PAIR | dl.TIMER_CFG_A_PWM | dl.TIMER_CFG_B_PWM;
  sdk.Power_setDependency(sdk.PowerCC26XX_PERIPH_GPT0);
  dl.TimerConfigure(base, { periodic: dl.TIMER_CFG_PERIODIC_UP, oneShot: dl.TIMER_CFG_ONE_SHOT_UP, pwm }[kind]);
  dl.TimerIntRegister(base, A, () => {
    dl.TimerIntClear(base, dl.TimerIntStatus(base, true));
    callback();
  });
  return {
    start: () => dl.TimerEnable(base, A),
    stop: () => dl.TimerDisable(base, A),
    read: () => dl.TimerValueGet(base, A),
    setLimit: (limit) => dl.TimerLoadSet(base, A, limit),
    setMatch: (match) => dl.TimerMatchSet(base, A, kind === 'pwm' ? dl.TimerLoadGet(base, A) - match : match),
    enable: (event) => dl.TimerIntEnable(base, flags[event]),
    disable: (event) => dl.TimerIntDisable(base, flags[event]),
    clear: (event) => dl.TimerIntClear(base, flags[event]),
  };
}

function lgpt(kind: Kind, hwiCallbackFxn: () => void): Rig {
  const flags = { match: ti.LGPTimerLPF3_INT_CH0_CC, timeout: ti.LGPTimerLPF3_INT_TGT };
  const params = ti.LGPTimerLPF3_Params({ hwiCallbackFxn });
  params.channelProperty[0].action =
    kind === 'pwm' ? ti.LGPTimerLPF3_CH_SET_ON_0_TOGGLE_ON_CMP_PERIODIC : ti.LGPTimerLPF3_CH_SET_ON_COMPARE_PERIODIC;
  const timer = ti.LGPTimerLPF3_open(sdk.CONFIG_LGPTIMER_3, params)!;
  ti.LGPTimerLPF3_setInitialChannelCompVal(timer, 0, 0xffffffff, true);
  const mode = kind === 'oneShot' ? ti.LGPTimerLPF3_CTL_MODE_UP_ONCE : ti.LGPTimerLPF3_CTL_MODE_UP_PER;
  return {
    start: () => ti.LGPTimerLPF3_start(timer, mode),
    stop: () => ti.LGPTimerLPF3_stop(timer),
    read: () => ti.LGPTimerLPF3_getCounter(timer),
    setLimit: (limit) => ti.LGPTimerLPF3_setInitialCounterTarget(timer, limit, false),
    setMatch: (match) => ti.LGPTimerLPF3_setInitialChannelCompVal(timer, 0, match, false),
    enable: (event) => ti.LGPTimerLPF3_enableInterrupt(timer, flags[event]),
    disable: (event) => ti.LGPTimerLPF3_disableInterrupt(timer, flags[event]),
    clear: (event) => sdk.writeReg(ti.LGPT3_BASE + ti.LGPT_O_ICLR, flags[event]),
  };
}

let device: sdk.Device;
let timer: Rig;
let calls: number;
let onCall: () => void;
const run = (counts: number) => device.runFor(inCounts(counts));

function start(kind: Kind, limit = 0xffffffff, match?: number) {
  device = sdk.createDevice();
  [calls, onCall] = [0, () => undefined];
  timer = (ON_CC27XX ? lgpt : gpt)(kind, () => {
    calls++;
    onCall();
  });
  timer.setLimit(limit);
  if (match !== undefined) timer.setMatch(match);
  timer.start();
}

function said() {
  run(1000);
  return device.diagnostics.map(({ code, message }) => `${code} ${message}`);
}

const one = (pattern: RegExp) => [expect.stringMatching(pattern)];

function withInterruptsDisabled(body: () => void) {
  const key = sdk.HwiP_disable();
  body();
  sdk.HwiP_restore(key);
}

describe('a match behind the count', () => {
  const writeLate = () => {
    const match = timer.read() + 100;
    run(400);
    timer.setMatch(match);
  };

  test('comes a wrap late, and is explained', () => {
    start('periodic');
    writeLate();
    timer.enable('match');
    expect(said()).toEqual(one(/^HARDWARE_MISUSE .* (299|30\d) counts behind .*next period, after 89\.5 s/));
    device.runFor({ seconds: 89 });
    expect(calls).toBe(0);
    device.runFor({ seconds: 1 });
    expect(calls).toBe(1);
  });

  test('is explained when a slow handler adds an interval to the last match', () => {
    start('periodic', undefined, 1000);
    onCall = () => {
      sdk.ClockP_usleep(50);
      timer.setMatch(2000);
    };
    timer.enable('match');
    run(5000);
    expect(said()).toEqual(one(/value 2000 was written \d+ counts behind/));
  });

  test.each([
    ['oneShot', /this run has no match/],
    ['periodic', /only in the next period/],
    ['pwm', /misses an edge/],
  ] as const)('is explained when a %s timer skips its match', (kind, effect) => {
    start(kind, 9999, 8000);
    run(5000);
    timer.setMatch(2000);
    expect(said()).toEqual(one(effect));
  });

  test.each([
    [
      'firmware reads the count to check',
      () => {
        start('periodic');
        writeLate();
        timer.read();
      },
    ],
    [
      'it is corrected at once',
      () => {
        start('periodic');
        writeLate();
        timer.setMatch(50_000);
      },
    ],
    [
      'the timer is stopped',
      () => {
        start('periodic');
        writeLate();
        timer.stop();
      },
    ],
    [
      'it is put out of the way at 0',
      () => {
        start('periodic', undefined, 9000);
        run(5000);
        timer.setMatch(0);
      },
    ],
    [
      'this period has had its match',
      () => {
        start('periodic', 9999, 3000);
        run(3010);
        timer.setMatch(2990);
      },
    ],
    [
      'a PWM has had its edge',
      () => {
        start('pwm', 9999, 3000);
        run(5000);
        timer.setMatch(4000);
      },
    ],
    [
      'it is a reading plus an interval that wraps',
      () => {
        start('periodic');
        device.runFor({ seconds: 60 });
        timer.setMatch((timer.read() + 3e9) >>> 0);
      },
    ],
    [
      'it is a reading plus an interval in a short period',
      () => {
        start('periodic', 9999, 9000);
        run(8000);
        timer.setMatch((timer.read() + 5000) % 10_000);
      },
    ],
  ])('is no mistake if %s', (_, firmware) => {
    firmware();
    expect(said()).toEqual([]);
  });
});

test('a limit behind the count is explained', () => {
  start('periodic', 9999);
  run(5000);
  timer.setLimit(999);
  expect(said()).toEqual(one(/^HARDWARE_MISUSE .*999, and will wrap/));
});

describe('a flag that was set while its interrupt was disabled', () => {
  function cancelAndSetAgain() {
    start('periodic', undefined, 1000);
    timer.enable('match');
    timer.disable('match');
    run(2000);
    timer.setMatch(50_000);
  }

  test('interrupts at once for a new match, and is explained', () => {
    cancelAndSetAgain();
    timer.enable('match');
    expect([calls, said()]).toEqual([1, one(/^HARDWARE_MISUSE .*at once, for an old match.*Clear the flag/)]);
  });

  test.each([false, true])(
    'is explained when the new match follows the enable (in a critical section: %s)',
    (guarded) => {
      start('periodic', undefined, 1000);
      run(2000);
      const setAlarm = () => {
        timer.enable('match');
        timer.setMatch(50_000);
      };
      if (guarded) withInterruptsDisabled(setAlarm);
      else setAlarm();
      expect([calls, said()]).toEqual([1, one(/at once, for an old match/)]);
    },
  );

  test('interrupts at once for a new run of a one-shot, and is explained', () => {
    start('oneShot', 999);
    run(2000);
    timer.setLimit(50_000);
    timer.start();
    timer.enable('timeout');
    expect([calls, said()]).toEqual([1, one(/for an old (timeout|target)/)]);
  });

  test.each([
    [
      'it is cleared first',
      () => {
        cancelAndSetAgain();
        timer.clear('match');
        timer.enable('match');
      },
    ],
    [
      'it is cleared before interrupts are enabled',
      () => {
        cancelAndSetAgain();
        withInterruptsDisabled(() => {
          timer.enable('match');
          timer.clear('match');
        });
      },
    ],
    [
      'its handler sets the next match',
      () => {
        start('periodic', undefined, 1000);
        onCall = () => timer.setMatch(50_000);
        run(2000);
        timer.enable('match');
      },
    ],
    [
      'the new match has come too',
      () => {
        cancelAndSetAgain();
        run(60_000);
        timer.enable('match');
      },
    ],
    [
      'the timer has no new setting',
      () => {
        start('periodic', undefined, 1000);
        run(2000);
        timer.enable('match');
      },
    ],
    [
      'the mask only guards a change',
      () => {
        start('periodic', 9999);
        timer.enable('timeout');
        run(9950);
        timer.disable('timeout');
        run(100);
        timer.setLimit(19_999);
        timer.enable('timeout');
      },
    ],
  ])('is no mistake if %s', (_, firmware) => {
    firmware();
    expect(said()).toEqual([]);
  });
});

describe('events that share one flag', () => {
  test.each([
    ['timeout', /^INTERRUPT_LOST .* 99 interrupts were lost.*period of 100 us/],
    ['match', /^INTERRUPT_LOST .*match.*came again/],
  ] as const)('lose a %s, which is said once', (event, expected) => {
    start('periodic', 4799, 100);
    timer.enable(event);
    for (let n = 0; n < 2; n++) withInterruptsDisabled(() => run(100 * 4800 + 50));
    expect([calls, said()]).toEqual([expect.any(Number), one(expected)]);
    expect(calls).toBeLessThan(4);
  });

  test.each([
    [
      'the interrupt is disabled',
      () => {
        start('periodic', 999);
        run(10_500);
        timer.enable('timeout');
      },
    ],
    [
      'a debugger halts the CPU',
      () => {
        start('periodic', 999);
        timer.enable('timeout');
        device.haltFor(inCounts(10_500));
      },
    ],
    [
      'a handler is late by less than a period',
      () => {
        start('periodic', 999);
        timer.enable('timeout');
        withInterruptsDisabled(() => run(1900));
      },
    ],
  ])('lose nothing if %s', (_, firmware) => {
    firmware();
    expect(said()).toEqual([]);
  });
});
