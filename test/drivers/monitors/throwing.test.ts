// With throwOnDiagnostic, a call does all that it would do without, and only then throws.
import * as sdk from 'simplelink-ts';
import * as cc27xx from 'simplelink-ts/cc27xx';
import * as dl from 'simplelink-ts/driverlib';
import * as psa from 'simplelink-ts/psa';
import { aesKey } from '../../support/aes-keys';
import { codesOf, errorOf, powerUp } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BLOCKING, CALLBACK, CTR, IV, KEY, operationOn, pattern, POLLING } from '../../support/crypto';
import { WORKLOADS } from '../framework/workloads';
import { attachInterrupter, SPARE_INTERRUPT } from '../fixture';
import { attributes } from '../keys/fixture';
import { call, CALLS, driverOf, openFor } from './calls';

/** Firmware that makes its one faulty call through `wrong`, and puts what it sees into `seen`. */
type Story = (device: sdk.Device, wrong: (act: () => unknown) => void, seen: unknown[]) => void;

function play(story: Story, throwOnDiagnostic: boolean) {
  const device = sdk.createDevice({ seed: 1, checks: ['buffers', 'nonces'], throwOnDiagnostic });
  const seen: unknown[] = [];
  let writes = 0;
  device.onRegisterWrite(() => writes++);
  const wrong = (act: () => unknown) => {
    const earlier = device.diagnostics.length;
    if (throwOnDiagnostic) {
      const { diagnostic } = errorOf(act);
      expect(diagnostic).toBe(device.diagnostics.slice(earlier).find(({ code }) => code !== 'FAULT_INJECTED'));
    } else act();
    seen.push(device.cycles, writes);
  };
  story(device, wrong, seen);
  device.runFor({ ms: 50 });
  const outcome = { seen, writes, said: codesOf(device), constraints: sdk.Power_getConstraintMask() };
  device.close();
  return outcome;
}

function expectAlike(story: Story, code: sdk.DiagnosticCode) {
  const lenient = play(story, false);
  expect(lenient.said).toContain(code);
  expect(play(story, true)).toEqual(lenient);
}

const firstOf = (driver: string) => CALLS.find(({ fn }) => driverOf(fn) === driver)!;
const ctrOn = (salt: number) => operationOn(pattern(64, salt), { key: aesKey(KEY, true) });

test.each(['AESCTR', 'AESGCM', 'AESCMAC', 'ECDH', 'ECDSA', 'EDDSA', 'ECJPAKE'].map(firstOf))(
  'a close under $fn cancels and closes',
  ({ fn, make }) => {
    expectAlike((_, wrong, seen) => {
      const handle = openFor(fn, CALLBACK, (status) => seen.push(status));
      call(fn, handle, ...make().args);
      wrong(() => call(`${driverOf(fn)}_close`, handle));
      seen.push(Boolean(openFor(fn, POLLING)));
    }, 'CLOSED_WHILE_BUSY');
  },
);

test.each(['AESCTR', 'SHA2', 'TRNG', ...(ON_CC27XX ? [] : ['RNG'])].map(firstOf))(
  'a buffer that changes under $fn lets the callback run to its end',
  ({ fn, make }) => {
    expectAlike((device, wrong, seen) => {
      const { args, busy } = make();
      const onEnd = (status: number) => seen.push(status, sdk.Power_getConstraintMask(), 'end');
      call(fn, openFor(fn, CALLBACK, onEnd), ...args);
      Object.values(busy)[0]![3]! ^= 1;
      wrong(() => device.runUntil(() => seen.includes('end')));
    }, 'BUFFER_CHANGED');
  },
);

test.each(
  WORKLOADS.filter(({ name }) => /^(AES|SHA2|psa_(hash|mac|cipher|aead))/.test(name)).filter(
    ({ engines }) => !engines.includes('AES'),
  ),
)('a bus error ends $name as ever', (workload) => {
  expectAlike((device, wrong, seen) => {
    const handle = workload.open({ returnBehavior: BLOCKING, callbackFxn: () => undefined });
    device.inject({ kind: 'dmaBusError' });
    wrong(handle.attempt()[0]);
    const [again, isRight] = handle.attempt();
    seen.push(again(), isRight());
  }, 'CALL_FAILED');
});

const STORIES: [string, sdk.DiagnosticCode, Story][] = [
  ...[BLOCKING, POLLING].map((behavior): [string, sdk.DiagnosticCode, Story] => [
    `a segment that reuses a counter leaves its message open (${behavior})`,
    'NONCE_REUSED',
    (_, wrong, seen) => {
      const [handle, last] = [openFor('AESCTR', behavior) as never, ctrOn(3)];
      CTR.encrypt(handle, ctrOn(1));
      CTR.setup(handle, 'encrypt', aesKey(KEY, true), IV);
      wrong(() => CTR.addData(handle, ctrOn(2)));
      seen.push(CTR.finalize(handle, last), last.output);
    },
  ]),
  [
    'an early finalize ends its message',
    'ENGINE_BUSY',
    (device, wrong, seen) => {
      const handle = openFor('AESCTR', CALLBACK, (status) => seen.push(status)) as never;
      CTR.setup(handle, 'encrypt', aesKey(KEY, true), IV);
      CTR.addData(handle, operationOn(pattern(2048)));
      wrong(() => CTR.finalize(handle, operationOn(pattern(0))));
      device.runFor({ ms: 5 });
      seen.push(CTR.encrypt(handle, { ...ctrOn(1), key: aesKey(pattern(16, 9)) }));
    },
  ],
  [
    'a segment whose stored key is missing ends its message',
    'CALL_FAILED',
    (_, wrong, seen) => {
      const [handle, key] = [openFor('AESCTR', POLLING) as never, sdk.CryptoKey()];
      sdk.KeyStore_PSA_init();
      sdk.KeyStore_PSA_initKey(key, { key_id: 1, owner: sdk.KEYSTORE_PSA_DEFAULT_OWNER }, 16);
      CTR.setup(handle, 'encrypt', key, IV);
      wrong(() => CTR.addData(handle, ctrOn(1)));
      seen.push(CTR.encrypt(handle, ctrOn(1)));
    },
  ],
  [
    'a key whose flash fails leaves the store as ever',
    'CALL_FAILED',
    (device, wrong, seen) => {
      psa.psa_crypto_init();
      const store = () => psa.psa_import_key(attributes({ id: 1 }), KEY, KEY.length, sdk.ref(0));
      device.inject({ kind: 'flashError', skip: 1 });
      wrong(store);
      seen.push(store());
    },
  ],
  [
    'a short random key is filled',
    'VALUE_TRUNCATED',
    (_, wrong, seen) => {
      const [handle, key, bytes] = [openFor('RNG', BLOCKING) as never, sdk.CryptoKey(), new Uint8Array(16)];
      sdk.CryptoKeyPlaintext_initBlankKey(key, bytes, 16);
      wrong(() => sdk.RNG_generateLEKeyInRange(handle, null, null, key, 16));
      seen.push(bytes, key.encoding);
    },
  ],
  [
    'a refused request for random bytes takes its time',
    'CALL_FAILED',
    (_, wrong) => {
      const handle = openFor('TRNG', BLOCKING) as never;
      wrong(() => sdk.TRNG_getRandomBytes(handle, null, 1));
    },
  ],
  [
    'a key of another owner is set up',
    'VALUE_TRUNCATED',
    (_, wrong, seen) => {
      const key = sdk.CryptoKey();
      wrong(() => sdk.KeyStore_PSA_initKey(key, { key_id: 1, owner: 5 }, 16));
      seen.push(key);
    },
  ],
  [
    'a clock with no timeout starts, and takes a negative period',
    'SDK_DIFFERENCE',
    (_, wrong, seen) => {
      const clock = sdk.ClockP_create(() => seen.push('tick'), 0, null);
      wrong(() => sdk.ClockP_start(clock));
      wrong(() => sdk.ClockP_setPeriod(clock, -2));
      sdk.usleep(100);
      seen.push(sdk.ClockP_isActive(clock));
    },
  ],
  [
    'a pin takes bit 0 of its value, and an interrupt the top of its priority',
    'VALUE_TRUNCATED',
    (_, wrong) => {
      sdk.Board_init();
      wrong(() => sdk.GPIO_write(sdk.CONFIG_GPIO_LED_0, 3));
      wrong(() => sdk.HwiP_setPriority(SPARE_INTERRUPT, 0x21));
    },
  ],
  [
    'a timer takes a negative period',
    'NEGATIVE_QUANTITY',
    (_, wrong) => {
      const timer = sdk.Timer_open(0, sdk.Timer_Params({ period: 100 }))!;
      wrong(() => sdk.Timer_setPeriod(timer, sdk.Timer_PERIOD_COUNTS, -2));
    },
  ],
  [
    'the callback of a timer that has lost interrupts runs to its end',
    'INTERRUPT_LOST',
    (device, wrong, seen) => {
      const timerCallback = () => {
        dl.CPUdelay(10_000);
        if (seen.push('end') === 2) sdk.Timer_stop(timer);
      };
      const params = { period: 100, periodUnits: sdk.Timer_PERIOD_US, timerCallback } as const;
      const timer = sdk.Timer_open(0, sdk.Timer_Params({ ...params, timerMode: sdk.Timer_CONTINUOUS_CALLBACK }))!;
      sdk.Timer_start(timer);
      wrong(() => device.runUntil(() => codesOf(device).length > 0 && seen.length > 0));
    },
  ],
  [
    'flash that was not erased is programmed',
    'HARDWARE_MISUSE',
    (_, wrong, seen) => {
      const program = ON_CC27XX ? cc27xx.FlashProgram : dl.FlashProgram;
      program(Uint8Array.of(0x0f), 0x10000, 1);
      wrong(() => program(Uint8Array.of(0x33), 0x10000, 1));
      seen.push(sdk.HWREG(0x10000).value);
    },
  ],
];

if (ON_CC27XX) {
  STORIES.push([
    "an erase of the HSM's flash turns the cache on again",
    'CALL_FAILED',
    (_, wrong) => wrong(() => cc27xx.FlashEraseSector(cc27xx.FLASH_MAIN_SW_SIZE)),
  ]);
} else {
  STORIES.push([
    "driverlib's truncated settings are written",
    'VALUE_TRUNCATED',
    (_, wrong) => {
      powerUp(dl.PRCM_PERIPH_TRNG, dl.PRCM_PERIPH_CRYPTO);
      wrong(() => dl.TRNGConfigure(1, 256, 0));
      wrong(() => dl.AESConfigureCCMCtrl(13, 5, true));
    },
  ]);
}

test.each(STORIES)('%s', (_, code, story) => expectAlike(story, code));

test("a handler's own mistake is thrown in the handler, and not by the call that it interrupts", () => {
  const device = sdk.createDevice({ throwOnDiagnostic: true });
  const [handle, caught] = [openFor('AESCTR', BLOCKING) as never, new Array<unknown>()];
  sdk.HwiP_create(SPARE_INTERRUPT, () => caught.push(errorOf(() => sdk.SHA2_open(0, null)).code), null);
  attachInterrupter(device)(200);
  expect([CTR.encrypt(handle, operationOn(pattern(2048))), caught]).toEqual([0, ['DIAGNOSTIC']]);
});

test('a power cut outranks a diagnostic that is waiting, which is thrown next', () => {
  const device = sdk.createDevice({ throwOnDiagnostic: true });
  const program = ON_CC27XX ? cc27xx.FlashProgram : dl.FlashProgram;
  program(Uint8Array.of(0x0f), 0x10000, 1);
  device.inject({ kind: 'powerCut', after: { us: 5 } });
  expect(errorOf(() => program(Uint8Array.of(0x33), 0x10000, 1)).code).toBe('POWER_CUT');
  expect(errorOf(() => device.runFor({ us: 1 })).diagnostic?.code).toBe('HARDWARE_MISUSE');
});

test("the stack reaches the application's frames from deep in a driver", () => {
  const device = sdk.createDevice({ throwOnDiagnostic: true });
  const handle = openFor('SHA2', BLOCKING) as never;
  device.inject({ kind: 'dmaBusError' });
  const hashTheImage = () => sdk.SHA2_hashData(handle, pattern(256), 256, new Uint8Array(32));
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 10;
  try {
    expect(errorOf(hashTheImage).stack).toContain('hashTheImage');
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
});
