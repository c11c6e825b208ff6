import * as sl from 'simplelink-ts';
import * as hw from 'simplelink-ts/cc27xx';
import { errorOf } from '../../../support/fixture';

let device: sl.Device;
beforeEach(() => {
  device = sl.createDevice();
  sl.Board_init();
});

const gpio = (offset: number) => hw.GPIO_BASE + offset;
const iocOf = (dio: number) => hw.IOC_BASE + hw.IOC_O_IOC0 + 4 * dio;

test.each([
  [sl.GPIO_CFG_IN_PU | sl.GPIO_CFG_IN_INT_FALLING | sl.GPIO_CFG_INT_ENABLE, 0x2005_4000],
  [sl.GPIO_CFG_OUT_OD_NOPULL, 0x2200_0000],
  [sl.GPIO_CFG_NO_DIR | sl.GPIO_CFG_SHUTDOWN_WAKE_LOW, 0x20_0000],
])("configuration %i is %i in this chip's IOC", (config, word) => {
  sl.GPIO_setConfig(5, config);
  expect(sl.readReg(iocOf(5))).toBe(word);
});

test('the byte-per-pin registers are views of the words', () => {
  for (let dio = 0; dio < 31; dio++) {
    sl.writeReg(iocOf(dio), hw.IOC_IOC3_INPEN);
    sl.HWREGB(gpio(hw.GPIO_O_DOE3_0 + dio)).value = 1;
  }
  for (let dio = 0; dio < 31; dio++) {
    sl.HWREGB(gpio(hw.GPIO_O_DOUTTGL3_0 + dio)).value = 1;
    expect([sl.readReg(gpio(hw.GPIO_O_DIN31_0)), sl.HWREGB(gpio(hw.GPIO_O_DIN3_0 + dio)).value]).toEqual([2 ** dio, 1]);
    hw.GPIOClearDio(dio);
  }
});

test.each([
  [0, 0],
  [hw.IOC_IOC3_WUENSB, 1],
])('with WUENSB %i, an edge in standby leaves the flag %i', (wake, flag) => {
  sl.writeReg(iocOf(5), hw.IOC_IOC3_INPEN | hw.IOC_IOC3_EDGEDET_EDGE_POS | wake);
  device.pin(5).play([{ at: { ms: 1 }, level: 1 }]);
  sl.sleep(1);
  expect(hw.GPIOGetEventDio(5)).toBe(flag);
});

test('a mux has three bits', () => {
  expect(errorOf(() => sl.GPIO_setMux(5, 8)).code).toBe('INVALID_ARGUMENT');
});

test("this chip's GPIO calls reject another chip", () => {
  sl.createDevice({ chip: 'CC2652R' });
  expect(errorOf(() => hw.GPIOSetDio(5)).message).toContain('is for the CC2745R10');
});
