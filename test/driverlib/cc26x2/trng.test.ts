import { createDevice, type Device } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf, powerUp } from '../../support/fixture';

const { TRNG_O_CTL: CTL, TRNG_O_CFG0: CFG0, TRNG_O_IRQFLAGMASK: MASK, TRNG_O_IRQFLAGCLR: CLEAR } = lib;

let device: Device;
let writes: number[][];
beforeEach(() => {
  device = createDevice();
  powerUp(lib.PRCM_PERIPH_TRNG);
  writes = [];
  device.onRegisterWrite((address, value) => writes.push([address - lib.TRNG_BASE, value]));
});

test('configuring disables first, so that the start-up field can change', () => {
  lib.TRNGConfigure(0, 256, 0);
  lib.TRNGEnable();
  writes.length = 0;
  lib.TRNGConfigure(0x1fff, 0xabcdef, 7);
  expect(writes).toEqual([
    [CTL, 0x00010000],
    [CTL, 0xabcd0000],
    [CFG0, 0xabcd077f],
  ]);
  expect(device.diagnostics).toEqual([]);
});

test.each([
  [2 ** 14, 2 ** 24, 15, 0x00000f00, 0],
  [63, 256, 0, 0x00010000, 1],
  [0, 255, 0, 0, 1],
  [2 ** 14 + 64, 2 ** 24 + 256, 17, 0x00010101, 3],
])('settings of (%d, %d, %d) are cut to their fields, with a warning if out of range', (min, max, div, cfg, count) => {
  lib.TRNGConfigure(min, max, div);
  expect(writes.at(-1)).toEqual([CFG0, cfg]);
  expect(codesOf(device)).toEqual(Array(count).fill('VALUE_TRUNCATED'));
});

test('each of the other calls makes one write', () => {
  lib.TRNGEnable();
  lib.TRNGDisable();
  lib.TRNGIntEnable(lib.TRNG_FRO_SHUTDOWN);
  lib.TRNGIntEnable(lib.TRNG_NUMBER_READY);
  lib.TRNGIntDisable(lib.TRNG_FRO_SHUTDOWN);
  lib.TRNGIntClear(lib.TRNG_FRO_SHUTDOWN);
  lib.TRNGNumberGet(lib.TRNG_HI_WORD);
  lib.TRNGReset();
  expect(writes.map(([offset]) => offset)).toEqual([CTL, CTL, MASK, MASK, MASK, CLEAR, CLEAR, lib.TRNG_O_SWRESET]);
  expect(writes.map(([, value]) => value)).toEqual([0x400, 0, 2, 3, 1, 2, 1, 1]);
});

test('an unregistered handler no longer runs', () => {
  const handler = jest.fn(() => lib.TRNGIntClear(lib.TRNG_NUMBER_READY));
  lib.TRNGIntRegister(handler);
  lib.TRNGIntEnable(lib.TRNG_NUMBER_READY);
  lib.TRNGConfigure(0, 1024, 0);
  lib.TRNGEnable();
  device.runFor({ cycles: 1500 });
  lib.TRNGIntUnregister();
  device.runFor({ ms: 1 });
  expect(handler).toHaveBeenCalledTimes(1);
});

test.each<[string, () => unknown]>([
  ['ASSERT_FAILED', () => lib.TRNGNumberGet(0)],
  ['ASSERT_FAILED', () => lib.TRNGIntEnable(4)],
  ['ASSERT_FAILED', () => lib.TRNGIntDisable(0)],
  ['ASSERT_FAILED', () => lib.TRNGIntClear(lib.TRNG_NEED_CLOCK)],
  ['INVALID_ARGUMENT', () => lib.TRNGConfigure(0, 256, NaN)],
  ['INVALID_ARGUMENT', () => lib.TRNGConfigure(0, 256.5, 0)],
  ['INVALID_ARGUMENT', () => lib.TRNGNumberGet('1' as never)],
  ['INVALID_ARGUMENT', () => lib.TRNGIntStatus(undefined as never)],
  ['INVALID_ARGUMENT', () => lib.TRNGIntRegister(null as never)],
])('a bad argument throws %s before any write (%#)', (code, call) => {
  expect(errorOf(call).code).toBe(code);
  expect(writes).toEqual([]);
});

test('without its clock the block faults', () => {
  createDevice();
  expect(errorOf(lib.TRNGEnable).code).toBe('UNCLOCKED_ACCESS');
});
