// Everything that would hang a board ends in an error that says who waits for what.
import { createDevice, readReg, writeReg } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { errorOf } from '../../../support/fixture';
import { handle, poweredDevice, spare, SPARE_BASE, SPARE_INT, tickEvery } from '../../fixture';

const options = { maxWaitEvents: 50 };

function expectError(run: () => unknown, code: string, message: RegExp) {
  const error = errorOf(run);
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
}

const forever =
  (turn: () => unknown, turns = 1e6) =>
  () => {
    for (let n = 0; n < turns; n++) turn();
  };

test('a wait with nothing scheduled is a deadlock', () => {
  const device = createDevice();
  expectError(lib.CPUwfi, 'DEADLOCK', /CPUwfi waits for an interrupt in the main thread/);
  expectError(lib.CPUwfe, 'DEADLOCK', /CPUwfe waits for an event/);
  expectError(() => device.runUntil(() => false), 'DEADLOCK', /runUntil waits for its condition/);
});

test('a deadlock names an interrupt that is pending but not enabled', () => {
  createDevice();
  lib.IntPendSet(SPARE_INT);
  expectError(lib.CPUwfi, 'DEADLOCK', /INT_SWEV0 is pending, but is not enabled/);
});

test('a deadlock in a handler names it, and the interrupt that cannot pre-empt it', () => {
  const device = poweredDevice();
  handle(SPARE_INT, lib.CPUwfi);
  tickEvery(device, 100);
  expectError(() => lib.IntPendSet(SPARE_INT), 'DEADLOCK', /in the INT_SWEV0 handler.*INT_GPT0A.*cannot pre-empt/);
});

test('a deadlock says when interrupts are disabled', () => {
  const device = poweredDevice();
  tickEvery(device, 100);
  lib.IntMasterDisable();
  expectError(() => device.runUntil(() => false), 'DEADLOCK', /INT_GPT0A is pending, but interrupts are disabled/);
});

test('a deadlock names a timer whose interrupts are masked', () => {
  const device = poweredDevice();
  tickEvery(device, 100);
  lib.TimerIntDisable(lib.GPT0_BASE, lib.TIMER_TIMA_TIMEOUT);
  expectError(lib.CPUwfi, 'DEADLOCK', /GPT0A is running with all its interrupts masked/);
});

test('a wait may outlast maxWaitEvents events, but not one more, and the device runs on', () => {
  const device = poweredDevice(options);
  let ticks = 0;
  tickEvery(device, 100, () => ticks++);
  expect(device.runUntil(() => ticks === 50)).toBe(true);
  expectError(() => device.runUntil(() => ticks === 101), 'WAIT_LIMIT', /runUntil.*50 events.*maxWaitEvents/);
  expect(device.runUntil(() => ticks === 120)).toBe(true);
});

test('a sleep through events that raise no interrupt meets the same limit', () => {
  createDevice(options).pin(0).square({ hz: 1000 });
  expectError(lib.CPUwfi, 'WAIT_LIMIT', /CPUwfi waits for an interrupt/);
});

test('runs with an end are exempt from the limit', () => {
  const device = createDevice(options);
  device.pin(0).square({ hz: 1000 });
  expect(device.runUntil(() => false, { seconds: 1 })).toBe(false);
  expect(device.runMain(forever(lib.CPUwfi), { seconds: 1 })).toBe(false);
});

test('a wait whose every turn raises an interrupt by software meets the limit', () => {
  const device = createDevice(options);
  let runs = 0;
  handle(SPARE_INT, () => runs++);
  const condition = () => {
    lib.IntPendSet(SPARE_INT);
    return runs > 10_000;
  };
  expectError(() => device.runUntil(condition), 'WAIT_LIMIT', /runUntil.*software/);
});

test('a loop round CPUwfi with interrupts disabled is stopped', () => {
  tickEvery(poweredDevice(options), 100);
  lib.IntMasterDisable();
  expectError(forever(lib.CPUwfi), 'WAIT_LIMIT', /CPUwfi.*INT_GPT0A is pending, but interrupts are disabled/);
});

test('the idiom of sleeping with interrupts disabled, then enabling them, is not', () => {
  let ticks = 0;
  tickEvery(poweredDevice(options), 100, () => ticks++);
  while (ticks < 200) {
    lib.IntMasterDisable();
    lib.CPUdelay(30);
    lib.CPUwfi();
    lib.IntMasterEnable();
  }
  expect(ticks).toBe(200);
});

test('polling a register that nothing can change is a deadlock', () => {
  spare(createDevice(options));
  const poll = forever(() => readReg(SPARE_BASE));
  expectError(poll, 'DEADLOCK', /SPARE.DATA is being polled by the main thread/);
});

test('polling one that never changes while interrupts run meets the limit', () => {
  const device = poweredDevice(options);
  spare(device);
  tickEvery(device, 48_000);
  const poll = forever(() => readReg(SPARE_BASE), 2e7);
  expectError(poll, 'WAIT_LIMIT', /SPARE.DATA is being polled/);
});

test('polling a running count ends by itself', () => {
  const device = poweredDevice(options);
  lib.TimerConfigure(lib.GPT0_BASE, lib.TIMER_CFG_PERIODIC_UP);
  lib.TimerEnable(lib.GPT0_BASE, lib.TIMER_A);
  const before = device.cycles;
  while (lib.TimerValueGet(lib.GPT0_BASE, lib.TIMER_A) < 10_000);
  expect(device.cycles - before).toBe(10_000);
});

test.each([
  ['does nothing', () => undefined],
  ['touches other registers', () => writeReg(SPARE_BASE, 1)],
])('an interrupt whose handler %s, and never clears it, is named and disabled', (_, handler) => {
  const device = createDevice();
  const wire = spare(device).interrupt(SPARE_INT);
  handle(SPARE_INT, handler);
  wire.set(true);
  expectError(() => device.runFor({ seconds: 1 }), 'INTERRUPT_STORM', /INT_SWEV0 is still raised.*Clear/);
  expect(readReg(lib.NVIC_EN0)).toBe(0);
});

test('a handler that pends itself for ever is a storm', () => {
  createDevice(options);
  handle(SPARE_INT, () => lib.IntPendSet(SPARE_INT));
  expectError(() => lib.IntPendSet(SPARE_INT), 'INTERRUPT_STORM', /INT_SWEV0 has kept the main thread from running/);
});

test('so is one that outlasts its period while the main thread wants to run', () => {
  tickEvery(poweredDevice(options), 10, () => lib.CPUdelay(5));
  expectError(() => lib.CPUdelay(100), 'INTERRUPT_STORM', /INT_GPT0A.*Shorten its handler/);
});

test('an interrupt with no handler is named and disabled', () => {
  createDevice();
  lib.IntEnable(SPARE_INT);
  expectError(() => lib.IntPendSet(SPARE_INT), 'UNHANDLED_INTERRUPT', /INT_SWEV0.*IntRegister/);
  expect(readReg(lib.NVIC_EN0)).toBe(0);
});

test('an alarm that keeps setting itself for the same cycle is cancelled', () => {
  const device = createDevice();
  let count = 0;
  const alarm = spare(device).alarm(() => ++count < 3e6 && alarm.after(0));
  alarm.after(5);
  expectError(() => device.runFor({ cycles: 10 }), 'INVALID_STATE', /alarm keeps setting itself/);
  expect(alarm.armed).toBe(false);
});

test('a pin listener that keeps inverting its own pin is stopped', () => {
  const pin = createDevice().pin(0);
  const unsubscribe = pin.onChange((level) => pin.drive(level ? 0 : 1));
  expectError(() => pin.drive(1), 'INVALID_STATE', /listeners keep changing/);
  unsubscribe();
  pin.drive(1);
  expect(pin.level).toBe(1);
});
