import type { Device } from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { errorOf } from '../../../../support/fixture';
import { CBC, cryptoDevice, CTR, ENCRYPT, GCM, loadKey, pattern, setContext, start } from './fixture';

let device: Device;
beforeEach(() => (device = cryptoDevice()));

/** The cycles from the write that starts channel 0 to the interrupt. */
function measure(run: () => unknown) {
  let [from, to] = [0, 0];
  const unsubscribe = device.onRegisterWrite((address) => {
    if (address === dl.CRYPTO_BASE + dl.CRYPTO_O_DMACH0LEN) from = device.cycles;
  });
  dl.AESIntRegister(() => {
    to = device.cycles;
    dl.AESReset();
  });
  dl.IntMasterEnable();
  run();
  device.runUntil(() => to > 0);
  unsubscribe();
  return to - from;
}

/** The manual's figures are in Mbit/s at 200 MHz: the raw rate, and then the rates for 1, 20 and 100 blocks. */
function expectTable(bits: number, [raw, ...rows]: number[], tolerance: number, cycles: (blocks: number) => number) {
  const measured = [1, 20, 100].map(cycles);
  expect((measured[2]! - measured[1]!) / 80).toBe(Math.round((bits * 200) / raw!));
  for (const [index, blocks] of [1, 20, 100].entries()) {
    const rate = (blocks * bits * 200) / measured[index]!;
    expect(Math.abs(rate / rows[index]! - 1)).toBeLessThan(tolerance);
  }
}

test.each([
  ['ECB', 128, 0, [492, 111, 420, 476]],
  ['ECB', 192, 0, [412, 107, 361, 401]],
  ['ECB', 256, 0, [355, 102, 316, 347]],
  ['CBC', 128, CBC, [483, 104, 408, 466]],
  ['CBC', 192, CBC, [406, 100, 352, 394]],
  ['CBC', 256, CBC, [350, 96, 309, 341]],
  ['CTR', 128, CTR, [492, 104, 415, 474]],
  ['CTR', 192, CTR, [412, 100, 357, 400]],
  ['CTR', 256, CTR, [355, 96, 313, 346]],
  ['GCM', 128, GCM, [492, 77, 382, 459]],
  ['GCM', 192, GCM, [412, 73, 330, 388]],
  ['GCM', 256, GCM, [355, 63, 291, 336]],
])("%s with a %i-bit key has the manual's throughput", (mode, keyBits, control, rates) => {
  // GCM's rows do not lie on one line with its raw rate.
  expectTable(128, rates, mode === 'GCM' ? 0.035 : 0.01, (blocks) => {
    loadKey(pattern(keyBits / 8));
    setContext(control | ENCRYPT, 16 * blocks);
    return measure(() => start(pattern(16 * blocks)));
  });
});

test.each([
  ['SHA-256', dl.SHA2_MODE_SELECT_SHA256, 64, [1575, 375, 1358, 1526]],
  ['SHA-512', dl.SHA2_MODE_SELECT_SHA512, 128, [2528, 671, 2221, 2460]],
])("%s has the manual's throughput", (_, mode, block, rates) => {
  expectTable(8 * block, rates, 0.01, (blocks) =>
    measure(() => dl.SHA2ComputeInitialHash(pattern(block * blocks), new Uint32Array(16), mode, block * blocks)),
  );
});

test('padding that spills into another block costs that block', () => {
  const cycles = (length: number) =>
    measure(() => dl.SHA2ComputeHash(pattern(length), new Uint8Array(32), length, dl.SHA2_MODE_SELECT_SHA256));
  expect([cycles(55) - cycles(1), cycles(56) - cycles(55)]).toEqual([0, 65]);
});

test('a transfer stands still for as long as its clock gate is closed', () => {
  const run = (pause: number) => {
    loadKey();
    setContext(ENCRYPT, 160);
    return measure(() => {
      start(pattern(160));
      device.runFor({ cycles: 300 });
      dl.PRCMPeripheralRunDisable(dl.PRCM_PERIPH_CRYPTO);
      dl.PRCMLoadSet();
      device.runFor({ cycles: pause });
      dl.PRCMPeripheralRunEnable(dl.PRCM_PERIPH_CRYPTO);
      dl.PRCMLoadSet();
    });
  };
  expect(run(5001) - run(1)).toBe(5000);
});

test('a sleep that freezes the engine it waits for names the gate', () => {
  dl.PRCMPeripheralSleepDisable(dl.PRCM_PERIPH_CRYPTO);
  dl.PRCMLoadSet();
  loadKey();
  setContext(ENCRYPT, 16);
  start(pattern(16));
  expect(errorOf(dl.CPUwfi).message).toMatch(/CRYPTO has work \(AES-ECB\) but is frozen: its Sleep clock gate/);
  expect(dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY)).toBe(dl.AES_RESULT_RDY);
});
