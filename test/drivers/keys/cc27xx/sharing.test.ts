import * as sdk from 'simplelink-ts';
import { HSMLPF3_provisionHUK } from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { KEY, pattern } from '../../../support/crypto';
import { flashHolds } from '../../../support/flash';
import { AES, RESIDENT } from './fixture';

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice({ seed: 1, maxWaitEvents: 3000 });
  psa.psa_crypto_init();
  sdk.SHA2_init();
});

const importResident = () => psa.psa_import_key(psa.psa_key_attributes_t({ ...AES, ...RESIDENT }), KEY, 16, sdk.ref(0));

function startHashing(length: number, callbackFxn: (hash: () => number) => void) {
  const hash = (): number => sdk.SHA2_hashData(handle, pattern(length), length, new Uint8Array(32));
  const returnBehavior = sdk.SHA2_RETURN_BEHAVIOR_CALLBACK;
  const handle = sdk.SHA2_open(0, sdk.SHA2_Params({ returnBehavior, callbackFxn: () => callbackFxn(hash) }))!;
  hash();
}

test("other interrupts run while the asset store waits for a driver's long token", () => {
  const [done, tick] = [jest.fn(), jest.fn()];
  const params = { timerMode: sdk.Timer_CONTINUOUS_CALLBACK, periodUnits: sdk.Timer_PERIOD_US, period: 200 } as const;
  sdk.Timer_start(sdk.Timer_open(0, sdk.Timer_Params({ ...params, timerCallback: tick }))!);
  const start = device.micros;
  startHashing(60_000, done);
  expect(importResident()).toBe(psa.PSA_SUCCESS);
  const periods = (device.micros - start) / 200;
  expect(periods).toBeGreaterThan(5);
  expect(tick.mock.calls.length).toBeGreaterThan(periods - 1);
  device.runFor({ ms: 5 });
  expect(done).toHaveBeenCalledTimes(1);
});

test('a callback that restarts its job neither starves the asset store nor is lost', () => {
  let runs = 0;
  startHashing(100, (hash) => {
    runs++;
    hash();
  });
  expect(importResident()).toBe(psa.PSA_SUCCESS);
  const before = runs;
  device.runFor({ ms: 1 });
  expect(runs).toBeGreaterThan(before + 2);
});

test('a device with the same seed cannot draw the hardware unique key as random bytes', () => {
  HSMLPF3_provisionHUK();
  const random = new Uint8Array(32);
  sdk.createDevice({ seed: 1 });
  psa.psa_crypto_init();
  psa.psa_generate_random(random, 32);
  expect(device.use(() => flashHolds(random))).toBe(false);
});
