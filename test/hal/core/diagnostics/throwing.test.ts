import * as sdk from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../../support/fixture';

const strict = () => sdk.createDevice({ throwOnDiagnostic: true });

test("a driver's diagnostic is thrown by the call that caused it, and recorded too", () => {
  const device = strict();
  sdk.Timer_init();
  const error = errorOf(() => sdk.Timer_open(7, null));
  expect([error.code, error.diagnostic]).toEqual(['DIAGNOSTIC', device.diagnostics[0]]);
  expect(error.message).toMatch(/^OPEN_FAILED: Timer_open returned NULL/);
});

test('one from inside a critical section is thrown as that ends, with the driver whole', () => {
  strict();
  sdk.Timer_init();
  const params = sdk.Timer_Params({ timerMode: sdk.Timer_FREE_RUNNING });
  expect(errorOf(() => sdk.Timer_open(0, { ...params, period: 0 })).diagnostic?.code).toBe('OPEN_FAILED');
  expect([dl.CPUprimask(), sdk.Timer_open(0, params) === null]).toEqual([0, false]);
});

test.each(['runFor', 'haltFor'] as const)('one that arises in %s is thrown by it', (run) => {
  const device = strict();
  sdk.Board_init();
  device.pin(sdk.CONFIG_GPIO_LED_0).play([{ at: { ms: 1 }, level: 1 }]);
  expect(errorOf(() => device[run]({ ms: 2 })).diagnostic?.code).toBe('PIN_CONTENTION');
});

test('one that the test causes is thrown when time next moves or, failing that, by close', () => {
  for (const next of [(device: sdk.Device) => device.runFor({ cycles: 0 }), (device: sdk.Device) => device.close()]) {
    const device = strict();
    sdk.Board_init();
    device.pin(sdk.CONFIG_GPIO_LED_0).drive(1);
    expect(errorOf(() => next(device)).diagnostic?.code).toBe('PIN_CONTENTION');
  }
});

test('a list throws only its codes', () => {
  const device = sdk.createDevice({ throwOnDiagnostic: ['VALUE_TRUNCATED'] });
  sdk.Board_init();
  expect(sdk.Timer_open(7, null)).toBeNull();
  expect(errorOf(() => sdk.GPIO_write(sdk.CONFIG_GPIO_LED_0, 2)).code).toBe('DIAGNOSTIC');
  expect(codesOf(device)).toEqual(['OPEN_FAILED', 'VALUE_TRUNCATED']);
});

test.each([
  { throwOnDiagnostic: 'OPEN_FAILED' },
  { throwOnDiagnostic: ['OPEN_FAIL'] },
  { checks: 'nonces' },
  { checks: ['nonce'] },
])('%j is rejected', (options) => {
  expect(errorOf(() => sdk.createDevice(options as never)).code).toBe('INVALID_ARGUMENT');
});
