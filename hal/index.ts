/**
 * The simulated chip: create a device, move its time, drive its pins, reach its registers, and add peripherals.
 * @module simplelink-ts/hal
 */
export { createDevice, type ChipName, type DeviceOptions } from './create-device';
export type { OptionalCheck } from './core/diagnostics/log';
export type { RegisterListener } from './core/bus/bus';
export type { Alarm } from './core/time/clock';
export type { Device } from './device';
export type { Diagnostic, DiagnosticCode } from './core/diagnostics/log';
export type { Duration } from './core/time/duration';
export { SimulatorError, type SimulatorErrorCode } from './core/errors';
export {
  addressOf,
  HWREG,
  HWREGB,
  HWREGBITW,
  HWREGH,
  readFlash,
  readReg,
  releaseAddress,
  writeReg,
} from './core/bus/hwreg';
export type { InterruptOutput, Peripheral, PeripheralDeclaration } from './core/bus/peripheral';
export type { Edge, Level, Pin, SquareWave } from './core/io/pins';
export { ref, type Ref } from './core/ref';
export type { PowerState } from './core/signals';
export { busyFor, busyUntil, hang } from './core/cpu/spinning';
export type { RealTimeOptions, RealTimeResult } from './real-time';
export * from './faults';
export * from './inspect';
export * from './inspect/energy';
export * from './recordings';
export type {
  Access,
  BlockLayout,
  FieldLayout,
  RegisterCell,
  RegisterHooks,
  RegisterLayout,
} from './core/bus/registers';
