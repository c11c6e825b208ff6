// A test for each row of the console's documented tables. Addresses and bits are written out, to check our constants too.
import { HWREGH } from 'simplelink-ts';
import * as pm from 'simplelink-ts/pokemon-mini';
import { gapsOf, HZ, mini, peek, poke, serve } from '../../hal/chips/pokemon-mini/fixture';

/** Scale, source and control addresses of each pair. Preset, pivot and count follow the control bytes. */
const PAIRS = [
  [0x2018, 0x2019, 0x2030],
  [0x201a, 0x201b, 0x2038],
  [0x201c, 0x201d, 0x2048],
] as const;
const TIMERS = ['PTM0', 'PTM1', 'PTM2', 'PTM3', 'PTM4', 'PTM5', 'PTM0-1', 'PTM2-3', 'PTM4-5'];

/** Starts a timer by its name, in one last write, and returns the function that reads its count. */
function start(timer: string, { osc1 = false, prescale = 0, preset = 0xff, pivot = 0 }) {
  const index = Number(timer[3]);
  const [half, wide] = [index & 1, timer.includes('-')];
  const [scale, source, control] = PAIRS[index >> 1]!;
  const put = (offset: number, value: number) => {
    if (wide) HWREGH(control + offset).value = value;
    else poke(control + offset + half, value);
  };
  poke(0x2019, 0x30);
  if (osc1) poke(source, peek(source) | (1 << half));
  poke(scale, (8 | prescale) << (4 * half));
  put(2, preset);
  put(4, pivot);
  poke(control + half, wide ? 0x86 : 0x06);
  return () => (wide ? HWREGH(control + 6).value : peek(control + 6 + half));
}

const RATES = [
  [32768, 2_000_000],
  [16384, 500_000],
  [8192, 125_000],
  [4096, 62_500],
  [2048, 31_250],
  [1024, 15_625],
  [512, 3906.25],
  [256, 976.5625],
].flatMap(([osc1, osc3], prescale) => [
  { source: 'OSC1', prescale, hz: osc1! },
  { source: 'OSC3', prescale, hz: osc3! },
]);

describe.each(RATES)('prescale $prescale of $source', ({ source, prescale, hz }) => {
  const osc1 = source === 'OSC1';

  test.each(TIMERS)(`steps %s at ${hz} Hz`, (timer) => {
    const device = mini();
    const preset = timer.includes('-') ? 65_520 : 250;
    const count = start(timer, { osc1, prescale, preset });
    device.runFor({ seconds: 16 });
    expect(count()).toBe(preset - ((16 * hz) % (preset + 1)));
  });

  test(`underflows every 4,096 steps of ${hz} Hz`, () => {
    const device = mini();
    const times: number[] = [];
    serve(pm.INT_TIM1_HI_UF, () => times.push(device.cycles));
    start('PTM0-1', { osc1, prescale, preset: 4095 });
    device.runUntil(() => times.length === 4);
    expect(gapsOf(times)).toEqual(Array(3).fill((4096 * HZ) / hz));
  });
});

describe.each([
  ['PTM0', 'underflow', 'TU0', 'TIM1_LO_UF', 0x04, 'TIM1', 2, 0x2126],
  ['PTM1', 'underflow', 'TU1', 'TIM1_HI_UF', 0x08, 'TIM1', 2, 0x2120],
  ['PTM2', 'underflow', 'TU2', 'TIM2_LO_UF', 0x10, 'TIM2', 4, 0x211a],
  ['PTM3', 'underflow', 'TU3', 'TIM2_HI_UF', 0x20, 'TIM2', 4, 0x2114],
  ['PTM5', 'underflow', 'TU5', 'TIM3_HI_UF', 0x02, 'TIM3', 0, 0x212c],
  ['PTM5', 'match', 'TC5', 'TIM3_PIVOT', 0x01, 'TIM3', 0, 0x2132],
  ['PTM0-1', 'underflow', 'TU1', 'TIM1_HI_UF', 0x08, 'TIM1', 2, 0x2120],
  ['PTM2-3', 'underflow', 'TU3', 'TIM2_HI_UF', 0x20, 'TIM2', 4, 0x2114],
  ['PTM4-5', 'underflow', 'TU5', 'TIM3_HI_UF', 0x02, 'TIM3', 0, 0x212c],
  ['PTM4-5', 'match', 'TC5', 'TIM3_PIVOT', 0x01, 'TIM3', 0, 0x2132],
] as const)('the %s %s', (timer, event, bit, name, mask, group, shift, entry) => {
  const preset = timer.includes('-') ? 0x10f3 : 0xf3;
  const pivot = timer.includes('-') ? 0x0140 : 0x40;
  const interrupt = pm[`INT_${name}`];

  function arm(enable: number, priorities: number) {
    const device = mini();
    const times: number[] = [];
    pm.IntRegister(interrupt, () => {
      times.push(device.cycles);
      poke(0x2027, mask);
    });
    poke(0x2023, enable);
    poke(0x2020, priorities);
    start(timer, { preset, pivot });
    const began = device.cycles - 1;
    device.runFor({ cycles: 4 * (preset + 1) });
    return times.map((time) => time - began);
  }

  test('has the documented names and vector', () => {
    expect([pm[`F${bit}`], pm[`E${bit}`], pm[`IRQ1_${name}`]]).toEqual([mask, mask, mask]);
    // A cartridge has six bytes for each entry, and that of interrupt 3 is at 0x2108.
    expect(0x2108 + 6 * (interrupt - 3)).toBe(entry);
    mini();
    pm[`PRI_${group}`](2);
    expect([peek(0x2020), pm[`PRI1_${group}`](2)]).toEqual([2 << shift, 2 << shift]);
  });

  test('interrupts on its step in every period', () => {
    const first = 2 * (event === 'match' ? preset - pivot : preset + 1);
    expect(arm(mask, 1 << shift)).toEqual([first, first + 2 * (preset + 1)]);
  });

  test('only sets its flag without its enable bit', () => {
    expect(arm(0, 0xff)).toEqual([]);
    expect(peek(0x2027)).toBe(group === 'TIM3' ? 0x03 : mask);
  });

  test("only sets its flag while its group's priority is 0", () => {
    expect(arm(mask, 0xff & ~(3 << shift))).toEqual([]);
    expect(peek(0x2027) & mask).toBe(mask);
  });
});

test('PTM4 alone has no interrupt', () => {
  const device = mini();
  start('PTM4', { preset: 9, pivot: 3 });
  device.runFor({ ms: 1 });
  expect([0x2027, 0x2028, 0x2029, 0x202a].map(peek)).toEqual([0, 0, 0, 0]);
});

describe.each([
  [1, 0x04, 1_000_000, 7],
  [2, 0x08, 500_000, 6],
  [8, 0x10, 125_000, 4],
  [32, 0x20, 31_250, 2],
] as const)("the clock timer's %i Hz interrupt", (hz, mask, micros, bit) => {
  function run(enable: number, priority: number) {
    const device = mini();
    const seen: { micros: number; count: number }[] = [];
    pm.IntRegister(pm[`INT_${hz}HZ`], () => {
      seen.push({ micros: device.micros, count: peek(0x2041) });
      poke(0x2028, mask);
    });
    poke(0x2024, enable);
    poke(0x2021, pm.PRI2_TIM256(priority));
    poke(0x2040, 0x03);
    device.runFor({ us: 3 * micros });
    return seen;
  }

  test('has the documented names', () => {
    expect([pm[`ECTM${hz}`], pm[`FCTM${hz}`], pm[`IRQ2_${hz}HZ`]]).toEqual([mask, mask, mask]);
    expect([pm.PCTM, pm.PRI2_TIM256(3), pm[`TMD${bit}`]]).toEqual([0xc0, 0xc0, 1 << bit]);
  });

  test(`comes every ${micros} us, as TMD${bit} overflows`, () => {
    expect(run(mask, 1)).toEqual([1, 2, 3].map((n) => ({ micros: n * micros, count: (n << (bit + 1)) & 0xff })));
  });

  test.each([
    ['enable bit', 0, 3],
    ['priority', mask, 0],
  ])('only sets its flag without its %s', (_, enable, priority) => {
    expect(run(enable, priority)).toEqual([]);
    expect(peek(0x2028) & mask).toBe(mask);
  });
});

test.each([1, 2, 3] as const)('the names of timer %i have their addresses', (n) => {
  const [scale, source, control] = PAIRS[n - 1]!;
  expect([pm[`TMR${n}_SCALE`], pm[`TMR${n}_OSC`]]).toEqual([scale, source]);
  for (const [index, name] of (['CTRL', 'PRE', 'PVT', 'CNT'] as const).entries()) {
    const low = control + 2 * index;
    expect([pm[`TMR${n}_${name}`], pm[`TMR${n}_${name}_L`], pm[`TMR${n}_${name}_H`]]).toEqual([low, low, low + 1]);
  }
});
