import { createDevice, readReg, type Device } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf, fromHex, powerUp, toHex } from '../../support/fixture';

let device: Device;
beforeEach(() => {
  device = createDevice({ maxWaitEvents: 1000 });
  powerUp(lib.PRCM_PERIPH_CRYPTO);
});

/** Starts FIPS 197's example C.1, with the output channel only if there is an output. */
function start(output: Uint8Array | null, afterKey: () => void) {
  lib.AESWriteToKeyStore(fromHex('000102030405060708090a0b0c0d0e0f'), 16, lib.AES_KEY_AREA_0);
  afterKey();
  lib.AESSelectAlgorithm(lib.AES_ALGSEL_AES);
  lib.AESReadFromKeyStore(lib.AES_KEY_AREA_0);
  lib.AESSetCtrl(lib.CRYPTO_AESCTL_DIR);
  lib.AESSetDataLength(16);
  lib.AESStartDMAOperation(fromHex('00112233445566778899aabbccddeeff'), 16, output, output?.length ?? 0);
}
const disable = () => lib.IntDisable(lib.INT_CRYPTO_RESULT_AVAIL_IRQ);

test.each([
  ['disables the interrupt', disable, []],
  ['leaves enabled the interrupt that AESWriteToKeyStore turned on', () => undefined, ['SDK_DIFFERENCE']],
])('polling code that %s gets its result, and the diagnostics that are due', (_title, afterKey, codes) => {
  const output = new Uint8Array(16);
  start(output, afterKey);
  lib.AESWaitForIRQFlags(lib.AES_RESULT_RDY);
  expect(toHex(output)).toBe('69c4e0d86a7b0430d8cdb78070b4c55a');
  expect(codesOf(device)).toEqual(codes);
});

test("a hand-written polling loop that cannot end gets the engine's explanation", () => {
  start(null, disable);
  const { code, message } = errorOf(() => {
    while (!(readReg(lib.CRYPTO_BASE + lib.CRYPTO_O_IRQSTAT) & lib.AES_RESULT_RDY));
  });
  expect(code).toBe('DEADLOCK');
  expect(message).toMatch(/channel 1/);
});
