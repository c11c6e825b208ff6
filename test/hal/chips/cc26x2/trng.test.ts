import { busyUntil, createDevice, readReg, writeReg, type Device } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf, powerUp } from '../../../support/fixture';
import { seededBytes } from '../../../support/entropy';

const { TRNG_NUMBER_READY: READY, TRNG_FRO_SHUTDOWN: SHUTDOWN, TRNG_NEED_CLOCK: BUSY } = lib;
const read = (offset: number) => readReg(lib.TRNG_BASE + offset);
const write = (offset: number, value: number) => writeReg(lib.TRNG_BASE + offset, value);
const both = () => [lib.TRNGNumberGet(lib.TRNG_LOW_WORD), lib.TRNGNumberGet(lib.TRNG_HI_WORD)];
const words = [...new Uint32Array(seededBytes(1, 24).buffer)];

let device: Device;
beforeEach(() => {
  device = createDevice({ seed: 1 });
  powerUp(lib.PRCM_PERIPH_TRNG);
});

/** Enables the generator, and returns the cycle of that write. */
function start(min = 0, max = 1024, divider = 0) {
  lib.TRNGConfigure(min, max, divider);
  lib.TRNGEnable();
  return device.cycles - 1;
}

/** The cycles, counted from the start, at which an interrupt handler is given its first three numbers. */
function arrivals(min: number, max: number, divider: number) {
  const times: number[] = [];
  lib.TRNGIntRegister(() => {
    times.push(device.cycles);
    both();
  });
  lib.TRNGIntEnable(READY);
  const started = start(min, max, divider);
  device.runUntil(() => times.length === 3);
  return times.map((time) => time - started);
}

function gateClock(open: boolean) {
  (open ? lib.PRCMPeripheralRunEnable : lib.PRCMPeripheralRunDisable)(lib.PRCM_PERIPH_TRNG);
  lib.PRCMLoadSet();
}

describe('timing', () => {
  test.each([
    [0, 240_000, 0, 239_872, 239_872],
    [0, 256, 0, 256, 256],
    [0, 0, 0, 2 ** 24, 2 ** 24],
    [0, 512, 15, 8192, 8192],
    [128, 1024, 0, 1024, 128],
    [64, 256, 2, 768, 192],
  ])('settings of (%d, %d, %d) start up in %d cycles and refill in %d', (min, max, divider, first, refill) => {
    expect(arrivals(min, max, divider)).toEqual([first, first + refill, first + 2 * refill]);
    expect(device.diagnostics).toEqual([]);
  });

  test('a number gathered behind an unacknowledged one follows it at once, but a third takes a refill', () => {
    start();
    device.runFor({ seconds: 1 });
    expect([read(lib.TRNG_O_OUT0), read(lib.TRNG_O_OUT1)]).toEqual(words.slice(0, 2));
    lib.TRNGIntClear(READY);
    expect(lib.TRNGIntStatus(false)).toBe(READY);
    expect(both()).toEqual(words.slice(2, 4));
    expect(lib.TRNGStatusGet()).toBe(BUSY);
  });

  test('the block needs its clock until both stages are full, and then schedules nothing', () => {
    expect(lib.TRNGStatusGet()).toBe(0);
    const started = start();
    expect(lib.TRNGStatusGet()).toBe(BUSY);
    device.runFor({ cycles: 1500 });
    expect(lib.TRNGStatusGet()).toBe(BUSY + READY);
    expect(errorOf(lib.CPUwfi).code).toBe('DEADLOCK');
    expect(device.cycles - started).toBe(2048);
    expect(lib.TRNGStatusGet()).toBe(READY);
  });

  test('disabling drops what was gathered, and enabling twice does not', () => {
    start();
    device.runFor({ cycles: 1000 });
    lib.TRNGDisable();
    device.runFor({ cycles: 5000 });
    lib.TRNGEnable();
    device.runFor({ cycles: 1000 });
    expect(lib.TRNGIntStatus(false)).toBe(0);
    lib.TRNGEnable();
    device.runFor({ cycles: 30 });
    expect(lib.TRNGIntStatus(false)).toBe(READY);
  });

  test.each([
    ['its clock', gateClock],
    ['an oscillator', (on: boolean) => write(lib.TRNG_O_FROEN, Number(on))],
  ])('gathering stands still without %s, and then goes on', (_, supply) => {
    start();
    device.runFor({ cycles: 600 });
    supply(false);
    device.runFor({ seconds: 1 });
    supply(true);
    device.runFor({ cycles: 400 });
    expect(lib.TRNGIntStatus(false)).toBe(0);
    device.runFor({ cycles: 30 });
    expect(lib.TRNGIntStatus(false)).toBe(READY);
  });
});

describe('numbers', () => {
  const first = () => {
    powerUp(lib.PRCM_PERIPH_TRNG);
    start();
    while (!(lib.TRNGStatusGet() & READY));
    return both();
  };

  test('a seed fixes them, and without one two devices differ', () => {
    expect(first()).toEqual(words.slice(0, 2));
    expect(device.diagnostics).toEqual([]);
    expect(createDevice().use(first)).not.toEqual(createDevice().use(first));
  });

  test('reading before the first is ready gives 0 and a diagnostic', () => {
    start();
    expect(lib.TRNGNumberGet(lib.TRNG_HI_WORD)).toBe(0);
    expect(device.diagnostics).toMatchObject([{ code: 'HARDWARE_MISUSE', message: expect.stringContaining('OUT1') }]);
  });

  test('reading a half again after the acknowledgement repeats it, with a diagnostic', () => {
    first();
    expect(lib.TRNGNumberGet(lib.TRNG_LOW_WORD)).toBe(words[0]);
    expect(codesOf(device)).toEqual(['HARDWARE_MISUSE']);
  });
});

describe('registers', () => {
  test('a flag latches whatever the mask, and interrupts once it is unmasked', () => {
    const handler = jest.fn(() => lib.TRNGIntDisable(READY));
    const views = () => [lib.TRNGIntStatus(true), read(lib.TRNG_O_IRQSTATMASK), read(lib.TRNG_O_IRQSTAT)];
    expect(views()).toEqual([0, 0, 0]);
    start();
    device.runFor({ cycles: 1100 });
    expect(views()).toEqual([0, 0, 1]);
    lib.TRNGIntEnable(READY);
    expect(views()).toEqual([READY, READY, 1]);
    lib.TRNGIntRegister(handler);
    expect(handler).toHaveBeenCalledTimes(1);
  });

  test.each([
    ['CFG0', lib.TRNG_O_CFG0, 0x10000, 0x40000, 1],
    ['STARTUP_CYCLES', lib.TRNG_O_CTL, 0x10400, 0x40400, 1],
    ['STARTUP_CYCLES, even by the write that disables', lib.TRNG_O_CTL, 0, 0x40000, 0],
    ['NO_LFSR_FB outside test mode', lib.TRNG_O_CTL, 0x40404, 0x40400, 1],
    ['LFSR0 outside test mode', lib.TRNG_O_LFSR0, 5, 0, 1],
    ['the tuning of an oscillator that is on', lib.TRNG_O_FRODETUNE, 1, 0, 1],
  ])('a running generator ignores a change to %s', (_, offset, value, kept, complaints) => {
    start();
    write(offset, value);
    expect(read(offset)).toBe(kept);
    expect(codesOf(device)).toEqual(Array(complaints).fill('HARDWARE_MISUSE'));
  });

  test('oscillators that are shut down stay off, are counted, and raise the flag above the threshold', () => {
    write(lib.TRNG_O_ALARMCNT, 0x3f0200ff);
    write(lib.TRNG_O_ALARMSTOP, 0b0101);
    write(lib.TRNG_O_FROEN, 0xffffff);
    write(lib.TRNG_O_FRODETUNE, 0b0101);
    expect([lib.TRNG_O_FROEN, lib.TRNG_O_FRODETUNE, lib.TRNG_O_ALARMCNT].map(read)).toEqual([0xfffffa, 5, 0x020200ff]);
    expect(lib.TRNGStatusGet()).toBe(0);
    write(lib.TRNG_O_ALARMSTOP, 0b1101);
    write(lib.TRNG_O_ALARMSTOP, 0);
    expect(lib.TRNGStatusGet()).toBe(SHUTDOWN);
    lib.TRNGIntClear(SHUTDOWN);
    expect(lib.TRNGStatusGet()).toBe(0);
  });

  test('test mode needs the clock and opens the shift register, cleared each time', () => {
    write(lib.TRNG_O_CTL, lib.TRNG_CTL_TEST_MODE);
    write(lib.TRNG_O_LFSR1, 5);
    expect([read(lib.TRNG_O_LFSR1), lib.TRNGStatusGet(), codesOf(device)]).toEqual([5, BUSY, ['NOT_SIMULATED']]);
    write(lib.TRNG_O_CTL, 0);
    expect(read(lib.TRNG_O_LFSR1)).toBe(0);
    write(lib.TRNG_O_CTL, lib.TRNG_CTL_TEST_MODE);
    expect(read(lib.TRNG_O_LFSR1)).toBe(0);
  });

  test('a soft reset takes five cycles, restores the registers and stops the generator', () => {
    start();
    lib.TRNGIntEnable(READY);
    write(lib.TRNG_O_FROEN, 1);
    device.runFor({ cycles: 1100 });
    lib.TRNGReset();
    expect(Array.from({ length: 5 }, () => read(lib.TRNG_O_SWRESET))).toEqual([1, 1, 1, 1, 0]);
    device.runFor({ seconds: 1 });
    const offsets = [lib.TRNG_O_CTL, lib.TRNG_O_CFG0, lib.TRNG_O_IRQFLAGMASK, lib.TRNG_O_IRQFLAGSTAT, lib.TRNG_O_OUT0];
    expect([...offsets, lib.TRNG_O_FROEN].map(read)).toEqual([0, 0, 0, 0, 0, 0xffffff]);
  });
});

test('a minimum refill that equals the maximum is valid', () => {
  start(512, 512);
  device.runFor({ ms: 1 });
  expect([lib.TRNGStatusGet() & READY, codesOf(device)]).toEqual([READY, []]);
});

test.each<[string, () => unknown]>([
  ['TRNG is not enabled', () => lib.TRNGIntEnable(READY)],
  ['its interrupt is masked', () => start()],
  ['the minimum refill is above the maximum', () => start(512, 256)],
  ['every oscillator is off', () => (write(lib.TRNG_O_FROEN, 0), start())],
  [
    'its Sleep clock gate is closed',
    () => {
      lib.PRCMPeripheralSleepDisable(lib.PRCM_PERIPH_TRNG);
      lib.PRCMLoadSet();
      start();
    },
  ],
])('a sleep that cannot end says that %s', (hint, arrange) => {
  arrange();
  expect(errorOf(lib.CPUwfi)).toMatchObject({ code: 'DEADLOCK', message: expect.stringContaining(hint) });
});

test('a wait for the flag of a number that was taken, with the generator off, says so', () => {
  start();
  device.runFor({ ms: 400 });
  lib.TRNGDisable();
  both();
  expect(errorOf(() => busyUntil(() => lib.TRNGStatusGet() & READY)).message).toMatch(/IRQFLAGSTAT.RDY was cleared/);
});
