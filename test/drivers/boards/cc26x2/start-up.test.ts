import * as sl from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf } from '../../../support/fixture';

let device: sl.Device;
beforeEach(() => (device = sl.createDevice()));

test('board tables can be made with the functions named as their structs', () => {
  sl.Board_init({
    Timer_config: [sl.Timer_Config({ hwAttrs: sl.TimerCC26XX_HWAttrs() })],
    Capture_config: [sl.Capture_Config({ hwAttrs: sl.CaptureCC26XX_HWAttrs({ capturePin: 1, gpTimerUnit: 2 }) })],
    PWM_config: [sl.PWM_Config({ hwAttrs: sl.PWMTimerCC26XX_HwAttrs({ pwmPin: 2, gpTimerUnit: 3 }) })],
  });
  sl.Capture_init();
  sl.PWM_init();
  const capture = sl.Capture_open(0, sl.Capture_Params({ callbackFxn: () => undefined }));
  expect([sl.Timer_open(0, null), capture, sl.PWM_open(0, null)]).not.toContain(null);
});

test('the calls for several pins touch only those in the mask', () => {
  sl.Board_init();
  const [led0, led1, button] = [lib.GPIO_DIO_6_MASK, lib.GPIO_DIO_7_MASK, lib.GPIO_DIO_13_MASK];
  const leds = () => lib.GPIO_readMultiDio(led0 | led1);
  lib.GPIO_writeMultiDio(led0, lib.GPIO_DIO_ALL_MASK);
  expect(leds()).toBe(led0);
  lib.GPIO_toggleMultiDio(led0 | led1);
  expect(leds()).toBe(led1);
  lib.GPIO_setMultiDio(led0);
  lib.GPIO_clearMultiDio(led1);
  expect(leds()).toBe(led0);
  lib.GPIO_setOutputEnableMultiDio(led0, 0);
  expect([lib.GPIO_getOutputEnableDio(6), lib.GPIO_getOutputEnableDio(7)]).toEqual([0, 1]);

  sl.GPIO_setInterruptConfig(13, sl.GPIO_CFG_IN_INT_FALLING);
  device.pin(13).drive(0);
  expect(lib.GPIO_getEventMultiDio(lib.GPIO_DIO_ALL_MASK)).toBe(button);
  lib.GPIO_clearEventMultiDio(button);
  expect(lib.GPIO_getEventMultiDio(button)).toBe(0);
});

describe('driverlib after a driver has used the crypto interrupt', () => {
  function hashWithDriver() {
    sl.SHA2_init();
    const sha2 = sl.SHA2_open(0, null)!;
    sl.SHA2_hashData(sha2, new Uint8Array(3), 3, new Uint8Array(32));
    sl.SHA2_close(sha2);
  }
  function encryptWithDriverlib() {
    lib.AESWriteToKeyStore(new Uint8Array(16), 16, lib.AES_KEY_AREA_0);
    lib.AESSelectAlgorithm(lib.AES_ALGSEL_AES);
    lib.AESReadFromKeyStore(lib.AES_KEY_AREA_0);
    lib.AESSetCtrl(lib.CRYPTO_AESCTL_DIR);
    lib.AESSetDataLength(16);
    lib.AESStartDMAOperation(new Uint8Array(16), 16, new Uint8Array(16), 16);
    device.runFor({ us: 100 });
  }
  beforeEach(() => sl.Power_setDependency(sl.PowerCC26XX_PERIPH_CRYPTO));

  test("does not meet the driver's handler", () => {
    hashWithDriver();
    encryptWithDriverlib();
    expect(codesOf(device)).toEqual(['SDK_DIFFERENCE']);
  });

  test('has its own handler back', () => {
    const handler = jest.fn(() => lib.AESIntClear(lib.AES_RESULT_RDY | lib.AES_DMA_IN_DONE));
    lib.AESIntRegister(handler);
    hashWithDriver();
    encryptWithDriverlib();
    expect(handler).toHaveBeenCalledTimes(1);
  });
});
