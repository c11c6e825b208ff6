import * as sl from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { errorOf } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';

let device: sl.Device;
beforeEach(() => (device = sl.createDevice()));

test("a NoRTOS main's first lines leave the pins set up and interrupts enabled", () => {
  sl.HwiP_disable();
  sl.Board_initGeneral();
  sl.NoRTOS_start();
  expect([sl.HwiP_interruptsEnabled(), device.pin(sl.CONFIG_GPIO_BUTTON_0).level]).toEqual([true, 1]);
  if (!ON_CC27XX) expect(lib.PRCMPowerDomainStatus(lib.PRCM_DOMAIN_PERIPH)).toBe(lib.PRCM_DOMAIN_POWER_ON);
});

test('DebugP_assert throws only for a falsy expression', () => {
  sl.DebugP_assert(device);
  expect(errorOf(() => sl.DebugP_assert(0)).code).toBe('ASSERT_FAILED');
});

test("CBC's name for the IV on a CTR operation is rejected, where it would mean a counter of 0", () => {
  sl.AESCTR_init();
  const [key, block] = [sl.CryptoKey(), new Uint8Array(16)];
  sl.CryptoKeyPlaintext_initKey(key, block, 16);
  const operation = { ...sl.AESCTR_OneStepOperation({ key, input: block, output: block, inputLength: 16 }), iv: block };
  expect(errorOf(() => sl.AESCTR_oneStepEncrypt(sl.AESCTR_open(0, null)!, operation)).message).toMatch(
    /"iv".*initialCounter/,
  );
});
