import { createDevice, readReg } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { handle, SPARE_INT } from '../../hal/fixture';
import { codesOf, errorOf } from '../../support/fixture';

test('the master switches return whether interrupts were disabled', () => {
  createDevice();
  const results = [lib.IntMasterDisable(), lib.IntMasterDisable(), lib.IntMasterEnable(), lib.IntMasterEnable()];
  expect(results).toEqual([false, true, true, false]);
});

test('every interrupt keeps a priority of its own', () => {
  const device = createDevice();
  const numbers = [4, 5, 6, 11, 12, ...Array.from({ length: lib.NUM_INTERRUPTS - 14 }, (_, n) => 14 + n)];
  for (const n of numbers) lib.IntPrioritySet(n, (n % 7) << 5);
  expect([numbers.map(lib.IntPriorityGet), codesOf(device)]).toEqual([numbers.map((n) => (n % 7) << 5), []]);
});

test('a priority that was not shifted is warned of', () => {
  const device = createDevice();
  lib.IntPrioritySet(SPARE_INT, 3);
  expect([lib.IntPriorityGet(SPARE_INT), codesOf(device)]).toEqual([0, ['VALUE_TRUNCATED']]);
});

test('the grouping starts at 7 bits, and PRIGROUP counts the other way', () => {
  createDevice();
  expect(lib.IntPriorityGroupingGet()).toBe(7);
  lib.IntPriorityGroupingSet(2);
  expect([lib.IntPriorityGroupingGet(), readReg(lib.NVIC_APINT)]).toEqual([2, 0xfa050500]);
});

test.each([
  [16, lib.NVIC_EN0, 1],
  [47, lib.NVIC_EN0, 2 ** 31],
  [48, lib.NVIC_EN1, 1],
  [lib.INT_MEMMANAGE_FAULT, lib.NVIC_SYS_HND_CTRL, 0x10000],
  [lib.INT_BUS_FAULT, lib.NVIC_SYS_HND_CTRL, 0x20000],
  [lib.INT_USAGE_FAULT, lib.NVIC_SYS_HND_CTRL, 0x40000],
  [lib.INT_SYSTICK, lib.NVIC_ST_CTRL, 2],
])('IntEnable and IntDisable switch the bit of interrupt %i', (interrupt, address, bit) => {
  createDevice();
  const before = readReg(address);
  lib.IntEnable(interrupt);
  expect(readReg(address)).toBe(before + bit);
  lib.IntDisable(interrupt);
  expect(readReg(address)).toBe(before);
});

test('IntUnregister leaves an interrupt with no handler', () => {
  createDevice();
  handle(SPARE_INT, jest.fn());
  lib.IntUnregister(SPARE_INT);
  expect(errorOf(() => lib.IntPendSet(SPARE_INT)).code).toBe('UNHANDLED_INTERRUPT');
});
