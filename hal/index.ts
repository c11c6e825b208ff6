/**
 * The simulated chip: create a device, move its time, drive its pins, reach its registers, and add peripherals.
 * @module simplelink-ts/hal
 */
export { createDevice, type ChipName, type DeviceOptions } from './create-device';
export type { OptionalCheck } from './core/diagnostics';
export type { RegisterListener } from './core/bus';
export type { Alarm } from './core/clock';
export type { Device } from './device';
export type { Diagnostic, DiagnosticCode } from './core/diagnostics';
export type { Duration } from './core/duration';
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
} from './core/hwreg';
export type { InterruptOutput, Peripheral, PeripheralDeclaration } from './core/peripheral';
export type { Edge, Level, Pin, SquareWave } from './core/pins';
export { ref, type Ref } from './core/ref';
export type { PowerState } from './core/signals';
export { busyFor, busyUntil, hang } from './core/spinning';
export type { RealTimeOptions, RealTimeResult } from './real-time';
export * from './faults';
export * from './inspect';
export * from './inspect/energy';
export * from './recordings';
export type { Access, BlockLayout, FieldLayout, RegisterCell, RegisterHooks, RegisterLayout } from './core/registers';
