import { createDevice, HWREGB, readReg, writeReg, type Device } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { PKA_BASE, PKA_FUNCTION_RUN as RUN, PKA_O_FUNCTION, PKA_RAM_BASE } from 'simplelink-ts/driverlib';
import { codesOf, errorOf, powerUp } from '../../../../support/fixture';
import { finish, pkaFixture } from '../../../../support/pka';

let device: Device;
beforeEach(() => ({ device } = pkaFixture()));

const read = (offset: number) => readReg(PKA_BASE + offset);
const write = (offset: number, value: number) => writeReg(PKA_BASE + offset, value);
const busy = () => (read(PKA_O_FUNCTION) & RUN) !== 0;
const [A, B, C, D] = [0, 130, 260, 380];
const INVERSE = 0x7000;

function store(pointer: number, length: number, value: bigint) {
  for (let i = 0; i < length; i++)
    writeReg(PKA_RAM_BASE + 4 * (pointer + i), Number(BigInt.asUintN(32, value >> BigInt(32 * i))));
}

function fetch(pointer: number, length: number) {
  let value = 0n;
  for (let i = 0; i < length; i++) value |= BigInt(readReg(PKA_RAM_BASE + 4 * (pointer + i))) << BigInt(32 * i);
  return value;
}

function prepare(a: bigint, aLength: number, b = 1n, bLength = 1) {
  store(A, aLength, a);
  store(B, bLength, b);
  [A, B, C, D, aLength, bLength].forEach((value, index) => write(lib.PKA_O_APTR + 4 * index, value));
}

/** Runs an operation, and gives the cycles from its start to its interrupt. */
function run(operation: number) {
  const started = device.cycles;
  let ended = 0;
  write(PKA_O_FUNCTION, RUN | operation);
  lib.IntPendClear(lib.INT_PKA_IRQ);
  lib.IntRegister(lib.INT_PKA_IRQ, () => {
    ended = device.cycles;
    lib.IntDisable(lib.INT_PKA_IRQ);
  });
  lib.IntEnable(lib.INT_PKA_IRQ);
  device.runUntil(() => ended > 0);
  return ended - started;
}

test('RUN is set at reset, and clears by itself once there is a clock', () => {
  device = createDevice();
  device.runFor({ ms: 1 });
  powerUp(lib.PRCM_PERIPH_PKA);
  expect(busy()).toBe(true);
  device.runFor({ cycles: 4 });
  expect(busy()).toBe(false);
});

test('the interrupt is raised exactly while RUN is clear', () => {
  const raised = () => (lib.IntPendClear(lib.INT_PKA_IRQ), lib.IntPendGet(lib.INT_PKA_IRQ));
  prepare(5n, 32);
  expect(raised()).toBe(true);
  write(PKA_O_FUNCTION, RUN | lib.PKA_FUNCTION_ADD);
  expect(raised()).toBe(false);
  finish(device);
  expect(raised()).toBe(true);
});

test('the result is written only at the end', () => {
  prepare(5n, 32, 7n);
  write(PKA_O_FUNCTION, RUN | lib.PKA_FUNCTION_MULTIPLY);
  expect(fetch(C, 1)).toBe(0n);
  finish(device);
  expect(fetch(C, 1)).toBe(35n);
});

// SWCU185's figures for the 16-bit engine.
test.each([
  ['add', lib.PKA_FUNCTION_ADD, 32, 32, 195],
  ['subtract', lib.PKA_FUNCTION_SUBTRACT, 32, 32, 194],
  ['multiply', lib.PKA_FUNCTION_MULTIPLY, 32, 32, 4210],
  ['modulo', lib.PKA_FUNCTION_MODULO, 64, 32, 19_241],
  ['add and subtract', lib.PKA_FUNCTION_ADDSUB, 32, 32, 259],
  ['shift', lib.PKA_FUNCTION_LSHIFT, 32, 32, 133],
  ['copy', lib.PKA_FUNCTION_COPY, 32, 32, 128],
  ['compare', lib.PKA_FUNCTION_COMPARE, 32, 32, 133],
  ['a 128-bit inverse', INVERSE, 4, 4, 29_226],
  ['a 256-bit inverse', INVERSE, 8, 8, 75_483],
  ['a 4096-bit inverse', INVERSE, 128, 128, 9_812_581],
])('%s takes the published time', (_title, operation, aLength, bLength, cycles) => {
  prepare(2n ** BigInt(32 * aLength) - 1n, aLength, 2n ** BigInt(32 * bLength) - 3n, bLength);
  expect(run(operation)).toBe(cycles);
});

describe('the operations that driverlib does not use', () => {
  const value = 0xfedcba98_76543210n;

  test.each([
    ['left', lib.PKA_FUNCTION_LSHIFT, value << 13n],
    ['right', lib.PKA_FUNCTION_RSHIFT, value >> 13n],
    ['by nothing, as a copy', lib.PKA_FUNCTION_COPY, value],
  ])('shift %s', (_title, operation, expected) => {
    prepare(value, 2);
    write(lib.PKA_O_SHIFT, 13);
    run(operation);
    expect(fetch(C, 3)).toBe(expected);
  });

  test('add and subtract gives A + C - B', () => {
    prepare(value, 2, 5n, 2);
    store(C, 2, value);
    run(lib.PKA_FUNCTION_ADDSUB);
    expect(fetch(D, 3)).toBe(2n * value - 5n);
  });

  test('MS_ONE gives the top bit of the top word', () => {
    prepare(2n ** 41n + 1n, 3);
    run(lib.PKA_FUNCTION_COPY | lib.PKA_FUNCTION_MS_ONE);
    expect([read(lib.PKA_O_MSW), read(lib.PKA_O_DIVMSW)]).toEqual([C + 1, 9]);
  });
});

test('MSW and DIVMSW give the top words of a quotient and a remainder, or flag a zero', () => {
  prepare(2n ** 128n, 5, 2n ** 32n, 2);
  run(lib.PKA_FUNCTION_DIVIDE);
  expect([read(lib.PKA_O_MSW), read(lib.PKA_O_DIVMSW)]).toEqual([D + 3, lib.PKA_DIVMSW_RESULT_IS_ZERO]);
});

test.each([
  [0, 2n, 9n],
  [7, 3n, 9n],
  [31, 3n, 8n],
  [31, 3n, 1n],
  [31, 3n, 0n],
])('SHIFT is %i after inverting %i modulo %i', (code, value, modulus) => {
  prepare(value, 1, modulus);
  run(INVERSE);
  expect(read(lib.PKA_O_SHIFT)).toBe(code);
});

test('STALL_RESULT holds the end back until it is cleared', () => {
  prepare(5n, 2, 7n);
  write(PKA_O_FUNCTION, RUN | lib.PKA_FUNCTION_ADD | lib.PKA_FUNCTION_STALL_RESULT);
  device.runFor({ ms: 1 });
  expect(errorOf(() => finish(device)).message).toMatch(/STALL_RESULT/);
  write(PKA_O_FUNCTION, RUN | lib.PKA_FUNCTION_ADD);
  expect([busy(), fetch(C, 1)]).toEqual([false, 12n]);
});

test('writes to a busy engine are ignored, and reported', () => {
  prepare(5n, 32, 7n);
  write(PKA_O_FUNCTION, RUN | lib.PKA_FUNCTION_MULTIPLY);
  write(lib.PKA_O_CPTR, 2);
  write(PKA_O_FUNCTION, RUN | lib.PKA_FUNCTION_ADD);
  expect([busy(), read(lib.PKA_O_CPTR)]).toEqual([true, C]);
  expect(codesOf(device)).toEqual(['ENGINE_BUSY', 'ENGINE_BUSY']);
});

test.each([
  ['running', 0, false],
  ['stalled', lib.PKA_FUNCTION_STALL_RESULT, false],
  ['stuck', 0, true],
])('writing 0 to FUNCTION stops a %s operation, which writes no result, and the next one works', (_, stall, stuck) => {
  if (stuck) device.inject({ kind: 'stuckEngine', engine: 'PKA' });
  prepare(5n, 32, 7n, 32);
  write(PKA_O_FUNCTION, RUN | lib.PKA_FUNCTION_MULTIPLY | stall);
  write(PKA_O_FUNCTION, 0);
  expect([busy(), lib.IntPendGet(lib.INT_PKA_IRQ)]).toEqual([false, true]);
  device.runFor({ ms: 1 });
  expect(fetch(C, 1)).toBe(0n);
  prepare(2n, 2, 3n);
  run(lib.PKA_FUNCTION_ADD);
  expect([fetch(C, 1), read(lib.PKA_O_MSW)]).toEqual([5n, C]);
  expect(codesOf(device)).toEqual(stuck ? ['FAULT_INJECTED'] : []);
});

test('the result of a stopped operation is reported when it is read', () => {
  prepare(5n, 32, 7n, 32);
  write(PKA_O_FUNCTION, RUN | lib.PKA_FUNCTION_MULTIPLY);
  write(PKA_O_FUNCTION, 0);
  read(lib.PKA_O_MSW);
  expect(device.diagnostics).toMatchObject([{ code: 'HARDWARE_MISUSE', message: expect.stringMatching(/stopped/) }]);
});

test.each([
  ['a zero divisor', /divisor/, lib.PKA_FUNCTION_MODULO, () => store(B, 1, 0n)],
  ['an odd pointer', /even/, lib.PKA_FUNCTION_ADD, () => write(lib.PKA_O_BPTR, 3)],
  ['a zero length', /length of 0/, lib.PKA_FUNCTION_ADD, () => write(lib.PKA_O_ALENGTH, 0)],
  ['a result past the RAM', /runs past/, lib.PKA_FUNCTION_ADD, () => write(lib.PKA_O_CPTR, 510)],
  ['two operations at once', /exactly one/, lib.PKA_FUNCTION_ADD | lib.PKA_FUNCTION_COPY, () => undefined],
  ['exponentiation by CRT', /not simulated/, 0x1000, () => undefined],
])('%s is an error, and leaves the engine idle', (_title, message, operation, spoil) => {
  prepare(5n, 2);
  spoil();
  expect(errorOf(() => write(PKA_O_FUNCTION, RUN | operation)).message).toMatch(message);
  expect(busy()).toBe(false);
});

test('the RAM is 2 KB, takes only words, and needs the clock', () => {
  writeReg(PKA_RAM_BASE + 2044, 0xdeadbeef);
  expect(readReg(PKA_RAM_BASE + 2044)).toBe(0xdeadbeef);
  expect(errorOf(() => readReg(PKA_RAM_BASE + 2048)).code).toBe('BUS_FAULT');
  expect(errorOf(() => (HWREGB(PKA_RAM_BASE).value = 1)).message).toMatch(/only whole words/);
  createDevice();
  expect(errorOf(() => readReg(PKA_RAM_BASE)).code).toBe('UNCLOCKED_ACCESS');
});

test('work pauses while the clock is off, and then takes what it had left', () => {
  prepare(5n, 32, 7n, 32);
  write(PKA_O_FUNCTION, RUN | lib.PKA_FUNCTION_MULTIPLY);
  device.runFor({ cycles: 2000 });
  lib.PRCMPeripheralRunDisable(lib.PRCM_PERIPH_PKA);
  lib.PRCMLoadSet();
  device.runFor({ ms: 1 });
  powerUp(lib.PRCM_PERIPH_PKA);
  device.runFor({ cycles: 2190 });
  expect(busy()).toBe(true);
  device.runFor({ cycles: 20 });
  expect(busy()).toBe(false);
});

test('the RAM does not survive its power domain', () => {
  store(A, 1, 77n);
  lib.PRCMPowerDomainOff(lib.PRCM_DOMAIN_PERIPH);
  powerUp(lib.PRCM_PERIPH_PKA);
  expect(fetch(A, 1)).toBe(0n);
});

test('resetting the sequencer abandons an operation', () => {
  prepare(2n, 8, 9n, 8);
  write(PKA_O_FUNCTION, RUN | INVERSE);
  write(lib.PKA_O_SEQCTRL, lib.PKA_SEQCTRL_RESET);
  write(lib.PKA_O_SEQCTRL, 0);
  device.runFor({ seconds: 1 });
  expect([busy(), fetch(D, 1)]).toEqual([false, 0n]);
});
