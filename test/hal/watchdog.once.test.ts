import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import * as sdk from 'simplelink-ts';
import { createDevice } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { errorOf } from '../support/fixture';
import { bundled } from '../support/program';

const LIMIT_MS = 100;
const LONG = { seconds: 10 };

function spin(): never {
  for (;;);
}

function compute(ms: number) {
  for (const end = performance.now() + ms; performance.now() < end;);
}

function stalled(device: sdk.Device, main: () => unknown) {
  const error = errorOf(() => device.runMain(main, LONG));
  expect(error.code).toBe('NO_PROGRESS');
  return error;
}

/** The device is idle and current, its interrupts and its kernel run, and it may block. */
function expectUsable(device: sdk.Device) {
  expect(sdk.HwiP_inISR()).toBe(false);
  let runs = 0;
  sdk.ClockP_start(sdk.ClockP_create(() => runs++, 10, null));
  expect(device.runMain(() => sdk.ClockP_sleep(1), LONG)).toBe(true);
  expect(runs).toBe(1);
  device.reset();
}

describe.each(['CC2652R', 'CC2745R10', 'PokemonMini'] as const)('on the %s', (chip) => {
  let device: sdk.Device;
  beforeEach(() => (device = createDevice({ chip, maxStallMs: LIMIT_MS })));

  test('an empty loop ends in an error with its line and the diagnostics', () => {
    const { message, stack } = stalled(device, () => {
      sdk.HwiP_disable();
      if (sdk.Timer_open(77, null) === null) spin();
    });
    expect(message).toMatch(/no progress for 0.1 s of host time in the main thread.*\n {2}OPEN_FAILED: Timer_open/);
    expect(stack?.split('\n').find((line) => line.startsWith('    at '))).toMatch(/at spin .*watchdog\.once\.test\.ts/);
    expectUsable(device);
  });

  test("after a loop in a clock's function, the other clocks go on", () => {
    let runs = 0;
    const { message } = stalled(device, () => {
      sdk.ClockP_start(sdk.ClockP_create(spin, 10, null));
      sdk.ClockP_start(sdk.ClockP_create(() => runs++, 20, null));
      sdk.ClockP_sleep(1);
    });
    expect(message).toContain('in the ClockP function');
    expect(message).not.toContain('reset');
    device.runFor({ ms: 500 });
    expect(runs).toBe(1);
    expectUsable(device);
  });
});

describe('a loop', () => {
  let device: sdk.Device;
  beforeEach(() => {
    device = createDevice({ maxStallMs: LIMIT_MS });
    sdk.Board_init();
  });

  test("in a timer's callback leaves the timer open", () => {
    const params = sdk.Timer_Params({ period: 100, timerMode: sdk.Timer_ONESHOT_CALLBACK, timerCallback: spin });
    const timer = sdk.Timer_open(0, params)!;
    stalled(device, () => {
      sdk.Timer_start(timer);
      sdk.sleep(1);
    });
    sdk.Timer_close(timer);
    expectUsable(device);
  });

  test('in a callback ends the blocking call that it interrupted', () => {
    const timer = sdk.Timer_open(0, sdk.Timer_Params({ period: 100_000, periodUnits: sdk.Timer_PERIOD_US }))!;
    sdk.ClockP_start(sdk.ClockP_create(spin, 100, null));
    expect(stalled(device, () => sdk.Timer_start(timer)).message).not.toContain('reset');
    const start = device.micros;
    expect(sdk.Timer_start(timer)).toBe(sdk.Timer_STATUS_SUCCESS);
    expect(Math.round((device.micros - start) / 1000)).toBe(100);
  });

  test("in a pin's listener leaves listeners working", () => {
    const pin = device.pin(sdk.CONFIG_GPIO_LED_0);
    const unsubscribe = pin.onChange(spin);
    stalled(device, () => sdk.GPIO_toggle(sdk.CONFIG_GPIO_LED_0));
    unsubscribe();
    const levels: number[] = [];
    pin.onChange((level) => levels.push(level));
    sdk.GPIO_toggle(sdk.CONFIG_GPIO_LED_0);
    expect(levels).toEqual([0]);
    expectUsable(device);
  });

  test('in the middle of a driver resets the device', () => {
    const unsubscribe = device.onRegisterWrite(() => {
      unsubscribe();
      spin();
    });
    expect(stalled(device, () => sdk.Timer_open(0, null)).message).toContain('The device has been reset');
    expect(sdk.Timer_open(0, null)).not.toBeNull();
    expectUsable(device);
  });

  test("inside another device's run leaves both usable", () => {
    const other = createDevice();
    stalled(device, () => other.use(() => other.runUntil(spin)));
    expectUsable(other);
    device.use(() => expectUsable(device));
  });

  test('in a nested runMain stops only that one', () => {
    const other = createDevice({ maxStallMs: LIMIT_MS });
    expect(device.runMain(() => stalled(other, spin), LONG)).toBe(true);
  });

  test('that only reads the time is stopped', () => {
    stalled(device, () => {
      while (device.micros < 1e6);
    });
  });

  test("in a method that has the name of one of the library's is stopped", () => {
    class Log {
      store() {
        for (;;);
      }
    }
    stalled(device, () => new Log().store());
  });

  const ignoringErrors = (turn: () => void) => () => {
    for (;;) {
      try {
        turn();
      } catch {
        // The mistake.
      }
    }
  };

  test.each([
    ['enabled', () => sdk.sleep(1)],
    [
      'disabled',
      () => {
        sdk.HwiP_disable();
        sdk.busyFor({ ms: 100 });
      },
    ],
  ])('that catches the end of its time, with interrupts %s, is stopped', (_, turn) => {
    expect(stalled(device, ignoringErrors(turn)).message).toMatch(/caught the exception .* time is up.*must rethrow/);
    expectUsable(device);
  });

  test('that catches a power cut is told so', () => {
    device.inject({ kind: 'powerCut', after: { ms: 1 } });
    const main = ignoringErrors(() => sdk.sleep(1));
    expect(stalled(device, main).message).toMatch(/caught the exception .* power cut.*has been reset/);
    expectUsable(device);
  });

  test('is stopped under fake timers', () => {
    jest.useFakeTimers();
    try {
      stalled(device, spin);
    } finally {
      jest.useRealTimers();
    }
  });
});

describe('firmware is not stopped', () => {
  test('if it makes a call now and then', () => {
    const main = () => {
      for (let turn = 0; turn < 30; turn++) {
        compute(20);
        sdk.HwiP_inISR();
      }
    };
    expect(createDevice({ maxStallMs: 300 }).runMain(main, LONG)).toBe(true);
  });

  test('if an earlier run has used up its time', () => {
    const device = createDevice({ maxStallMs: LIMIT_MS });
    expect(device.runMain(() => sdk.sleep(20), LONG)).toBe(false);
    const main = () => {
      for (const end = performance.now() + 6 * LIMIT_MS; performance.now() < end;) sdk.HwiP_inISR();
    };
    expect(device.runMain(main, LONG)).toBe(true);
  });

  test.each(['CC2652R', 'CC2745R10'] as const)('in one long call of the library, on the %s', (chip) => {
    const device = createDevice({ chip, maxStallMs: 20, seed: 1 });
    const attributes = psa.psa_key_attributes_init();
    psa.psa_set_key_type(attributes, psa.PSA_KEY_TYPE_RSA_KEY_PAIR);
    psa.psa_set_key_bits(attributes, 2048);
    psa.psa_crypto_init();
    const key = sdk.ref(psa.mbedtls_svc_key_id_make(0, 0));
    let status;
    device.runMain(() => (status = psa.psa_generate_key(attributes, key)), { seconds: 1000 });
    expect(status).toBe(psa.PSA_SUCCESS);
  });

  test('with no limit, even inside a run that has one', () => {
    const [outer, inner] = [createDevice({ maxStallMs: LIMIT_MS }), createDevice({ maxStallMs: Infinity })];
    expect(outer.runMain(() => inner.runMain(() => compute(4 * LIMIT_MS), LONG), LONG)).toBe(true);
  });
});

test.each([0, -1, NaN, '5', null])('maxStallMs: %p is rejected', (maxStallMs) => {
  expect(errorOf(() => createDevice({ maxStallMs: maxStallMs as number })).code).toBe('INVALID_ARGUMENT');
});

describe('in a process of its own', () => {
  const program = bundled(join(__dirname, 'watchdog-program.ts'));
  const run = (name: string, flags: string[] = []) =>
    spawnSync(process.execPath, [...flags, program(), name], {
      encoding: 'utf8',
      timeout: 100_000,
      killSignal: 'SIGKILL',
    });

  test.each([
    ['thread', 'NO_PROGRESS'],
    ['paused', 'paused for long\nreturned'],
    ['listener', 'returned\nNO_PROGRESS\n1 SIGINT'],
    ['races', 'NO_PROGRESS, returned'],
  ])('%s', (name, output) => {
    expect(run(name)).toMatchObject({ status: 0, stdout: `${output}\n`, stderr: '' });
  });

  test('Ctrl-C still ends a loop', () => {
    expect(run('interrupted')).toMatchObject({ signal: 'SIGINT', stdout: '' });
  });

  test('where Node has no inspector, runMain says so once and works', () => {
    const { stdout, stderr } = run('noInspector');
    expect(stdout).toBe('returned\nreturned\n');
    expect(stderr.match(/runMain cannot stop a loop.*Inspector is not available/g)).toHaveLength(1);
  });

  test("where the library has its own files, code with no file is the user's, and so are short calls", () => {
    const script = `
      const sdk = require('./index.ts');
      const half = new Uint8Array(66).fill(1);
      const mains = [
        () => { for (;;); },
        eval('() => { for (;;); }'),
        new Function('for (;;);'),
        () => require('node:vm').runInNewContext('for (;;);'),
        () => { for (;;) sdk.signatureToDer(sdk.ECCParams_NISTP521, half, half); },
      ];
      for (const main of mains) {
        try {
          sdk.createDevice({ maxStallMs: ${LIMIT_MS} }).runMain(main, { seconds: 1 });
        } catch (error) {
          console.log(error.code);
        }
      }`;
    const options = {
      cwd: join(__dirname, '../..'),
      encoding: 'utf8',
      timeout: 100_000,
      killSignal: 'SIGKILL',
    } as const;
    const { stdout } = spawnSync(process.execPath, ['--require', 'tsx/cjs', '-e', script], options);
    expect(stdout).toBe('NO_PROGRESS\n'.repeat(5));
  });

  test('where Node forbids the watchdog, runMain says so once and works', () => {
    const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
    const { stdout, stderr } = run('twice', [flag, '--allow-fs-read=*']);
    expect(stdout).toBe('returned\nreturned\n');
    expect(stderr.match(/runMain cannot stop a loop/g)).toHaveLength(1);
  });
});
