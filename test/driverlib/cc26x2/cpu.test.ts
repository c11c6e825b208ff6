import { createDevice, readReg, writeReg } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { handle, poweredDevice, SPARE_INT, tickEvery } from '../../hal/fixture';
import { codesOf, errorOf } from '../../support/fixture';

test('CPUcpsid and CPUcpsie return the earlier PRIMASK', () => {
  createDevice();
  const results = [lib.CPUcpsid(), lib.CPUcpsid(), lib.CPUprimask(), lib.CPUcpsie(), lib.CPUcpsie(), lib.CPUprimask()];
  expect(results).toEqual([0, 1, 1, 1, 0, 0]);
});

test.each([
  [0x40, 0x40],
  [0xff, 0xe0],
  [0x1f, 0],
])('BASEPRI keeps the top three bits of %i', (written, kept) => {
  createDevice();
  lib.CPUbasepriSet(written);
  expect([lib.CPUbasepriGet(), lib.IntPriorityMaskGet()]).toEqual([kept, kept]);
});

test('the write buffer functions switch their bit of ACTLR', () => {
  createDevice();
  const actlr = () => readReg(lib.CPU_SCS_BASE + lib.CPU_SCS_O_ACTLR);
  lib.CPU_WriteBufferDisable();
  expect(actlr()).toBe(2);
  lib.CPU_WriteBufferEnable();
  expect(actlr()).toBe(0);
});

describe('CPUdelay', () => {
  test('3,000 loops take 250 us', () => {
    const device = createDevice();
    lib.CPUdelay(3000);
    expect(device.micros).toBe(250);
  });

  test("handlers' time comes on top", () => {
    const device = poweredDevice();
    tickEvery(device, 1000, () => lib.CPUdelay(10));
    const before = device.cycles;
    lib.CPUdelay(625);
    expect(device.cycles - before).toBe(2500 + 2 * 41);
  });

  test('0 wraps to 2^32 loops, with a warning', () => {
    const device = createDevice();
    lib.CPUdelay(0);
    expect([device.cycles, codesOf(device)]).toEqual([2 ** 34, ['HARDWARE_MISUSE']]);
  });

  test('a fraction is rejected', () => {
    createDevice();
    expect(errorOf(() => lib.CPUdelay(0.5)).code).toBe('INVALID_ARGUMENT');
  });
});

describe('CPUwfi', () => {
  test('returns once the next interrupt has been handled', () => {
    const device = poweredDevice();
    let ticks = 0;
    const started = tickEvery(device, 48_000, () => ticks++);
    lib.CPUwfi();
    expect([ticks, Math.floor((device.cycles - started) / 48)]).toEqual([1, 1000]);
  });

  test('wakes under PRIMASK without running the handler, and does not sleep while that is pending', () => {
    const device = poweredDevice();
    let ticks = 0;
    const started = tickEvery(device, 1000, () => ticks++);
    lib.CPUcpsid();
    lib.CPUwfi();
    lib.CPUwfi();
    expect([ticks, device.cycles - started]).toEqual([0, 1002]);
  });

  test('sleeps through an interrupt that BASEPRI holds off', () => {
    tickEvery(poweredDevice(), 1000);
    lib.IntPrioritySet(lib.INT_GPT0A, 0x40);
    lib.CPUbasepriSet(0x40);
    expect(errorOf(lib.CPUwfi).code).toBe('DEADLOCK');
  });
});

describe('CPUwfe', () => {
  test('uses up the one event of any number of CPUsev calls', () => {
    createDevice();
    lib.CPUsev();
    lib.CPUsev();
    lib.CPUwfe();
    expect(errorOf(lib.CPUwfe).code).toBe('DEADLOCK');
  });

  test('is woken by an interrupt, whose return is an event for the next call', () => {
    let ticks = 0;
    tickEvery(poweredDevice(), 1000, () => ticks++);
    const counts = [1, 2, 3].map(() => {
      lib.CPUwfe();
      return ticks;
    });
    expect(counts).toEqual([1, 1, 2]);
  });

  test('is not woken by an interrupt that PRIMASK holds off', () => {
    tickEvery(poweredDevice(), 1000);
    lib.CPUcpsid();
    expect(errorOf(lib.CPUwfe).code).toBe('DEADLOCK');
  });

  test.each([0, 500])('with SEVONPEND, a disabled interrupt that pends is an event, %i loops earlier too', (loops) => {
    const device = poweredDevice();
    writeReg(lib.NVIC_SYS_CTRL, lib.NVIC_SYS_CTRL_SEVONPEND);
    tickEvery(device, 1000);
    lib.IntDisable(lib.INT_GPT0A);
    if (loops) lib.CPUdelay(loops);
    lib.CPUwfe();
    expect(lib.IntPendGet(lib.INT_GPT0A)).toBe(true);
  });

  test('no event survives a reset', () => {
    const device = createDevice();
    handle(SPARE_INT, lib.CPUsev);
    lib.IntPendSet(SPARE_INT);
    device.reset();
    expect(errorOf(lib.CPUwfe).code).toBe('DEADLOCK');
  });
});
