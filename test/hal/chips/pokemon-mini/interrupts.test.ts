import { HwiP_disable, HwiP_restore, usleep } from 'simplelink-ts';
import * as pm from 'simplelink-ts/pokemon-mini';
import { codesOf, errorOf } from '../../../support/fixture';
import { mini, peek, poke, serve } from './fixture';

let device: ReturnType<typeof mini>;
let log: string[];
beforeEach(() => {
  device = mini();
  log = [];
});

/** Sets a timer's underflow flag, and leaves it stopped. */
function underflow(timer: number) {
  pm.PTMConfigure(timer, pm.PTM_SOURCE_OSC3, 0);
  pm.PTMStart(timer);
  pm.PTMStop(timer);
  usleep(1);
}

test.each([
  [[1, 2, 3], 'CBA'],
  [[3, 1, 2], 'ACB'],
  [[2, 2, 2], 'BAC'],
])('groups of priorities %j are served as %s: the highest first, then the lowest vector', (priorities, order) => {
  const key = HwiP_disable();
  for (const [n, interrupt] of [pm.INT_TIM1_HI_UF, pm.INT_TIM2_HI_UF, pm.INT_TIM3_HI_UF].entries()) {
    serve(interrupt, () => log.push('ABC'[n]!), priorities[n]);
  }
  for (const timer of [pm.PTM_A, pm.PTM_B, pm.PTM_C]) underflow(timer);
  HwiP_restore(key);
  expect(log.join('')).toBe(order);
});

test.each([
  [3, ['inner', 'outer']],
  [2, ['outer', 'inner']],
  [1, ['outer', 'inner']],
])('only a higher priority pre-empts: %i against 2', (priority, order) => {
  const outer = () => {
    underflow(pm.PTM_B);
    log.push('outer');
  };
  serve(pm.INT_TIM1_HI_UF, outer, 2);
  serve(pm.INT_TIM2_HI_UF, () => log.push('inner'), priority);
  underflow(pm.PTM_A);
  expect(log).toEqual(order);
});

test('a flag that was set earlier interrupts once its group has a priority', () => {
  serve(pm.INT_TIM1_LO_UF, () => log.push('run'), 0);
  underflow(pm.PTM_0);
  expect(errorOf(pm.HALT).message).toMatch(/INT_TIM1_LO_UF has priority 0 in IRQ_PRI1/);
  pm.PRI_TIM1(1);
  expect([...log, pm.IntPriorityGet(pm.INT_TIM1_HI_UF)]).toEqual(['run', 1]);
});

test('clearing a flag withdraws its interrupt', () => {
  serve(pm.INT_TIM1_LO_UF, () => log.push('run'));
  const key = HwiP_disable();
  underflow(pm.PTM_0);
  pm.IntPendClear(pm.INT_TIM1_LO_UF);
  HwiP_restore(key);
  expect(log).toEqual([]);
});

test('a one clears a flag, and nothing sets one', () => {
  poke(pm.TMR256_CTRL, pm.TMRUN);
  device.runFor({ seconds: 1 });
  poke(pm.IRQ_ACT2, 0);
  poke(pm.IRQ_ACT2, pm.IRQ2_2HZ);
  poke(pm.IRQ_ACT1, 0xff);
  expect([peek(pm.IRQ_ACT2), peek(pm.IRQ_ACT1)]).toEqual([0x34, 0]);
});

test('a handler that clears with |= loses the other interrupts, and is told', () => {
  serve(pm.INT_1HZ, () => log.push('1 Hz'));
  pm.IntRegister(pm.INT_2HZ, () => poke(pm.IRQ_ACT2, peek(pm.IRQ_ACT2) | pm.IRQ2_2HZ));
  pm.IntEnable(pm.INT_2HZ);
  poke(pm.TMR256_CTRL, pm.TMRUN);
  device.runFor({ seconds: 1.1 });
  expect(log).toEqual([]);
  expect(device.diagnostics).toMatchObject([{ code: 'INTERRUPT_LOST', message: expect.stringMatching(/INT_1HZ/) }]);
});

test.each([
  ['INTERRUPT_STORM', () => pm.IntRegister(pm.INT_32HZ, () => undefined)],
  ['UNHANDLED_INTERRUPT', () => pm.IntUnregister(pm.INT_32HZ)],
])('%s clears the enable bit, which firmware can set again', (code, spoil) => {
  serve(pm.INT_32HZ, () => undefined);
  spoil();
  poke(pm.TMR256_CTRL, pm.TMRUN);
  expect(errorOf(() => device.runFor({ ms: 40 })).code).toBe(code);
  pm.PRI_TIM256(2);
  expect(peek(pm.IRQ_ENA2) & pm.IRQ2_32HZ).toBe(0);
  serve(pm.INT_32HZ, () => log.push('run'));
  expect(log).toEqual(['run']);
});

test('underflows from before an interrupt was enabled are not counted as lost', () => {
  pm.PTMConfigure(pm.PTM_0, pm.PTM_SOURCE_OSC3, 0);
  pm.PTMStart(pm.PTM_0);
  device.runFor({ ms: 10 });
  serve(pm.INT_TIM1_LO_UF, () => log.push('run'));
  expect([...log, ...codesOf(device)]).toEqual(['run']);
});

describe.each([
  ['INT_TIM3_HI_UF', 31_250, (run: boolean) => (run ? pm.PTMStart : pm.PTMStop)(pm.PTM_C)],
  ['INT_TIM3_PIVOT', 31_250, (run: boolean) => (run ? pm.PTMStart : pm.PTMStop)(pm.PTM_C)],
  ['INT_32HZ', 31_250, (run: boolean) => poke(pm.TMR256_CTRL, Number(run))],
  ['INT_1HZ', 1_000_000, (run: boolean) => poke(pm.TMR256_CTRL, Number(run))],
] as const)('%s, when it is held off', (name, micros, setRunning) => {
  function begin() {
    pm.PTMConfigure(pm.PTM_C, pm.PTM_SOURCE_OSC3, 0);
    pm.PTMPresetSet(pm.PTM_C, 62_499);
    pm.PTMPivotSet(pm.PTM_C, 10);
    pm.PTMLoad(pm.PTM_C);
    serve(pm[name], () => log.push('run'));
    setRunning(true);
  }
  function holdOff(periods: number) {
    const key = HwiP_disable();
    device.runFor({ us: periods * micros });
    HwiP_restore(key);
  }

  test('for less than two periods, loses nothing', () => {
    begin();
    holdOff(1.5);
    expect([...log, ...codesOf(device)]).toEqual(['run']);
  });

  test('for longer, says how many were lost, once for each start', () => {
    begin();
    holdOff(4.5);
    holdOff(3);
    setRunning(false);
    setRunning(true);
    holdOff(2);
    expect(device.diagnostics).toMatchObject(
      [3, 1].map((lost) => ({
        code: 'INTERRUPT_LOST',
        message: expect.stringMatching(`${name} .* so ${lost} interrupt.* ${micros} us`),
      })),
    );
  });

  test('under throwOnDiagnostic, throws and then goes on interrupting', () => {
    device = mini({ throwOnDiagnostic: true });
    begin();
    expect(errorOf(() => holdOff(2.5)).code).toBe('DIAGNOSTIC');
    device.runFor({ us: 2 * micros });
    expect(log).toHaveLength(3);
  });
});

test('a wait for the clock timer says so if that was never started', () => {
  expect(errorOf(pm.HALT).message).not.toMatch('TMRUN');
  serve(pm.INT_1HZ, () => undefined);
  expect(errorOf(pm.HALT).message).toMatch('Set TMRUN in TMR256_CTRL');
});

test.each(['A', 'B', 'C', 'UP', 'DOWN', 'LEFT', 'RIGHT', 'POWER'].map((key, bit) => [key as 'A', bit] as const))(
  'the %s key interrupts when it is pressed, and reads as a low bit %i',
  (key, bit) => {
    serve(pm[`INT_KEY${key}`], () => log.push(`${peek(pm.IRQ_ACT3)} ${peek(pm.KEY_PAD)}`));
    device.pin(pm[`PIN_KEY_${key}`]).play([
      { at: { ms: 1 }, level: 0 },
      { at: { ms: 2 }, level: 1 },
    ]);
    device.runFor({ ms: 3 });
    expect(log).toEqual([`${1 << bit} ${0xff ^ (1 << bit)}`]);
  },
);
