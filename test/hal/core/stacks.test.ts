import * as sdk from 'simplelink-ts';
import { errorOf } from '../../support/fixture';

const jestLimit = Error.stackTraceLimit;
beforeEach(() => (Error.stackTraceLimit = 10));
afterEach(() => (Error.stackTraceLimit = jestLimit));

const pend = () => sdk.SemaphoreP_pend(sdk.SemaphoreP_createBinary(0), sdk.SemaphoreP_WAIT_FOREVER);

describe.each(['CC2652R', 'CC2745R10'] as const)("with Node's limit of 10 frames, on the %s", (chip) => {
  test.each([
    ['a wait under the power policy', 'DEADLOCK', pend],
    ['a thrown diagnostic', 'DIAGNOSTIC', () => sdk.AESECB_open(0, null)],
  ])("the error of %s shows the user's line", (_, code, call) => {
    sdk.createDevice({ chip, throwOnDiagnostic: true });
    sdk.Board_init();
    const error = errorOf(function myFirmware() {
      call();
    });
    expect(error.code).toBe(code);
    expect(error.stack).toMatch(/at myFirmware .*stacks\.test\.ts/);
    expect(Error.stackTraceLimit).toBe(10);
  });
});

test('a limit of 0 still means no frames', () => {
  sdk.createDevice();
  Error.stackTraceLimit = 0;
  expect(errorOf(pend).stack).not.toContain(' at ');
});
