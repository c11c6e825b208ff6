import * as ti from 'simplelink-ts';
import * as cc27xx from 'simplelink-ts/cc27xx';
import * as driverlib from 'simplelink-ts/driverlib';
import * as legacy from 'simplelink-ts/legacy';
import * as pm from 'simplelink-ts/pokemon-mini';
import * as psa from 'simplelink-ts/psa';
import { codesOf, errorOf } from '../../../support/fixture';
import { mini } from '../../../hal/chips/pokemon-mini/fixture';

type Call = (...args: unknown[]) => unknown;
const functionsOf = (entry: object, pattern = /^/) =>
  Object.entries(entry).filter(
    (pair): pair is [string, Call] => typeof pair[1] === 'function' && pattern.test(pair[0]),
  );

/** What a call returns, or the code of the SimulatorError that it throws. Any other exception passes through. */
function outcomeOf(call: () => unknown) {
  try {
    return call();
  } catch (error) {
    if (error instanceof ti.SimulatorError) return error.code;
    throw error;
  }
}

const exported = ti as unknown as Record<string, Call | undefined>;
const drivers = functionsOf(ti, /^(?!Timer_)\w+_open$/).map(([name]) => name.replace('_open', ''));

test('the sweep finds the drivers', () => {
  expect(drivers).toEqual(expect.arrayContaining(['AESCCM', 'Capture', 'ECDH', 'GPTimerCC26XX', 'PWM', 'RNG', 'TRNG']));
});

test.each(drivers)('%s initialises or says that it is not simulated, and opens to NULL with the reason', (driver) => {
  const device = mini();
  expect([undefined, 'NOT_SIMULATED']).toContain(outcomeOf(() => exported[`${driver}_init`]?.()));
  expect(exported[`${driver}_open`]!(0, null)).toBeNull();
  expect(device.diagnostics).toMatchObject([{ code: 'OPEN_FAILED', message: expect.stringContaining('PokemonMini') }]);
});

test.each(drivers.filter((driver) => `${driver}_construct` in ti))('%s cannot be constructed either', (driver) => {
  const device = mini();
  outcomeOf(() => exported[`${driver}_init`]?.());
  const config = { object: null, hwAttrs: { intPriority: ~0 } };
  const outcome = outcomeOf(() => exported[`${driver}_construct`]!(config, null));
  expect([[null, 'OPEN_FAILED'], ['NOT_SIMULATED']]).toContainEqual([outcome, ...codesOf(device)]);
});

test.each([
  ['GPIO_init', ti.GPIO_init],
  ['GPIO_toggle', () => ti.GPIO_toggle(ti.CONFIG_GPIO_LED_0)],
  ['GPIO_read', () => ti.GPIO_read(ti.CONFIG_GPIO_BUTTON_0)],
  ['a board with pins', () => ti.Board_init({ GPIO_config: { configs: {} } })],
  ['Power_setDependency', () => ti.Power_setDependency(ti.PowerCC26XX_PERIPH_GPT0)],
  ['psa_crypto_init', psa.psa_crypto_init],
  ['psa_its_set', () => psa.psa_its_set(1, 1, new Uint8Array(1), 0)],
  ['KeyStore_PSA_init', ti.KeyStore_PSA_init],
  ['HSMLPF3_init', cc27xx.HSMLPF3_init],
  ['TimerEnable', () => driverlib.TimerEnable(driverlib.GPT0_BASE, driverlib.TIMER_A)],
  ['GPIO_writeDio', () => driverlib.GPIO_writeDio(6, 1)],
  ["the CC26x2's IntEnable", () => driverlib.IntEnable(driverlib.INT_GPT0A)],
  ['the flash option', () => mini({ flash: 'never-made.flash' })],
  ['readFlash', () => ti.readFlash(0, 1)],
])('%s is not simulated, and the device goes on', (_, call) => {
  mini();
  expect(errorOf(call)).toMatchObject({ code: 'NOT_SIMULATED', message: expect.stringContaining('PokemonMini') });
  ti.Board_init();
  expect(ti.Timer_start(ti.Timer_open(0, null)!)).toBe(ti.Timer_STATUS_SUCCESS);
});

test.each(Object.entries({ ti, driverlib, cc27xx, psa, legacy }))(
  'no function of %s fails in a way that it does not on the CC2652R, but with a SimulatorError',
  (_, entry) => {
    const crashes = (call: Call, argument: unknown) => {
      try {
        outcomeOf(() => call(...Array<unknown>(call.length).fill(argument)));
        return false;
      } catch {
        return true;
      }
    };
    const device = mini({ maxWaitEvents: 100 });
    const broken = functionsOf(entry).filter(([, call]) =>
      [0, 1].some((argument) => {
        device.reset();
        return device.use(() => crashes(call, argument)) && !ti.createDevice().use(() => crashes(call, argument));
      }),
    );
    expect(broken.map(([name]) => name)).toEqual([]);
  },
);

test.each(functionsOf(pm, /^(?!PRI\d)/))("the console's %s rejects another chip", (_, call) => {
  ti.createDevice();
  expect(errorOf(() => call(0, 0, 0)).code).toBe('NOT_SIMULATED');
});
