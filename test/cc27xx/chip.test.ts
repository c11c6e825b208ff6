import * as sl from 'simplelink-ts';
import * as hw from 'simplelink-ts/cc27xx';
import { CPUbasepriGet, CPUbasepriSet } from 'simplelink-ts/driverlib';
import { boom, watchPower } from '../drivers/firmware-bench';
import { codesOf, errorOf } from '../support/bench';

let device: sl.Device;
beforeEach(() => {
  device = sl.createDevice();
});
const gpio = (offset: number) => hw.GPIO_BASE + offset;
const iocOf = (dio: number) => hw.IOC_BASE + hw.IOC_O_IOC0 + 4 * dio;

test('the chip runs at 96 MHz', () => {
  device.runFor({ ms: 1 });
  expect(device.cycles).toBe(96_000);
});

describe('the NVIC', () => {
  test('the fourth priority bit decides pre-emption', () => {
    const log: string[] = [];
    sl.HwiP_create(hw.INT_SW1, () => log.push('inner'), sl.HwiP_Params({ priority: hw.INT_PRI_LEVEL2 }));
    sl.HwiP_create(
      hw.INT_SW0,
      () => (hw.IntSetPend(hw.INT_SW1), log.push('outer')),
      sl.HwiP_Params({ priority: hw.INT_PRI_LEVEL3 }),
    );
    hw.IntSetPend(hw.INT_SW0);
    expect([log, hw.IntGetPriority(hw.INT_SW0), device.diagnostics]).toEqual([['inner', 'outer'], 0x30, []]);
  });

  test('lower bits are dropped, with a diagnostic', () => {
    hw.IntSetPriority(hw.INT_SW0, 0x18);
    CPUbasepriSet(0x18);
    expect([hw.IntGetPriority(hw.INT_SW0), CPUbasepriGet(), codesOf(device)]).toEqual([
      0x10,
      0x10,
      ['VALUE_TRUNCATED'],
    ]);
  });

  test('there are 51 exceptions', () => {
    hw.IntEnable(50);
    expect([hw.IntIsEnabled(50), hw.IntIsEnabled(49)]).toEqual([true, false]);
    expect(errorOf(() => hw.IntEnable(51)).code).toBe('ASSERT_FAILED');
    expect(errorOf(() => sl.HwiP_create(51, boom, null)).code).toBe('INVALID_ARGUMENT');
  });

  test("the reserved priority is reported by this chip's name for it", () => {
    expect(sl.HwiP_create(hw.INT_SW0, boom, sl.HwiP_Params({ priority: hw.INT_PRI_LEVEL14 }))).toBeNull();
    expect(device.diagnostics[0]?.message).toContain('INT_PRI_LEVEL14');
  });
});

describe('Power', () => {
  test.each([
    ['AES', sl.PowerLPF3_PERIPH_AES, hw.CLKCTL_O_CLKCFG0, 0x1_0000],
    ['LGPT3', sl.PowerLPF3_PERIPH_LGPT3, hw.CLKCTL_O_CLKCFG0, 0x4000_0000],
    ['HSM', sl.PowerLPF3_PERIPH_HSM, hw.CLKCTL_O_CLKCFG1, 0x10],
  ])('%s has a clock from its first dependency to its last', (_, resource, offset, bit) => {
    sl.Power_setDependency(resource);
    sl.Power_setDependency(resource);
    sl.Power_releaseDependency(resource);
    expect(sl.readReg(hw.CLKCTL_BASE + offset)).toBe(bit);
    sl.Power_releaseDependency(resource);
    expect(sl.readReg(hw.CLKCTL_BASE + offset)).toBe(0);
    expect(errorOf(() => sl.Power_releaseDependency(resource)).code).toBe('INVALID_STATE');
  });

  test.each([sl.PowerCC26XX_PERIPH_GPIO, 31, 0x100, -1, NaN])('%d is no resource', (id) => {
    expect(errorOf(() => sl.Power_setDependency(id)).code).toBe('INVALID_ARGUMENT');
  });

  test('a reset closes the gates, and an unclocked access names the mend', () => {
    sl.Board_init();
    device.reset();
    expect(errorOf(() => sl.readReg(gpio(hw.GPIO_O_DIN31_0)))).toMatchObject({
      code: 'UNCLOCKED_ACCESS',
      message: expect.stringContaining('Power_setDependency(PowerLPF3_PERIPH_GPIO)'),
    });
  });

  test('standby stops an open clock, and waking starts it again', () => {
    sl.Board_init();
    const seen: string[] = [];
    device.pin(5).onChange(() => seen.push(errorOf(() => sl.readReg(gpio(hw.GPIO_O_DIN31_0))).message));
    device.pin(5).play([{ at: { ms: 1 }, level: 1 }]);
    sl.sleep(1);
    expect([seen, sl.GPIO_read(sl.CONFIG_GPIO_BUTTON_0)]).toEqual([[expect.stringContaining('standby')], 1]);
  });

  test.each([
    [sl.PowerCC27XX_doWFI, []],
    [sl.PowerCC27XX_standbyPolicy, [sl.PowerLPF3_AWAKE_STANDBY]],
  ])('PowerCC27XX_config chooses the policy %p', (policyFxn, expected) => {
    sl.Board_init({ PowerCC27XX_config: { policyFxn } });
    const events = watchPower(sl.PowerLPF3_AWAKE_STANDBY);
    sl.sleep(1);
    expect(events).toEqual(expected);
  });
});

describe('the pins', () => {
  beforeEach(() => sl.Board_init());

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
      expect([sl.readReg(gpio(hw.GPIO_O_DIN31_0)), sl.HWREGB(gpio(hw.GPIO_O_DIN3_0 + dio)).value]).toEqual([
        2 ** dio,
        1,
      ]);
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

  test("this chip's GPIO calls refuse another chip", () => {
    sl.createDevice({ chip: 'CC2652R' });
    expect(errorOf(() => hw.GPIOSetDio(5)).message).toContain('is for the CC2745R10');
  });
});
