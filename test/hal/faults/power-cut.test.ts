import * as sdk from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { machine } from '../../../hal/core/current';
import { codesOf, errorOf } from '../../support/fixture';
import { eraseSector, programFlash } from '../../support/flash';

const ZEROS = new Uint8Array(16);
const IRQ = dl.INT_SWEV0;

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice();
});

function inHandler(body: () => void) {
  sdk.HwiP_create(IRQ, body, null);
  sdk.HwiP_post(IRQ);
}
const spin = () => dl.CPUdelay(1e6);

function startTimer(timerMode: sdk.Timer_Mode) {
  sdk.Timer_init();
  const params = { timerMode, period: 1e6, periodUnits: sdk.Timer_PERIOD_US, timerCallback: () => undefined } as const;
  sdk.Timer_start(sdk.Timer_open(0, sdk.Timer_Params(params))!);
}

test.each([
  ['runFor', () => device.runFor({ seconds: 1 })],
  ['runUntil', () => device.runUntil(() => false)],
  ['haltFor', () => device.haltFor({ seconds: 1 })],
  ['runMain', () => device.runMain(spin, { seconds: 1 })],
  ['a delay loop', spin],
  [
    'a sleep in standby',
    () => {
      sdk.Board_init();
      sdk.Power_enablePolicy();
      sdk.sleep(1);
    },
  ],
  [
    'Power_sleep',
    () => {
      sdk.Board_init();
      sdk.Power_sleep(sdk.PowerCC26XX_STANDBY);
    },
  ],
  ['a bare deep sleep', dl.PRCMDeepSleep],
  ['a blocking timer', () => startTimer(sdk.Timer_ONESHOT_BLOCKING)],
  ['a wait for a semaphore', () => sdk.SemaphoreP_pend(sdk.SemaphoreP_createBinary(0), sdk.SemaphoreP_WAIT_FOREVER)],
  [
    'a critical section',
    () => {
      sdk.HwiP_disable();
      spin();
    },
  ],
  [
    'a handler',
    () =>
      inHandler(() => {
        sdk.HwiP_disable();
        spin();
      }),
  ],
  ['a Swi', () => sdk.SwiP_post(sdk.SwiP_create(spin, null)!)],
])('a cut ends %s at its cycle, and leaves the device as a reset does', (_, run) => {
  const state = () => {
    const { statics, bus, interrupts, cpu, clock } = machine();
    const registers = bus.blocks.flatMap((block) => Object.values(block.registers).map(({ value }) => value));
    return [statics.length, registers, interrupts.masked, interrupts.active, cpu.state, cpu.sleepsDeep, clock.next];
  };
  device.reset();
  const fresh = state();
  const cut = device.inject({ kind: 'powerCut', at: 48_000 });
  expect(errorOf(run)).toMatchObject({ code: 'POWER_CUT', message: expect.stringContaining('cycle 48000') });
  expect([device.cycles, cut.strikes, cut.armed, codesOf(device)]).toEqual([48_000, 1, false, ['FAULT_INJECTED']]);
  expect(state()).toEqual(fresh);
  sdk.usleep(500);
  device.reset();
});

test.each([
  ['runMain', (body: () => void) => device.runMain(body, { seconds: 1 })],
  ['use', (body: () => void) => device.use(body)],
  ['a handler', inHandler],
])("firmware's clean-up inside %s reaches neither the flash nor the fresh chip", (_, within) => {
  device.inject({ kind: 'powerCut', after: { ms: 1 } });
  const codes: string[] = [];
  const firmware = () => {
    try {
      spin();
    } catch {
      codes.push(errorOf(() => dl.FlashProgram(ZEROS, 0, 16)).code, errorOf(sdk.HwiP_disable).code);
      codes.push(errorOf(() => device.runFor({ ms: 1 })).code);
    }
  };
  expect([errorOf(() => within(firmware)).code, ...codes]).toEqual(new Array(4).fill('POWER_CUT'));
  expect([sdk.readReg(0), dl.CPUprimask()]).toEqual([0xffffffff, 0]);
});

test('an erase is torn just as a reset at that cycle tears it', () => {
  const [cut, reset] = [true, false].map((cuts) => {
    device = sdk.createDevice();
    programFlash(ZEROS, 0, 16);
    if (cuts) {
      device.inject({ kind: 'powerCut', after: { ms: 4 } });
      expect(errorOf(() => eraseSector(0)).message).toMatch(/FLASH's erase/);
    } else {
      device.runMain(() => eraseSector(0), { ms: 4 });
      device.reset();
    }
    return sdk.readReg(0);
  });
  expect(cut).toBe(reset);
  expect([0, 0xffffffff]).not.toContain(cut);
});

test("a pin's listener hears the chip let go", () => {
  sdk.GPIO_init();
  sdk.GPIO_setConfig(6, sdk.GPIO_CFG_OUT_STD | sdk.GPIO_CFG_OUT_HIGH);
  device.pin(6).drive(0);
  const levels: number[] = [];
  device.pin(6).onChange((level) => levels.push(level));
  device.inject({ kind: 'powerCut', after: { ms: 1 } });
  errorOf(spin);
  expect(levels).toEqual([0]);
});

test('a cut that is cleared, or is for another device, does nothing', () => {
  device.inject({ kind: 'powerCut', after: { ms: 1 } }).clear();
  sdk.createDevice().inject({ kind: 'powerCut', after: { ms: 1 } });
  device.runFor({ ms: 2 });
  expect(device.diagnostics).toEqual([]);
});

test('a cut rejects a run in real time', async () => {
  device.inject({ kind: 'powerCut', after: { ms: 1 } });
  await expect(device.runRealTime({ ms: 5 })).rejects.toMatchObject({ code: 'POWER_CUT' });
});
