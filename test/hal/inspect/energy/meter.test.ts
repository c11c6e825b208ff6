// Expected charges are the published currents, in microamps, times the time in seconds.
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { SimulatedDevice } from '../../../../hal/simulated-device';
import { errorOf, powerUp } from '../../../support/fixture';

const HZ = 48e6;
const NO_WAKE_UP = { idle: { us: 0 }, standby: { us: 0 } };

let device: sdk.Device;
beforeEach(() => (device = sdk.createDevice({ seed: 1 })));

const lineOf = (meter: sdk.EnergyMeter, name: string) => meter.report().lines.find((line) => line.name === name);
const attach = (name: string) => device.attach({ name, base: 0x5f00_0000, registers: { R: { offset: 0 } } });
const machine = () => SimulatedDevice.machineOf('test', device, 'open');

/** Sleeps for exactly this many cycles, and then spends one awake. */
function sleepFor(cycles: number) {
  const { clock, waits } = machine();
  const alarm = clock.alarm(() => undefined);
  alarm.after(cycles);
  waits.sleep('a test sleeps', () => !alarm.armed);
}

function hash(returnBehavior: sdk.SHA2_ReturnBehavior) {
  sdk.SHA2_init();
  const sha2 = sdk.SHA2_open(0, sdk.SHA2_Params({ returnBehavior }))!;
  const digest = new Uint8Array(32);
  expect(sdk.SHA2_hashData(sha2, new Uint8Array(6400 - 9), 6400 - 9, digest)).toBe(sdk.SHA2_STATUS_SUCCESS);
  sdk.SHA2_close(sha2);
  return digest;
}

describe('power states', () => {
  test('two seconds awake take 5.26 mC', () => {
    device.runFor({ ms: 7 });
    const meter = device.meter();
    device.runFor({ seconds: 2 });
    expect(meter.report()).toMatchObject({ cycles: 2 * HZ, microcoulombs: 5260, averageMicroamps: 2630, missing: [] });
    expect(lineOf(meter, 'active')).toMatchObject({ count: 1, seconds: 2, basis: 'sibling' });
  });

  test('a second idle takes 590 uC, and 15 us of it at the active current', () => {
    const meter = device.meter();
    sleepFor(HZ);
    expect(lineOf(meter, 'idle')).toMatchObject({ count: 1, cycles: HZ, microcoulombs: 590 });
    expect(lineOf(meter, 'idle wake-up')).toMatchObject({ count: 1, cycles: 720, microamps: 2040, basis: 'estimate' });
    expect(meter.report().microcoulombs).toBeCloseTo(590 + 0.0306 + 2630 / HZ, 9);
  });

  test('each standby is charged 204 us for entering and leaving', () => {
    const meter = device.meter();
    for (let i = 0; i < 10; i++) sdk.sleep(100);
    expect(lineOf(meter, 'standby')!.microcoulombs).toBeCloseTo(800, 2);
    expect(lineOf(meter, 'standby wake-up')).toMatchObject({ count: 10, cycles: 10 * 204 * 48 });
    expect(lineOf(meter, 'standby wake-up')!.microcoulombs).toBeCloseTo(5.363568, 7);
  });

  test('sleeps too short to wake from cost as much as staying awake, and no more', () => {
    const meter = device.meter();
    for (let i = 0; i < 100; i++) sleepFor(100);
    expect(meter.report().averageMicroamps).toBeCloseTo(2630, 6);
  });

  test('a report from the middle of a sleep counts the sleep so far, and no wake-up', () => {
    const meter = device.meter();
    const reports: sdk.EnergyReport[] = [];
    attach('PROBE')
      .alarm(() => reports.push(meter.report()))
      .after(HZ / 2);
    sleepFor(HZ);
    expect(reports).toMatchObject([{ cycles: HZ / 2, microcoulombs: 295 }]);
    expect(lineOf(meter, 'idle')!.cycles).toBe(HZ);
  });

  test('a meter that starts in a sleep starts in that state', () => {
    let meter!: sdk.EnergyMeter;
    attach('PROBE')
      .alarm(() => (meter = device.meter()))
      .after(1000);
    sleepFor(5000);
    expect([lineOf(meter, 'idle')!.cycles, lineOf(meter, 'active')!.cycles]).toEqual([4000, 1]);
  });

  test('the states hold exactly the cycles spent in them', () => {
    const spells = fc.array(fc.tuple(fc.boolean(), fc.integer({ min: 1, max: 2 ** 40 })));
    fc.assert(
      fc.property(spells, (steps) => {
        device = sdk.createDevice();
        const meter = device.meter();
        let [awake, asleep] = [0, 0];
        for (const [sleeps, cycles] of steps) {
          if (sleeps) sleepFor(cycles);
          else device.runFor({ cycles });
          awake += sleeps ? 1 : cycles;
          asleep += sleeps ? cycles : 0;
        }
        expect(meter.report().lines.slice(0, 3)).toMatchObject([{ cycles: awake }, { cycles: asleep }, { cycles: 0 }]);
      }),
      { numRuns: 25 },
    );
  });

  test('a year loses no cycle', () => {
    const meter = device.meter();
    for (let day = 0; day < 365; day++) sdk.sleep(86_400);
    const states = meter.report().lines.filter(({ kind }) => kind === 'state');
    expect(states.reduce((sum, { cycles }) => sum + cycles, 0)).toBe(365 * 86_400 * HZ);
  });
});

describe('domains and peripherals', () => {
  test.each([
    ['GPT0', dl.PRCM_PERIPH_TIMER0, 97],
    ['GPT3', dl.PRCM_PERIPH_TIMER3, 97],
    ['CRYPTO', dl.PRCM_PERIPH_CRYPTO, 16],
    ['PKA', dl.PRCM_PERIPH_PKA, 59],
    ['TRNG', dl.PRCM_PERIPH_TRNG, 20],
  ])("%s's clock and its domain come on top of the state, as a sibling's figures", (name, peripheral, microamps) => {
    powerUp(peripheral);
    const meter = device.meter();
    device.runFor({ seconds: 1 });
    expect(meter.report().microcoulombs).toBe(2630 + 39 + microamps);
    expect(lineOf(meter, name)).toMatchObject({ kind: 'clocked', basis: 'sibling', source: 'CC1312R7 data sheet' });
  });

  test.each([
    ['SERIAL domain', dl.PRCM_DOMAIN_SERIAL, 2.6],
    ['RFC domain', dl.PRCM_DOMAIN_RFCORE, 89],
  ])('the %s draws only while it is on', (name, domain, microcoulombs) => {
    const meter = device.meter();
    dl.PRCMPowerDomainOn(domain);
    device.runFor({ seconds: 1 });
    dl.PRCMPowerDomainOff(domain);
    device.runFor({ seconds: 1 });
    expect(lineOf(meter, name)!.microcoulombs).toBeCloseTo(microcoulombs, 4);
  });

  test('standby stops the clocks and the domain', () => {
    sdk.Power_setDependency(sdk.PowerCC26XX_PERIPH_GPT0);
    const meter = device.meter();
    sdk.sleep(10);
    for (const name of ['GPT0', 'PERIPH domain']) expect(lineOf(meter, name)!.seconds).toBeLessThan(0.001);
  });

  test('an engine is busy for as long as it works, and a blocking call idles meanwhile', () => {
    const [polling, blocking] = [sdk.SHA2_RETURN_BEHAVIOR_POLLING, sdk.SHA2_RETURN_BEHAVIOR_BLOCKING].map(
      (behavior) => {
        device = sdk.createDevice();
        const meter = device.meter();
        hash(behavior as sdk.SHA2_ReturnBehavior);
        // The manual: 100 blocks at 1526 Mbit/s and 200 MHz.
        expect(Math.abs(lineOf(meter, 'CRYPTO busy')!.cycles / 6710 - 1)).toBeLessThan(0.05);
        return lineOf(meter, 'idle')!.cycles;
      },
    );
    expect([polling, blocking! > 6500]).toEqual([0, true]);
  });

  test('work that is frozen for want of a clock is not busy', () => {
    powerUp(dl.PRCM_PERIPH_TRNG);
    dl.PRCMPeripheralSleepDisable(dl.PRCM_PERIPH_TRNG);
    dl.PRCMLoadSet();
    dl.TRNGConfigure(0, 2 ** 20, 0);
    dl.TRNGEnable();
    const meter = device.meter();
    sleepFor(5000);
    device.runFor({ cycles: 99 });
    expect(['TRNG', 'TRNG busy'].map((name) => lineOf(meter, name)!.cycles)).toEqual([100, 100]);
  });

  test('flash takes 95 uC to erase a sector, and 112 nC to program a word', () => {
    const meter = device.meter();
    dl.FlashSectorErase(0x8000);
    dl.FlashProgram(new Uint8Array(400), 0x8000, 400);
    expect(lineOf(meter, 'FLASH erase')).toMatchObject({ count: 1, microcoulombs: 95 });
    expect(lineOf(meter, 'FLASH program')!.microcoulombs).toBeCloseTo(100 * 0.11232, 2);
  });

  test('a block that is attached later is timed from then, and has no figure', () => {
    const meter = device.meter();
    device.runFor({ seconds: 1 });
    attach('constructor');
    device.runFor({ seconds: 2 });
    expect(lineOf(meter, 'constructor')).toMatchObject({ seconds: 2, microcoulombs: null, basis: 'none' });
    expect(meter.report()).toMatchObject({ microcoulombs: 3 * 2630, missing: ['constructor'] });
  });

  test.each(['PKA', 'PRCM', 'active', 'RFC domain', 'X busy'])(
    "a user's block called %s is not taken for the chip's",
    (name) => {
      attach(name);
      const meter = device.meter();
      device.runFor({ seconds: 1 });
      expect(meter.report()).toMatchObject({ microcoulombs: 2630, missing: [`${name} at 0x5F000000`] });
    },
  );
});

describe('other chips', () => {
  test("the CC2745R10's states are a sibling's, and its peripherals have no figure", () => {
    device = sdk.createDevice({ chip: 'CC2745R10' });
    const meter = device.meter();
    hash(sdk.SHA2_RETURN_BEHAVIOR_BLOCKING);
    sdk.sleep(1);
    expect(meter.report().lines.slice(0, 3)).toMatchObject([
      { microamps: 5200, basis: 'estimate' },
      { microamps: 800, basis: 'sibling' },
      { microamps: 0.71, basis: 'sibling' },
    ]);
    expect(lineOf(meter, 'standby wake-up')).toMatchObject({ count: 1, cycles: 150 * 96 });
    expect(meter.report().missing).toEqual(['idle wake-up', 'HSM', 'HSM busy']);
  });

  test('a chip with no figures has times but no total, until it is given some', () => {
    device = sdk.createDevice({ chip: 'PokemonMini' });
    const [bare, given] = [device.meter({ battery: { mAh: 1 } }), device.meter({ microamps: { active: 500 } })];
    device.runFor({ seconds: 2 });
    expect(bare.report()).toMatchObject({ seconds: 2, microcoulombs: null, averageMicroamps: null, batteryDays: null });
    expect(bare.toText()).toMatch(/as there is no figure: active/);
    expect(given.report().microcoulombs).toBe(1000);
  });
});

describe('options', () => {
  test.each([
    // 240,000 uAh at 100 uA, and then with 24,000 uAh more in each 8,766 hours.
    [{ mAh: 240 }, 100, 100],
    [{ mAh: 240, selfDischargePerYear: 0.1 }, 100, 97.335],
    [{ mAh: 240, selfDischargePerYear: 0.1 }, 0, 3652.5],
    [{ mAh: 240 }, 0, Infinity],
  ])('%j at %d uA lasts %d days', (battery, active, days) => {
    const meter = device.meter({ battery, microamps: { active } });
    device.runFor({ ms: 5 });
    expect(meter.report().batteryDays).toBeCloseTo(days, 3);
  });

  test("a user's figures replace the published ones and fill their gaps, for that meter alone", () => {
    attach('SENSOR');
    const meter = device.meter({ microamps: { active: 4000, idle: 1000, SENSOR: 5 }, wakeUp: { idle: { ms: 100 } } });
    const other = device.meter({ wakeUp: NO_WAKE_UP });
    sleepFor(HZ);
    expect(meter.report().microcoulombs).toBeCloseTo(900 + 400 + 5, 3);
    expect(meter.report().lines.map(({ basis }) => basis)).toEqual(['user', 'user', 'sibling', 'user', 'user']);
    expect(other.report().microcoulombs).toBeCloseTo(590, 3);
  });

  test.each([
    [null, /options must be/],
    [{ batery: {} }, /no member "batery"/],
    [{ battery: 225 }, /battery must be/],
    [{ battery: {} }, /battery.mAh must be/],
    [{ battery: { mAh: 0 } }, /above 0/],
    [{ battery: { mAh: '225' } }, /not a string/],
    [{ battery: { mAh: 1, selfDischargePerYear: 1 } }, /0.01 for 1 %/],
    [{ microamps: { idle: -1 } }, /microamps\['idle'\]/],
    [{ microamps: { idle: NaN } }, /not NaN/],
    [{ microamps: new Map([['idle', 1]]) }, /a plain object/],
    [{ microamps: { HSM: 1 } }, /no member "HSM".*PKA busy/],
    [{ microamps: { 'idle wake-up': 1 } }, /no member "idle wake-up"/],
    [{ wakeUp: { active: { us: 1 } } }, /no member "active"/],
    [{ wakeUp: { idle: 15 } }, /wakeUp.idle must be/],
  ])('%j is rejected, and leaves nothing listening', (options, message) => {
    const error = errorOf(() => device.meter(options as sdk.EnergyMeterOptions));
    expect(error).toMatchObject({ code: 'INVALID_ARGUMENT', message: expect.stringMatching(message) });
    expect(machine().signals.power.all).toEqual([]);
  });
});

describe('its life', () => {
  test('at time zero there is no charge, and no average', () => {
    const meter = device.meter({ battery: { mAh: 225 } });
    expect(meter.report()).toMatchObject({ cycles: 0, microcoulombs: 0, averageMicroamps: null, batteryDays: null });
    expect(meter.toText()).not.toMatch(/NaN|Infinity|null/);
  });

  test('a stop freezes the report, and leaves nothing listening', () => {
    const meter = device.meter();
    device.runFor({ ms: 1 });
    meter.stop();
    const report = meter.report();
    sdk.sleep(1);
    meter.stop();
    expect([meter.report(), report.cycles]).toEqual([report, 48_000]);
    const { power, clock, activity } = machine().signals;
    expect([...power.all, ...clock.all, ...activity.all]).toEqual([]);
  });

  test('it runs on through a reset, which stops clocks, domains and work', () => {
    powerUp(dl.PRCM_PERIPH_TRNG);
    dl.TRNGConfigure(0, 2 ** 20, 0);
    dl.TRNGEnable();
    const meter = device.meter();
    device.runFor({ cycles: 1000 });
    device.reset();
    device.runFor({ cycles: 2000 });
    const names = ['active', 'PERIPH domain', 'TRNG', 'TRNG busy'];
    expect(names.map((name) => lineOf(meter, name)!.cycles)).toEqual([3000, 1000, 1000, 1000]);
  });

  test('it can be read and stopped after a close, but not started', () => {
    const meter = device.meter();
    device.runFor({ seconds: 1 });
    device.close();
    expect(meter.report().microcoulombs).toBe(2630);
    meter.stop();
    expect(errorOf(() => device.meter()).code).toBe('DEVICE_CLOSED');
  });

  test('runUntil can wait for a charge', () => {
    const meter = device.meter();
    device.runUntil(() => meter.report().microcoulombs! >= 0.263);
    expect(device.micros).toBeCloseTo(100, 1);
  });

  test('it changes neither time nor results', () => {
    const run = (metered: boolean) => {
      device = sdk.createDevice();
      if (metered) device.meter();
      sdk.usleep(5000);
      return [hash(sdk.SHA2_RETURN_BEHAVIOR_BLOCKING), device.cycles, device.diagnostics];
    };
    expect(run(true)).toEqual(run(false));
  });
});

test("a block's name cannot break the table's lines, or steer a terminal", () => {
  attach('A\n\x1b[2J');
  const meter = device.meter();
  device.runFor({ ms: 1 });
  expect(meter.toText().match(/A\\u000a\\u001b\[2J/g)).toHaveLength(2);
});

test('the table gives each figure with its source, and says what it leaves out', () => {
  powerUp(dl.PRCM_PERIPH_TIMER0, dl.PRCM_PERIPH_GPIO);
  const meter = device.meter({ battery: { mAh: 225 }, microamps: { idle: 999.9 } });
  device.runFor({ seconds: 10 });
  expect(meter.toText().split('\n')).toEqual([
    'Line            Count    Time   Current   Charge   Share  Figure',
    'active              1  10.0 s   2.63 mA  26.3 mC  95.1 %  sibling: CC1312R7 data sheet',
    'idle                0       0   1.00 mA        0   0.0 %  yours',
    'standby             0       0    800 nA        0   0.0 %  sibling: CC1312R7 data sheet',
    'PERIPH domain       1  10.0 s  +39.0 uA   390 uC   1.4 %  sibling: CC1312R7 data sheet',
    'GPT0                1  10.0 s  +97.0 uA   970 uC   3.5 %  sibling: CC1312R7 data sheet',
    'GPIO                1  10.0 s         ?        ?          no figure',
    'CC2652R in all         10.0 s   2.77 mA  27.7 mC',
    'A battery of 225 mAh lasts at most 3.39 days.',
    'Not counted, as there is no figure: GPIO.',
  ]);
});
