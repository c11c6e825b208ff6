import { createDevice, Power_setDependency, type Device } from 'simplelink-ts';
import * as hw from 'simplelink-ts/cc27xx';
import { PowerLPF3_PERIPH_LGPT0 } from '../../../../../drivers/power/cc27xx/constants';
import { IOC_IOC3_INPEN } from '../../../../../hal/chips/cc27xx/hw/ioc.generated';
import { machine } from '../../../../../hal/core/current';
import { readReg, writeReg } from '../../../../../hal/core/bus/hwreg';
import { gapsOf, watch } from '../../../../drivers/fixture';
import { codesOf } from '../../../../support/fixture';

const { LGPT_CTL_MODE_UP_ONCE: ONCE, LGPT_CTL_MODE_UP_PER: PERIODIC, LGPT_CTL_MODE_UPDWN_PER: UP_DOWN } = hw;
const DIO = 3;

let device: Device;
beforeEach(() => {
  device = createDevice();
  for (const timer of [0, 1, 2, 3]) Power_setDependency(PowerLPF3_PERIPH_LGPT0 + timer);
});

const read = (offset: number, base = hw.LGPT0_BASE) => readReg(base + offset);
const write = (offset: number, value: number, base = hw.LGPT0_BASE) => writeReg(base + offset, value);
/** Joins DIO3 to LGPT0's channel 0. */
const joinPin = () => writeReg(hw.IOC_BASE + 0x100 + 4 * DIO, IOC_IOC3_INPEN | 1);

function start(mode: number, target: number, config = 0, compare = 0) {
  write(hw.LGPT_O_TGT, target);
  write(hw.LGPT_O_C0CC, compare);
  write(hw.LGPT_O_C0CFG, config);
  write(hw.LGPT_O_CTL, mode);
}

test.each([
  [hw.LGPT0_BASE, 0xffff],
  [hw.LGPT1_BASE, 0xffff],
  [hw.LGPT2_BASE, 0xffff],
  [hw.LGPT3_BASE, 0xffffffff],
])('the timer at %i holds counts up to %i', (base, max) => {
  expect(read(hw.LGPT_O_TGT, base)).toBe(max);
  write(hw.LGPT_O_C2CC, 0xffffffff, base);
  expect(read(hw.LGPT_O_C2CCNC, base)).toBe(max);
});

test.each([
  ['edge-aligned', PERIODIC, hw.LGPT_C0CFG_CCACT_SET_ON_0_TGL_ON_CMP, 0, [30, 71, 30]],
  ['prescaled', PERIODIC, hw.LGPT_C0CFG_CCACT_SET_ON_0_TGL_ON_CMP, 9, [300, 710, 300]],
  ['centred', UP_DOWN, hw.LGPT_C0CFG_CCACT_CLR_ON_0_TGL_ON_CMP, 0, [140, 60, 140]],
  ['toggled', PERIODIC, hw.LGPT_C0CFG_CCACT_TGL_ON_CMP, 0, [101, 101, 101]],
  ['pulsed', PERIODIC, hw.LGPT_C0CFG_CCACT_PULSE_ON_CMP, 0, [2, 99, 2]],
])('an output that is %s has its edges at half the rate of the CPU', (_, mode, action, divider, gaps) => {
  joinPin();
  const edges = watch(device, DIO);
  write(hw.LGPT_O_PRECFG, divider << hw.LGPT_PRECFG_TICKDIV_S);
  start(mode, 100, action | hw.LGPT_C0CFG_OUT0, 30);
  device.runFor({ cycles: 5000 });
  expect(gapsOf(edges.map(({ cycle }) => cycle / 2)).slice(0, 3)).toEqual(gaps);
  expect(device.diagnostics).toEqual([]);
});

test.each([
  [hw.LGPT_IOCTL_OUT0_NRM, [0, 1]],
  [hw.LGPT_IOCTL_OUT0_LOW, [0, 0]],
  [hw.LGPT_IOCTL_OUT0_HIGH, [1, 1]],
  [hw.LGPT_IOCTL_OUT0_INV, [1, 0]],
])('IOCTL of %i shows a low and a high output as %j', (override, levels) => {
  joinPin();
  write(hw.LGPT_O_IOCTL, override);
  const shown = [hw.LGPT_OUTCTL_CLROUT0, hw.LGPT_OUTCTL_SETOUT0].map((bit) => {
    write(hw.LGPT_O_OUTCTL, bit);
    return device.pin(DIO).level;
  });
  expect(shown).toEqual(levels);
});

test('a one-shot stops at its target and clears its mode', () => {
  start(ONCE, 100);
  device.runFor({ ms: 1 });
  expect([read(hw.LGPT_O_CNTR), read(hw.LGPT_O_CTL), read(hw.LGPT_O_RIS) & hw.LGPT_RIS_TGT]).toEqual([100, 0, 1]);
});

test('a pipeline value moves on at zero, unless a write of the mode drops it', () => {
  start(PERIODIC, 100);
  write(hw.LGPT_O_PTGT, 50);
  expect(read(hw.LGPT_O_TGT)).toBe(100);
  device.runFor({ cycles: 202 });
  expect(read(hw.LGPT_O_TGT)).toBe(50);
  write(hw.LGPT_O_PTGT, 70);
  write(hw.LGPT_O_CTL, PERIODIC);
  device.runFor({ ms: 1 });
  expect(read(hw.LGPT_O_TGT)).toBe(50);
});

test('a single capture keeps the first edge, and only the clearing address clears its flag', () => {
  joinPin();
  start(PERIODIC, 0xffff, hw.LGPT_C0CFG_CCACT_SET_ON_CAPT_DIS | hw.LGPT_C0CFG_INPUT_IO | hw.LGPT_C0CFG_EDGE_BOTH);
  for (const level of [1, 0] as const) {
    device.runFor({ cycles: 1000 });
    device.pin(DIO).drive(level);
  }
  const flag = () => read(hw.LGPT_O_RIS) & hw.LGPT_RIS_C0CC;
  expect([read(hw.LGPT_O_C0CCNC), flag(), read(hw.LGPT_O_C0CC), flag()]).toEqual([500, hw.LGPT_RIS_C0CC, 500, 0]);
});

test.each([
  ['the system clock', hw.LGPT_CHFILT_MODE_CLK, 10],
  ['the timer clock', hw.LGPT_CHFILT_MODE_TIMERCLK, 40],
])('a filter on %s passes only a level that lasts LOAD + 1 samples', (_, mode, clocks) => {
  joinPin();
  write(hw.LGPT_O_PRECFG, 3 << hw.LGPT_PRECFG_TICKDIV_S);
  write(hw.LGPT_O_CHFILT, mode | (9 << hw.LGPT_CHFILT_LOAD_S));
  start(PERIODIC, 0xffff, hw.LGPT_C0CFG_CCACT_SET_ON_CAPT | hw.LGPT_C0CFG_INPUT_IO | hw.LGPT_C0CFG_EDGE_BOTH);
  const flags = [clocks - 1, clocks].map((length) => {
    device.pin(DIO).drive(1);
    device.runFor({ cycles: 2 * length });
    device.pin(DIO).drive(0);
    device.runFor({ cycles: 1000 });
    return read(hw.LGPT_O_RIS) & hw.LGPT_RIS_C0CC;
  });
  expect([flags, codesOf(device)]).toEqual([[0, hw.LGPT_RIS_C0CC], []]);
});

test('a timer that nothing watches costs no events, and still has the right count a day later', () => {
  start(PERIODIC, 6, hw.LGPT_C0CFG_CCACT_TGL_ON_CMP | hw.LGPT_C0CFG_OUT0);
  const [began, { fired }] = [(device.cycles - 1) >> 1, machine().clock];
  device.runFor({ seconds: 86_400 });
  const counts = Math.floor(device.cycles / 2) - began;
  expect(read(hw.LGPT_O_CNTR)).toBe(counts % 7);
  expect(machine().clock.fired - fired).toBeLessThan(3);
});

test.each([
  [0, []],
  [hw.LGPT_RIS_C0CC, ['EDGE_LOST']],
])('with an IMASK of %i, a capture over an unread one reports %j', (mask, codes) => {
  joinPin();
  write(hw.LGPT_O_IMASK, mask);
  start(PERIODIC, 0xffff, hw.LGPT_C0CFG_CCACT_SET_ON_CAPT | hw.LGPT_C0CFG_INPUT_IO | hw.LGPT_C0CFG_EDGE_BOTH);
  for (const level of [1, 0] as const) {
    device.pin(DIO).drive(level);
    device.runFor({ cycles: 100 });
  }
  expect(codesOf(device)).toEqual(codes);
});

test('a target at the count is met, and not reported', () => {
  write(hw.LGPT_O_PRECFG, 255 << hw.LGPT_PRECFG_TICKDIV_S);
  start(ONCE, 1000);
  device.runFor({ cycles: 2 * 256 * 10.5 });
  write(hw.LGPT_O_TGT, 10);
  device.runFor({ ms: 1 });
  expect([read(hw.LGPT_O_CNTR), read(hw.LGPT_O_CTL), codesOf(device)]).toEqual([10, 0, []]);
});

test('a target below the count is reported', () => {
  start(PERIODIC, 1000);
  device.runFor({ cycles: 1000 });
  write(hw.LGPT_O_TGT, 100);
  expect(codesOf(device)).toEqual(['HARDWARE_MISUSE']);
});

test.each([
  ['quadrature decoding', hw.LGPT_O_CTL, hw.LGPT_CTL_MODE_QDEC],
  ['a synchronised start', hw.LGPT_O_CTL, hw.LGPT_CTL_MODE_SYNC_UP_PER],
  ['the event fabric', hw.LGPT_O_C0CFG, hw.LGPT_C0CFG_CCACT_SET_ON_CAPT | hw.LGPT_C0CFG_EDGE_RISE],
  ['TICKEN', hw.LGPT_O_PRECFG, hw.LGPT_PRECFG_TICKSRC_RISE_TICK],
  ['DMA', hw.LGPT_O_DMA, 1],
  ['dead-band', 0x30, 1],
])('%s is reported as not simulated', (what, offset, value) => {
  write(offset, value, hw.LGPT1_BASE);
  expect(device.diagnostics).toMatchObject([{ code: 'NOT_SIMULATED', message: expect.stringContaining(what) }]);
});
