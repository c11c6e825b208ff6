import fc from 'fast-check';
import { HWREGH } from 'simplelink-ts';
import * as pm from 'simplelink-ts/pokemon-mini';
import { codesOf, errorOf } from '../../support/fixture';
import { gapsOf, HZ, mini, peek, poke, serve } from '../../hal/chips/pokemon-mini/fixture';

const { PTM_A, PTM_B, PTM_C, PTM_SOURCE_OSC1: OSC1, PTM_SOURCE_OSC3: OSC3 } = pm;
const YEAR = 365 * 86_400;

function start(timer: number, source: number, prescale: number, preset: number) {
  pm.PTMConfigure(timer, source, prescale);
  pm.PTMPresetSet(timer, preset);
  pm.PTMLoad(timer);
  pm.PTMStart(timer);
}

describe('the oscillators', () => {
  const osc1Ticks = (cycle: number) => (BigInt(cycle) * 32_768n) / 4_000_000n;

  test('do not drift apart, over a year or to the end of virtual time', () => {
    const spans = fc.oneof(fc.constant(YEAR * HZ), fc.integer({ min: YEAR * HZ, max: 2 ** 53 - 2 ** 24 }));
    fc.assert(
      fc.property(spans, (cycles) => {
        const device = mini();
        poke(pm.TMR256_CTRL, pm.TMRUN);
        start(PTM_A, OSC1, 0, 65_520);
        const slowStart = device.cycles - 1;
        start(PTM_B, OSC3, 0, 65_520);
        const fastStart = device.cycles - 1;
        device.runFor({ cycles });
        const now = device.cycles;
        expect(pm.PTMCountGet(PTM_A)).toBe(65_520 - Number((osc1Ticks(now) - osc1Ticks(slowStart)) % 65_521n));
        expect(pm.PTMCountGet(PTM_B)).toBe(65_520 - Number((BigInt(now + 1 - fastStart) / 2n) % 65_521n));
        expect(peek(pm.TMR256_CNT)).toBe(Number((osc1Ticks(now + 2) / 128n) % 256n));
        expect(pm.SecondsTimerGet()).toBe(Number((osc1Ticks(now + 4) / 32_768n) % 2n ** 24n));
      }),
      { numRuns: 20 },
    );
  });

  test("put OSC1's events on the exact cycle after seventy years", () => {
    const device = mini();
    device.runFor({ seconds: 70 * YEAR });
    const times: number[] = [];
    serve(pm.INT_TIM1_HI_UF, () => times.push(device.cycles));
    start(PTM_A, OSC1, 0, 6);
    const first = osc1Ticks(device.cycles - 1);
    device.runUntil(() => times.length === 200);
    expect(times).toEqual(times.map((_, n) => Number(((first + 7n * BigInt(n + 1)) * 4_000_000n + 32_767n) / 32_768n)));
  });

  test('stopping OSC3 pauses its timers and no others', () => {
    const device = mini();
    start(PTM_A, OSC3, 7, 50_000);
    start(PTM_B, OSC1, 7, 50_000);
    device.runFor({ cycles: 4096 * 10 });
    pm.OSC3Disable();
    device.runFor({ seconds: 2 });
    expect([pm.PTMCountGet(PTM_A), pm.PTMCountGet(PTM_B)]).toEqual([49_990, 50_000 - 514]);
    pm.OSC3Enable();
    device.runFor({ cycles: 4096 * 10 });
    expect(pm.PTMCountGet(PTM_A)).toBe(49_980);
    expect(device.diagnostics).toEqual([]);
  });

  test('stopping OSC3 under the CPU is reported', () => {
    const device = mini();
    poke(pm.SYS_CTRL3, peek(pm.SYS_CTRL3) & ~pm.OSCC);
    expect(device.diagnostics).toMatchObject([{ code: 'HARDWARE_MISUSE', message: expect.stringMatching(/CLKCHG/) }]);
  });
});

describe('HALT and SLP', () => {
  function sleepUntilKey(instruction: () => void) {
    const device = mini();
    poke(pm.TMR256_CTRL, pm.TMRUN);
    start(PTM_A, OSC1, 7, 50_000);
    start(PTM_B, OSC3, 7, 50_000);
    serve(pm.INT_KEYPOWER, () => undefined);
    device.pin(pm.PIN_KEY_POWER).play([{ at: { seconds: 2.5 }, level: 0 }]);
    const trace = device.trace();
    instruction();
    const states = trace.events.flatMap((event) => (event.kind === 'power' ? [event.state] : []));
    const counts = () => [pm.SecondsTimerGet(), peek(pm.TMR256_CNT), pm.PTMCountGet(PTM_A), pm.PTMCountGet(PTM_B)];
    return { device, states, counts };
  }
  const AFTER_2500_MS = [2, 128, 50_000 - 640, 50_000 - 2441];

  test('HALT idles, and leaves every timer running', () => {
    const { states, counts } = sleepUntilKey(pm.HALT);
    expect(states).toEqual(['idle', 'active']);
    expect(counts()).toEqual(AFTER_2500_MS);
  });

  test('SLP stands by, and every timer resumes where it was', () => {
    const { device, states, counts } = sleepUntilKey(pm.SLP);
    expect(states).toEqual(['standby', 'active']);
    expect(counts()).toEqual([0, 0, 50_000, 50_000]);
    device.runFor({ seconds: 2.5 });
    expect(counts()).toEqual(AFTER_2500_MS);
  });

  test('a timer ends HALT, but not SLP', () => {
    const device = mini();
    serve(pm.INT_1HZ, () => undefined);
    poke(pm.TMR256_CTRL, pm.TMRUN);
    expect(errorOf(pm.SLP)).toMatchObject({ code: 'DEADLOCK', message: expect.stringMatching(/only a key/) });
    pm.HALT();
    expect(Math.floor(device.micros / 1000)).toBe(1000);
  });

  test('timers that nothing listens to do not keep a hopeless HALT going', () => {
    mini({ maxWaitEvents: 20 });
    poke(pm.TMR256_CTRL, pm.TMRUN);
    start(PTM_C, OSC3, 0, 10);
    expect(errorOf(pm.HALT).code).toBe('DEADLOCK');
  });
});

describe('the seconds timer', () => {
  test('runs from power-up, low byte first, and wraps at 24 bits', () => {
    const device = mini();
    device.runFor({ seconds: 0x123456 });
    expect([0x2009, 0x200a, 0x200b].map(peek)).toEqual([0x56, 0x34, 0x12]);
    expect(HWREGH(pm.SEC_CNT).value).toBe(0x3456);
    device.runFor({ seconds: 2 ** 24 - 0x123456 + 1 });
    expect(pm.SecondsTimerGet()).toBe(1);
  });

  test('is paused by bit 0 and cleared by bit 1, which reads as 0', () => {
    const device = mini();
    device.runFor({ seconds: 3.5 });
    poke(0x2008, 0);
    device.runFor({ seconds: 10 });
    expect([peek(0x2008), pm.SecondsTimerGet()]).toEqual([0, 3]);
    poke(0x2008, 1);
    device.runFor({ seconds: 0.6 });
    expect(pm.SecondsTimerGet()).toBe(4);
    poke(0x2008, 3);
    device.runFor({ seconds: 0.95 });
    expect([peek(0x2008), pm.SecondsTimerGet()]).toEqual([1, 0]);
  });

  test.each([1, 2, 3, 4])('is read whole %i cycles before a carry', (early) => {
    mini().runFor({ cycles: 0x10000 * HZ - early });
    expect([0xffff, 0x10000]).toContain(pm.SecondsTimerGet());
  });

  test('can be waited for', () => {
    const device = mini({ maxWaitEvents: 2000 });
    device.runUntil(() => peek(pm.SEC_CNT_MID) === 2);
    expect(Math.floor(device.micros / 1000)).toBe(512_000);
  });
});

describe('a programmable timer', () => {
  test('takes one more step when it is paused, and resumes from there', () => {
    const device = mini();
    start(PTM_A, OSC3, 7, 1000);
    device.runFor({ cycles: 4096 * 5.5 });
    pm.PTMStop(PTM_A);
    expect(pm.PTMCountGet(PTM_A)).toBe(995);
    device.runFor({ seconds: 1 });
    expect(pm.PTMCountGet(PTM_A)).toBe(994);
    pm.PTMStart(PTM_A);
    device.runFor({ cycles: 4096 * 4 });
    expect(pm.PTMCountGet(PTM_A)).toBe(990);
  });

  test('may underflow on that last step', () => {
    const device = mini();
    start(pm.PTM_3, OSC3, 7, 0);
    pm.PTMPresetSet(pm.PTM_3, 77);
    pm.PTMStop(pm.PTM_3);
    device.runFor({ seconds: 1 });
    expect([pm.PTMCountGet(pm.PTM_3), pm.IntPendGet(pm.INT_TIM2_HI_UF)]).toEqual([77, true]);
  });

  test('takes a new preset at its next underflow', () => {
    const device = mini();
    const times = [0];
    serve(pm.INT_TIM1_HI_UF, () => times.push(device.cycles));
    start(PTM_A, OSC3, 0, 999);
    times[0] = device.cycles - 1;
    pm.PTMPresetSet(PTM_A, 49);
    device.runUntil(() => times.length === 4);
    expect(gapsOf(times)).toEqual([2000, 100, 100]);
  });

  test('sounds the speaker from its pivot to its underflow', () => {
    const device = mini();
    pm.PTMPivotSet(PTM_C, 999);
    start(PTM_C, OSC3, 0, 4544);
    device.runFor({ cycles: 9090 * 1e6 + 8000 });
    const speaker = device.pin(pm.PIN_SPEAKER);
    expect(speaker.level).toBe(1);
    const times: number[] = [];
    speaker.onChange((_, cycle) => times.push(cycle));
    device.runUntil(() => times.length === 4);
    expect(gapsOf(times)).toEqual([7090, 2000, 7090]);
  });

  test.each([
    ['the gate that the BIOS closes', () => poke(pm.TMR1_OSC, 0), /TMR_OSC3_ENA/],
    ['its prescaler', () => poke(pm.TMR2_SCALE, 0), /PRPRT/],
    ['an internal clock', () => poke(pm.TMR2_CTRL_L, pm.MODE16_B | pm.CKSEL2), /CKSEL/],
    ['OSC3', pm.OSC3Disable, /OSC3 is off/],
  ])('that is started without %s stands still, and says so', (_, spoil, mend) => {
    const device = mini();
    pm.PTMConfigure(PTM_B, OSC3, 0);
    pm.PTMLoad(PTM_B);
    spoil();
    pm.PTMStart(PTM_B);
    device.runFor({ ms: 1 });
    expect(pm.PTMCountGet(PTM_B)).toBe(0xffff);
    expect(device.diagnostics).toMatchObject([{ code: 'HARDWARE_MISUSE', message: expect.stringMatching(mend) }]);
    expect(errorOf(pm.HALT).message).toMatch(mend);
  });

  test('may be given its clock just after its start', () => {
    const device = mini();
    poke(pm.TMR1_SCALE, pm.PRPRT0);
    poke(pm.TMR1_CTRL_L, pm.PTRUN0);
    poke(pm.TMR1_OSC, pm.TMR_OSC3_ENA);
    device.runFor({ ms: 1 });
    expect(device.diagnostics).toEqual([]);
  });

  test("of 16 bits ignores its high half's run bit, and says so", () => {
    const device = mini();
    pm.PTMConfigure(PTM_A, OSC3, 0);
    poke(pm.TMR1_CTRL_H, pm.PTRUN1 | pm.PSET1);
    device.runFor({ ms: 1 });
    expect([pm.PTMCountGet(PTM_A), peek(pm.TMR1_CTRL_H), ...codesOf(device)]).toEqual([0, 0, 'HARDWARE_MISUSE']);
  });

  test.each([
    ['an unknown timer', () => pm.PTMStart(6)],
    ['an unknown source', () => pm.PTMConfigure(PTM_A, 2, 0)],
    ['a prescale of 8', () => pm.PTMConfigure(PTM_A, OSC3, 8)],
    ['9 bits for a half', () => pm.PTMPresetSet(pm.PTM_1, 256)],
    ['a fraction', () => pm.PTMPivotSet(PTM_C, 2272.5)],
    ['an unknown interrupt', () => pm.IntEnable(4)],
    ['a priority of 4', () => pm.IntPrioritySet(pm.INT_1HZ, 4)],
    ['a handler that is no function', () => pm.IntRegister(pm.INT_1HZ, null as never)],
  ])('rejects %s before any access', (_, call) => {
    const device = mini();
    expect([errorOf(call).code, device.cycles]).toEqual(['INVALID_ARGUMENT', 0]);
  });
});

test('a reset gives the state that the BIOS leaves', () => {
  const device = mini();
  const addresses = [pm.SYS_CTRL3, pm.SEC_CTRL, pm.TMR1_OSC, pm.IRQ_PRI2, pm.IRQ_ACT1, pm.TMR3_PRE_H, pm.TMR3_CNT_L];
  serve(pm.INT_32HZ, () => undefined);
  poke(pm.TMR256_CTRL, pm.TMRUN);
  pm.PTMPivotSet(PTM_C, 0xffff);
  start(PTM_C, OSC1, 0, 100);
  pm.OSC3Disable();
  device.runFor({ seconds: 5.7 });
  const speaker = device.pin(pm.PIN_SPEAKER);
  device.reset();
  device.runFor({ seconds: 1.9 });
  expect(addresses.map(peek)).toEqual([0x0c, 0x01, 0, 0x30, 0, 0xff, 0]);
  expect([pm.SecondsTimerGet(), peek(pm.TMR256_CNT), speaker.level]).toEqual([1, 0, 0]);
});
