// The modes that use a timer's pin: capture, compare and PWM.
import { HWREG, readReg, writeReg, type Device } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf } from '../../../../support/fixture';
import { edgesOf, poweredDevice, start } from '../../../fixture';

const { GPT1_BASE: GPT, TIMER_A, TIMER_B, TIMER_BOTH, TIMER_CFG_A_PWM: PWM } = lib;
const { TIMER_EVENT_POS_EDGE: RISING, TIMER_EVENT_NEG_EDGE: FALLING, TIMER_EVENT_BOTH_EDGES: BOTH } = lib;
const [PIN_A, PIN_B] = [10, 11];

let device: Device;
beforeEach(() => {
  device = poweredDevice();
  lib.IOCPortConfigureSet(PIN_A, lib.IOC_PORT_MCU_PORT_EVENT2, lib.IOC_STD_INPUT);
  lib.IOCPortConfigureSet(PIN_B, lib.IOC_PORT_MCU_PORT_EVENT3, lib.IOC_STD_INPUT);
});

const runTo = (cycle: number) => device.runFor({ cycles: cycle - device.cycles });
const flags = () => lib.TimerIntStatus(GPT, false);
const value = () => lib.TimerValueGet(GPT, TIMER_A);

/** Gives both halves a mode, and 24-bit load and match values. */
function setUp(mode: number, load: number, match = 0xffffff) {
  lib.TimerConfigure(GPT, lib.TIMER_CFG_SPLIT_PAIR | mode | (mode << 8));
  lib.TimerPrescaleSet(GPT, TIMER_BOTH, load >>> 16);
  lib.TimerLoadSet(GPT, TIMER_BOTH, load & 0xffff);
  lib.TimerPrescaleMatchSet(GPT, TIMER_BOTH, match >>> 16);
  lib.TimerMatchSet(GPT, TIMER_BOTH, match & 0xffff);
}

/** Plays edges on A's pin, the first a rising one, at these cycles after `origin`. */
function play(origin: number, ...cycles: number[]) {
  const edges = cycles.map((at, n) => ({ at: { cycles: origin + at - device.cycles }, level: n % 2 ? 0 : 1 }) as const);
  device.pin(PIN_A).play(edges);
}

function pulses(count: number) {
  play(device.cycles, ...Array.from({ length: 2 * count }, (_, n) => 10 * n));
  device.runFor({ cycles: 20 * count });
}

function onCaptureEvent(handler: () => void) {
  lib.TimerIntRegister(GPT, TIMER_A, () => {
    handler();
    lib.TimerIntClear(GPT, lib.TIMER_CAPA_EVENT);
  });
  lib.TimerIntEnable(GPT, lib.TIMER_CAPA_EVENT);
}

/** Starts both halves, and gives a pin's edges as "level@cycle". `midway` runs 30 cycles in. */
function waveform(cycles: number, { dio = PIN_A, midway = (): void => undefined } = {}) {
  const edges = edgesOf(device, dio);
  const started = start(device, GPT, TIMER_BOTH);
  runTo(started + 30);
  midway();
  runTo(started + cycles);
  return edges.map(([level, cycle]) => `${level}@${cycle - started}`).join(' ');
}

describe('edge count', () => {
  test.each([
    ['rising', RISING, 2],
    ['falling', FALLING, 1],
    ['both', BOTH, 3],
  ])('counts %s edges, and not time', (_, event, count) => {
    setUp(lib.TIMER_CFG_A_CAP_COUNT_UP, 100, 50);
    lib.TimerEventControl(GPT, TIMER_A, event);
    play(start(device, GPT), 10, 20, 30);
    device.runFor({ ms: 1 });
    expect(value()).toBe(count);
  });

  test('down: flags after load minus match edges, across the prescaler, then reloads and stops', () => {
    setUp(lib.TIMER_CFG_A_CAP_COUNT, 0x10001, 0xfffd);
    start(device, GPT);
    pulses(3);
    expect([value(), flags()]).toEqual([0xfffe, 0]);
    pulses(3);
    expect([value(), flags(), readReg(GPT + lib.GPT_O_CTL)]).toEqual([0x10001, lib.TIMER_CAPA_MATCH, 0]);
  });

  test('up: flags at the match value, and goes on from 0', () => {
    setUp(lib.TIMER_CFG_A_CAP_COUNT_UP, 100, 4);
    start(device, GPT);
    pulses(6);
    expect([value(), flags()]).toEqual([2, lib.TIMER_CAPA_MATCH]);
  });

  test.each([
    [1, 0, ['EDGE_LOST']],
    [2, 1, []],
  ])('a pulse of %i clocks counts %i times', (width, count, codes) => {
    setUp(lib.TIMER_CFG_A_CAP_COUNT_UP, 100, 50);
    play(start(device, GPT), 10, 10 + width);
    device.runFor({ cycles: 100 });
    expect([value(), codesOf(device)]).toEqual([count, codes]);
  });
});

describe('edge time', () => {
  test.each([
    ['up', lib.TIMER_CFG_A_CAP_TIME_UP, [100, 0x12345, 7]],
    ['down', lib.TIMER_CFG_A_CAP_TIME, [0x1ffff - 100, 0x1ffff - 0x12345, 0x1ffff - 7]],
  ])('%s: captures 24 bits at each edge, across a wrap, and flags two clocks later', (_, mode, counts) => {
    setUp(mode, 0x1ffff);
    lib.TimerEventControl(GPT, TIMER_A, BOTH);
    const seen: number[][] = [];
    onCaptureEvent(() => seen.push([device.cycles - started, value()]));
    const started = start(device, GPT);
    const times = [100, 0x12345, 0x20007];
    play(started, ...times);
    runTo(started + 0x30000);
    expect([seen, flags(), codesOf(device)]).toEqual([times.map((at, n) => [at + 2, counts[n]]), 0, []]);
  });

  test('TnR holds the capture while TnV runs on', () => {
    setUp(lib.TIMER_CFG_A_CAP_TIME_UP, 0xffff);
    const started = start(device, GPT);
    play(started, 40, 60);
    runTo(started + 500);
    expect([readReg(GPT + lib.GPT_O_TAV), value()]).toEqual([500, 40]);
  });

  test('a capture over one that was not handled is reported', () => {
    setUp(lib.TIMER_CFG_A_CAP_TIME_UP, 0xffff);
    lib.TimerIntEnable(GPT, lib.TIMER_CAPA_EVENT);
    play(start(device, GPT), 10, 20, 30);
    device.runFor({ cycles: 100 });
    expect([value(), codesOf(device)]).toEqual([30, ['EDGE_LOST']]);
  });

  test('a disabled timer captures nothing', () => {
    setUp(lib.TIMER_CFG_A_CAP_TIME_UP, 0xffff);
    pulses(1);
    start(device, GPT);
    device.runFor({ cycles: 100 });
    expect(flags()).toBe(0);
  });
});

describe('PWM', () => {
  test.each([
    ['high from the reload to the match', 99, 74, 200, '1@0 0@25 1@100 0@125 1@200'],
    ['high for one cycle', 99, 98, 150, '1@0 0@1 1@100 0@101'],
    ['low for one cycle', 99, 0, 150, '1@0 0@99 1@100'],
    ['24 bits wide', 0x2ffff, 0x1ffff, 0x30000, '1@0 0@65536 1@196608'],
    ['always low when match equals load', 99, 99, 500, ''],
    ['always high when match is above load', 99, 100, 500, '1@0'],
  ])('is %s, with no timeout flag', (_, load, match, cycles, expected) => {
    setUp(PWM, load, match);
    expect([waveform(cycles), flags() & 0x101, codesOf(device)]).toEqual([expected, 0, []]);
  });

  test('TnPWML inverts its own half', () => {
    setUp(PWM, 99, 74);
    lib.TimerLevelControl(GPT, TIMER_B, true);
    expect([device.pin(PIN_A).level, device.pin(PIN_B).level]).toEqual([0, 1]);
    expect(waveform(150, { dio: PIN_B })).toBe('0@0 1@25 0@100 1@125');
  });

  test.each([
    ['rising', false, RISING, [100, 200]],
    ['falling', false, FALLING, [25, 125]],
    ['both', false, BOTH, [25, 100, 125, 200]],
    ['rising', true, RISING, [100, 200]],
    ['falling', true, FALLING, [25, 125]],
  ])('interrupts at the %s edges of the signal before inversion (inverted: %p)', (_, inverted, event, expected) => {
    setUp(PWM, 99, 74);
    lib.TimerEventControl(GPT, TIMER_A, event);
    lib.TimerLevelControl(GPT, TIMER_A, inverted);
    const started = start(device, GPT);
    const times: number[] = [];
    lib.TimerIntClear(GPT, lib.TIMER_CAPA_EVENT);
    onCaptureEvent(() => times.push(device.cycles - started));
    runTo(started + 210);
    expect(times).toEqual(expected);
  });

  test('flags nothing without TnPWMIE', () => {
    setUp(PWM, 99, 74);
    HWREG(GPT + lib.GPT_O_TAMR).value &= ~lib.GPT_TAMR_TAPWMIE;
    runTo(start(device, GPT) + 500);
    expect(flags()).toBe(0);
  });

  test.each([
    ['at once, which can miss an edge', 49, 89, lib.TIMER_MATCHUPDATE_NEXTCYCLE, '1@0 0@110'],
    ['at the timeout with TnMRSU', 49, 89, lib.TIMER_MATCHUPDATE_TIMEOUT, '1@0 0@50 1@100 0@110'],
    ['from 0 %', 99, 89, lib.TIMER_MATCHUPDATE_TIMEOUT, '1@100 0@110'],
    ['from 100 % to 0 %', 100, 99, lib.TIMER_MATCHUPDATE_TIMEOUT, '1@0 0@100'],
  ])('takes a new duty %s', (_, before, after, mode, expected) => {
    setUp(PWM, 99, before);
    lib.TimerMatchUpdateMode(GPT, TIMER_A, mode);
    expect(waveform(150, { midway: () => lib.TimerMatchSet(GPT, TIMER_A, after) })).toBe(expected);
  });

  test('a load value that acts at once begins a whole period', () => {
    setUp(PWM, 99, 79);
    const midway = () => lib.TimerLoadSet(GPT, TIMER_A, 89);
    expect(waveform(125, { midway })).toBe('1@0 0@20 1@30 0@40 1@120');
  });

  test('a count that is set above the load value raises the output on reaching it', () => {
    setUp(PWM, 99, 79);
    const midway = () => writeReg(GPT + lib.GPT_O_TAV, 109);
    expect(waveform(100, { midway })).toBe('1@0 0@20 1@40 0@60');
  });

  test('SYNC begins a new period', () => {
    setUp(PWM, 99, 79);
    const midway = () => lib.TimerSynchronize(lib.GPT0_BASE, lib.TIMER_1A_SYNC);
    expect(waveform(135, { midway })).toBe('1@0 0@20 1@30 0@50 1@130');
  });

  test.each([
    ["A's pin shows the AND of both", PIN_A, '1@0 0@10 1@40 0@50 1@120 0@130'],
    ["B's pin shows B alone", PIN_B, '1@0 0@10 1@40 0@50 1@80 0@90 1@120 0@130'],
  ])('with CCP AND, %s', (_, dio, expected) => {
    // A is high for 60 of 100 cycles, and B for 10 of 40.
    setUp(PWM, 99, 39);
    lib.TimerLoadSet(GPT, TIMER_B, 39);
    lib.TimerMatchSet(GPT, TIMER_B, 29);
    lib.TimerCcpCombineEnable(GPT);
    expect(waveform(135, { dio })).toBe(expected);
  });
});

test.each([
  ['DIS_CMP', ''],
  ['TOG_ON_TO', '1@100 0@200'],
  ['CLR_ON_TO', ''],
  ['SET_ON_TO', '1@100'],
  ['SETTOG_ON_TO', '1@0 0@100 1@200'],
  ['CLRTOG_ON_TO', '1@100 0@200'],
  ['SETCLR_ON_TO', '1@0 0@100'],
  ['CLRSET_ON_TO', '1@100'],
] as const)('the compare action %s gives "%s"', (action, expected) => {
  setUp(lib.TIMER_CFG_A_PERIODIC, 99);
  HWREG(GPT + lib.GPT_O_TAMR).value |= lib[`GPT_TAMR_TCACT_${action}`];
  expect(waveform(250)).toBe(expected);
});

test('a compare action that acts immediately does so on a running timer too', () => {
  setUp(lib.TIMER_CFG_A_PERIODIC, 99, 0xffff);
  const midway = () => writeReg(GPT + lib.GPT_O_TAMR, lib.TIMER_CFG_A_PERIODIC | lib.GPT_TAMR_TCACT_SETCLR_ON_TO);
  expect(waveform(250, { midway })).toBe('1@30 0@100');
});
