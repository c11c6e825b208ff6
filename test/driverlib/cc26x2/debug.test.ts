import { readFileSync } from 'node:fs';
import { createDevice } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { fail, poweredDevice } from '../../hal/fixture';
import { errorOf } from '../../support/fixture';

const { GPT0_BASE: GPT, TIMER_A, TIMER_BOTH } = lib;

test('ASSERT gives onError the file and the line of the call, for false expressions only', () => {
  const onError = jest.fn();
  createDevice({ onError });
  lib.ASSERT(1);
  lib.ASSERT(0 /* here */);
  const line = readFileSync(__filename, 'utf8').split('\n').indexOf('  lib.ASSERT(0 /* here */);') + 1;
  expect(onError.mock.calls).toEqual([[__filename, line]]);
});

test('with no onError, ASSERT and __error__ throw and say where', () => {
  createDevice();
  expect(errorOf(() => lib.ASSERT(null)).message).toContain('debug.test.ts:');
  expect(errorOf(() => lib.__error__('main.c', 12))).toMatchObject({
    code: 'ASSERT_FAILED',
    message: expect.stringContaining('main.c:12'),
  });
});

test('a function carries on if onError returns, and writes nothing if it throws', () => {
  const onError = jest.fn();
  poweredDevice({ onError });
  lib.TimerPrescaleSet(GPT, TIMER_A, 0x105);
  expect(onError.mock.calls).toEqual([[expect.stringMatching(/timer\.ts$/), expect.any(Number)]]);
  onError.mockImplementation(fail);
  expect(() => lib.TimerPrescaleSet(GPT, TIMER_A, 0x106)).toThrow('boom');
  expect(lib.TimerPrescaleGet(GPT, TIMER_A)).toBe(5);
});

test('driverlibDebug: false turns the ASSERTs off, but not the checks that a compiler makes', () => {
  poweredDevice({ driverlibDebug: false, onError: fail });
  lib.ASSERT(false);
  lib.TimerPrescaleSet(GPT, TIMER_A, 0x105);
  expect(lib.TimerPrescaleGet(GPT, TIMER_A)).toBe(5);
  expect(errorOf(() => lib.TimerPrescaleSet(GPT, TIMER_A, NaN)).code).toBe('INVALID_ARGUMENT');
});

type Call = [keyof typeof lib, ...unknown[]];

function expectRefused(code: string, [name, ...args]: Call) {
  const device = poweredDevice();
  device.onRegisterWrite(fail);
  const error = errorOf(() => (lib[name] as (...values: unknown[]) => unknown)(...args));
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(`^${name}: `)]);
}

test.each<[Call]>([
  [['TimerEnable', GPT + 4, TIMER_A]],
  [['TimerDisable', GPT, 1]],
  [['TimerConfigure', GPT, lib.TIMER_CFG_A_PWM]],
  [['TimerConfigure', GPT, lib.TIMER_CFG_SPLIT_PAIR | lib.TIMER_CFG_A_PWM]],
  [['TimerPrescaleMatchSet', GPT, TIMER_A, 256]],
  [['TimerPrescaleMatchGet', GPT, TIMER_BOTH]],
  [['TimerLoadGet', GPT, TIMER_BOTH]],
  [['TimerValueGet', GPT, TIMER_BOTH]],
  [['TimerMatchGet', GPT, TIMER_BOTH]],
  [['TimerMatchUpdateMode', GPT, TIMER_A, 2]],
  [['TimerIntervalLoadMode', GPT, TIMER_A, 2]],
  [['TimerSynchronize', lib.GPT1_BASE, 1]],
  [['TimerIntClear', 0, 1]],
  [['IntEnable', lib.NUM_INTERRUPTS]],
  [['IntPendSet', -1]],
  [['IntPrioritySet', lib.INT_NMI_FAULT, 0]],
  [['IntPrioritySet', 16, 0xe1]],
  [['IntPriorityGroupingSet', 8]],
  [['PRCMPeripheralRunEnable', 4]],
  [['PRCMPowerDomainOn', 0]],
  [['PRCMPowerDomainsAllOn', lib.PRCM_DOMAIN_CPU]],
  [['PRCMGPTimerClockDivisionSet', 16]],
  [['GPIO_setDio', 31]],
  [['GPIO_writeDio', 0, 2]],
  [['GPIO_setOutputEnableDio', 0, 2]],
  [['IOCPortConfigureSet', lib.IOID_UNUSED, 0, 0]],
  [['IOCIOPortIdSet', 0, 0x3f]],
  [['IOCIOPortPullSet', 0, 1]],
  [['IOCIOIntSet', 0, lib.IOC_BOTH_EDGES, lib.IOC_INT_ENABLE]],
])('%j fails an ASSERT that names the function, before any write', (call) => expectRefused('ASSERT_FAILED', call));

test.each<[Call]>([
  [['TimerEnable', GPT]],
  [['TimerLoadSet', GPT, TIMER_BOTH, 0.5]],
  [['TimerLoadSet', GPT, TIMER_A, 2 ** 32]],
  [['TimerMatchSet', GPT, TIMER_A, '5']],
  [['TimerLevelControl', GPT, TIMER_A, 'yes']],
  [['TimerIntStatus', GPT]],
  [['TimerIntEnable', GPT, undefined]],
  [['TimerIntRegister', GPT, TIMER_BOTH, null]],
  [['IntRegister', 16, undefined]],
  [['IntPriorityMaskSet', NaN]],
  [['PRCMPeripheralSleepEnable', undefined]],
  [['GPIO_writeDio', 0, true]],
  [['IOCPortConfigureSet', 0, 0]],
  [['IOCIntRegister', 5]],
])('%j, which C would not compile, is rejected before any write', (call) => expectRefused('INVALID_ARGUMENT', call));
