import * as sdk from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { codesOf, errorOf, powerUp } from '../../../../support/fixture';

const BIG = new Uint8Array(64).fill(0xff);

const ENGINES = [
  {
    name: 'CRYPTO',
    peripheral: dl.PRCM_PERIPH_CRYPTO,
    start: () => {
      dl.SHA2SelectAlgorithm(dl.SHA2_ALGSEL_SHA256 | dl.SHA2_ALGSEL_TAG);
      sdk.writeReg(dl.CRYPTO_BASE + dl.CRYPTO_O_HASHMODE, dl.SHA2_MODE_SELECT_SHA256 | dl.SHA2_MODE_SELECT_NEW_HASH);
      dl.SHA2StartDMAOperation(new Uint8Array(8192), 8192, new Uint8Array(32), 32);
    },
  },
  {
    name: 'PKA',
    peripheral: dl.PRCM_PERIPH_PKA,
    start: () => {
      sdk.busyUntil(() => dl.PKAGetOpsStatus() === dl.PKA_STATUS_OPERATION_RDY);
      dl.PKABigNumInvModStart(Uint8Array.of(2, 0, 0, 0), 4, BIG, BIG.length, sdk.ref(0));
    },
  },
  {
    name: 'TRNG',
    peripheral: dl.PRCM_PERIPH_TRNG,
    start: () => {
      dl.TRNGIntEnable(dl.TRNG_NUMBER_READY);
      dl.TRNGEnable();
    },
  },
];

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice();
});

describe.each(ENGINES)('$name with work', ({ name, peripheral, start }) => {
  beforeEach(() => powerUp(peripheral));

  test.each([
    ['Run', dl.PRCMPeripheralRunDisable, () => device.runUntil(() => false)],
    ['Sleep', dl.PRCMPeripheralSleepDisable, dl.CPUwfi],
    ['DeepSleep', dl.PRCMPeripheralDeepSleepDisable, dl.PRCMDeepSleep],
  ])('is named by the wait that its closed %s gate keeps from ending', (gate, close, wait) => {
    start();
    close(peripheral);
    dl.PRCMLoadSet();
    expect(errorOf(wait).message).toMatch(new RegExp(`${name} has work .* frozen.*PRCMPeripheral${gate}Enable`));
  });

  test('is named when its domain has gone off', () => {
    start();
    dl.PRCMPowerDomainOff(dl.PRCM_DOMAIN_PERIPH);
    const { message } = errorOf(() => device.runUntil(() => false));
    expect(message).toMatch(new RegExp(`${name} (lost power|has work).*the PERIPH power domain is off`));
    device.reset();
    expect(errorOf(() => device.runUntil(() => false)).message).not.toContain(name);
  });

  test('is reported once when sleeps that do end freeze it', () => {
    dl.PRCMPeripheralSleepDisable(peripheral);
    dl.PRCMLoadSet();
    start();
    for (let turn = 0; turn < 2; turn++) {
      sdk.ClockP_create(() => undefined, 2, sdk.ClockP_Params({ startFlag: true }));
      dl.CPUwfi();
    }
    expect(device.diagnostics.map(({ message }) => message)).toEqual([
      expect.stringMatching(`^${name}: its work .* stops while the CPU sleeps: its Sleep clock gate`),
    ]);
  });

  test('is not reported with its gates open', () => {
    start();
    sdk.ClockP_create(() => undefined, 2, sdk.ClockP_Params({ startFlag: true }));
    dl.CPUwfi();
    expect(codesOf(device)).toEqual([]);
  });
});

test('a TRNG that only polls may sample in its own time', () => {
  powerUp(dl.PRCM_PERIPH_TRNG);
  dl.PRCMPeripheralSleepDisable(dl.PRCM_PERIPH_TRNG);
  dl.PRCMLoadSet();
  dl.TRNGEnable();
  expect(errorOf(dl.CPUwfi).message).toContain('TRNG has work');
  expect(codesOf(device)).toEqual([]);
});
