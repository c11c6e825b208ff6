import { createCipheriv } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { pattern } from '../../../../support/crypto';
import { codesOf, errorOf, toHex } from '../../../../support/fixture';

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice({ maxWaitEvents: 200 });
  sdk.Power_setDependency(sdk.PowerCC26XX_PERIPH_CRYPTO);
});

function start(length: number, control = lib.CRYPTO_AESCTL_DIR) {
  const output = new Uint8Array(length);
  lib.AESWriteToKeyStore(pattern(16), 16, lib.AES_KEY_AREA_6);
  lib.IntDisable(lib.INT_CRYPTO_RESULT_AVAIL_IRQ);
  lib.AESSelectAlgorithm(lib.AES_ALGSEL_AES);
  lib.AESReadFromKeyStore(lib.AES_KEY_AREA_6);
  lib.AESSetCtrl(control);
  lib.AESSetDataLength(length);
  const isMac = (control & lib.CRYPTO_AESCTL_CBC_MAC) !== 0;
  lib.AESStartDMAOperation(pattern(length), length, isMac ? null : output, isMac ? 0 : length);
  return output;
}
const awaitResult = () => lib.AESWaitForIRQFlags(lib.AES_RESULT_RDY);
function poll() {
  while (!(lib.AESIntStatusRaw() & lib.AES_RESULT_RDY));
}

test.each([poll, awaitResult])('a wait for a result flag that has been cleared says so (%#)', (wait) => {
  start(16);
  device.runFor({ ms: 1 });
  lib.AESIntClear(lib.AES_RESULT_RDY);
  const { message } = errorOf(wait);
  expect(message).toMatch(/RESULT_AVAIL was cleared at .*IRQCLR/);
  expect(message).not.toMatch(/Start what/);
});

test('the handler that cleared the flag is named', () => {
  start(256);
  lib.IntRegister(lib.INT_CRYPTO_RESULT_AVAIL_IRQ, () => lib.AESIntClear(lib.AES_RESULT_RDY));
  lib.IntEnable(lib.INT_CRYPTO_RESULT_AVAIL_IRQ);
  device.runFor({ ms: 1 });
  expect(errorOf(poll).message).toMatch(/cleared in the INT_CRYPTO_RESULT_AVAIL_IRQ handler/);
});

test('so is a tag that has already been read', () => {
  start(16, lib.CRYPTO_AESCTL_CBC_MAC | lib.CRYPTO_AESCTL_SAVE_CONTEXT | lib.CRYPTO_AESCTL_DIR);
  awaitResult();
  const readTag = () => lib.AESReadTag(new Uint8Array(16), 16);
  readTag();
  expect(errorOf(readTag).message).toMatch(/SAVED_CONTEXT_RDY was cleared .* Read it only once/);
});

test('a wait for something else does not mention the flag', () => {
  start(16);
  awaitResult();
  device.runFor({ ms: 1 });
  expect(errorOf(() => sdk.busyUntil(() => false)).message).not.toMatch(/cleared/);
});

test.each([
  [
    'ECB, CBC, CTR and CMAC',
    () => {
      lib.AESDMAReset();
      lib.AESReset();
    },
  ],
  ['CCM and GCM', () => lib.AESReset()],
  ['SHA2', () => sdk.writeReg(lib.CRYPTO_BASE + lib.CRYPTO_O_SWRESET, lib.CRYPTO_SWRESET_SW_RESET)],
])("the way in which TI's %s cancel stops a transfer, and the next one works", (_, cancel) => {
  const dropped = start(4096);
  device.runFor({ cycles: 200 });
  cancel();
  device.runFor({ ms: 1 });
  expect([lib.AESIntStatusRaw(), dropped.subarray(-16).some(Boolean)]).toEqual([0, false]);
  const output = start(16);
  awaitResult();
  expect(toHex(output)).toBe(createCipheriv('aes-128-ecb', pattern(16), null).update(pattern(16)).toString('hex'));
  expect(codesOf(device)).toEqual([]);
});
