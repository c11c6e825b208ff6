import * as sdk from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { powerUp } from '../../../../support/fixture';

const saidBy = (device: sdk.Device) => device.diagnostics.map(({ code, message }) => `${code} ${message}`);

function startBareTimer(load: number) {
  dl.TimerConfigure(dl.GPT0_BASE, dl.TIMER_CFG_PERIODIC);
  dl.TimerLoadSet(dl.GPT0_BASE, dl.TIMER_A, load);
  dl.TimerEnable(dl.GPT0_BASE, dl.TIMER_A);
}

test('a timer frozen by its closed sleep gate names the call that opens it', () => {
  const device = sdk.createDevice();
  dl.PRCMPowerDomainOn(dl.PRCM_DOMAIN_PERIPH);
  dl.PRCMPeripheralRunEnable(dl.PRCM_PERIPH_TIMER0);
  dl.PRCMLoadSet();
  startBareTimer(1000);
  sdk.Power_setPolicy(sdk.PowerCC26XX_doWFI);
  sdk.usleep(1000);
  expect(saidBy(device)).toEqual([
    expect.stringMatching(/^HARDWARE_MISUSE GPT0: .*stands still.*PRCMPeripheralSleepEnable\(PRCM_PERIPH_TIMER0\)/),
  ]);
});

test('a prescaler set in 32-bit mode is reported as the timer starts', () => {
  const device = sdk.createDevice();
  powerUp(dl.PRCM_PERIPH_TIMER0);
  dl.TimerPrescaleSet(dl.GPT0_BASE, dl.TIMER_A, 9);
  startBareTimer(1000);
  expect(saidBy(device)).toEqual([
    expect.stringMatching(/^HARDWARE_MISUSE .*prescaler in 32-bit mode\. Put the whole/),
  ]);
});

test('a load cut to 24 bits gives the value that is left', () => {
  const device = sdk.createDevice();
  const timer = sdk.GPTimerCC26XX_open(0, sdk.GPTimerCC26XX_Params({ width: sdk.GPT_CONFIG_16BIT }))!;
  sdk.GPTimerCC26XX_setLoadValue(timer, 48_000_000);
  expect(saidBy(device)).toEqual([expect.stringMatching(/^VALUE_TRUNCATED .*: 14445568\. .*GPT_CONFIG_32BIT/)]);
});

test.each([
  ['its interrupt is masked', false, true, 'runFor'],
  ['firmware polls the masked status with the interrupt off', true, false, 'runFor'],
  ['a debugger has halted the CPU', true, true, 'haltFor'],
] as const)('timeouts that pile up are no loss while %s', (_, unmasked, enabled, run) => {
  const device = sdk.createDevice();
  powerUp(dl.PRCM_PERIPH_TIMER0);
  dl.IntRegister(dl.INT_GPT0A, () => dl.TimerIntClear(dl.GPT0_BASE, dl.TIMER_TIMA_TIMEOUT));
  if (enabled) dl.IntEnable(dl.INT_GPT0A);
  if (unmasked) dl.TimerIntEnable(dl.GPT0_BASE, dl.TIMER_TIMA_TIMEOUT);
  startBareTimer(999);
  device[run]({ cycles: 10_500 });
  dl.TimerIntEnable(dl.GPT0_BASE, dl.TIMER_TIMA_TIMEOUT);
  dl.TimerIntClear(dl.GPT0_BASE, dl.TIMER_TIMA_TIMEOUT);
  expect(device.diagnostics).toEqual([]);
});

describe('a half, whose values take two writes', () => {
  function startHalf() {
    const device = sdk.createDevice();
    const timer = sdk.GPTimerCC26XX_open(1, sdk.GPTimerCC26XX_Params({ width: sdk.GPT_CONFIG_16BIT }))!;
    sdk.GPTimerCC26XX_setLoadValue(timer, 0x40000);
    sdk.GPTimerCC26XX_setMatchValue(timer, 0x31000);
    sdk.GPTimerCC26XX_start(timer);
    device.runFor({ cycles: 0x28000 });
    return { device, timer };
  }

  test.each([
    ['a load value behind the count', sdk.GPTimerCC26XX_setLoadValue, 0x10000, [/timer B .*past its new limit/]],
    ['a load value that is behind only between them', sdk.GPTimerCC26XX_setLoadValue, 0x2f000, []],
    [
      'a prescaler behind the count',
      (_: unknown, n: number) => dl.TimerPrescaleSet(dl.GPT0_BASE, dl.TIMER_B, n),
      1,
      [/limit/],
    ],
    [
      'a match value behind the count',
      sdk.GPTimerCC26XX_setMatchValue,
      0x12000,
      [/timer B's match value 73728 .*behind/],
    ],
    ['a match value that is behind only between them', sdk.GPTimerCC26XX_setMatchValue, 0x2f000, []],
  ])('%s', (_, set, value, expected) => {
    const { device, timer } = startHalf();
    set(timer, value);
    device.runFor({ us: 100 });
    expect(saidBy(device)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });
});

test('edge counts that share one flag are a loss', () => {
  const device = sdk.createDevice();
  const params = sdk.GPTimerCC26XX_Params({ width: sdk.GPT_CONFIG_16BIT, mode: sdk.GPT_MODE_EDGE_COUNT });
  const timer = sdk.GPTimerCC26XX_open(0, params)!;
  sdk.GPIO_init();
  sdk.GPIO_setConfigAndMux(5, sdk.GPIO_CFG_IN_PD, sdk.GPTimerCC26XX_getPinMux(timer));
  sdk.GPTimerCC26XX_setMatchValue(timer, 1);
  sdk.GPTimerCC26XX_registerInterrupt(timer, null, sdk.GPT_INT_CAPTURE_MATCH);
  sdk.GPTimerCC26XX_start(timer);
  sdk.HwiP_disable();
  for (const level of [1, 0, 1, 0] as const) {
    device.pin(5).drive(level);
    device.runFor({ us: 1 });
  }
  expect(saidBy(device)).toEqual([expect.stringMatching(/^INTERRUPT_LOST GPT0: timer A's capture match came again/)]);
});
