import { GPIO_O_EVFLAGS31_0 } from '../../hal/chips/cc26x2/hw/gpio.generated';
import { INT_AON_GPIO_EDGE } from '../../hal/chips/cc26x2/hw/ints.generated';
import * as hw from '../../hal/chips/cc26x2/hw/ioc.generated';
import { GPIO_BASE, IOC_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import { checkU32 } from '../../hal/core/arguments';
import { clearBits, modifyReg, readReg, setBits, writeReg } from '../../hal/core/bus/hwreg';
import { machine } from '../../hal/core/current';
import { assertThat } from '../debug';
import { GPIO_OUTPUT_DISABLE, GPIO_OUTPUT_ENABLE, GPIO_setOutputEnableDio } from './gpio';
import * as ioc from './ioc-constants';
import { installHandler, removeHandler } from './vectors';

const EVENT_FLAGS = GPIO_BASE + GPIO_O_EVFLAGS31_0;
const PULLS = [ioc.IOC_NO_IOPULL, ioc.IOC_IOPULL_UP, ioc.IOC_IOPULL_DOWN];
const EDGES = [ioc.IOC_NO_EDGE, ioc.IOC_FALLING_EDGE, ioc.IOC_RISING_EDGE, ioc.IOC_BOTH_EDGES];
const MODES = [
  ioc.IOC_IOMODE_NORMAL,
  ioc.IOC_IOMODE_INV,
  ioc.IOC_IOMODE_OPEN_DRAIN_NORMAL,
  ioc.IOC_IOMODE_OPEN_DRAIN_INV,
  ioc.IOC_IOMODE_OPEN_SRC_NORMAL,
  ioc.IOC_IOMODE_OPEN_SRC_INV,
];

function checkPin(fn: string, id: number): number {
  const exists = checkU32(fn, 'ui32IOId', id) < machine().chip.pinCount;
  assertThat(fn, exists, 'ui32IOId must be one of the pins of the chip');
  return id;
}

/** The address of a pin's configuration word. */
function configOf(fn: string, id: number): number {
  assertThat(fn, checkU32(fn, 'ui32IOId', id) < ioc.NUM_IO_MAX, 'ui32IOId must be one of IOID_0 to IOID_31');
  return IOC_BASE + hw.IOC_O_IOCFG0 + 4 * id;
}

function checkPort(fn: string, port: number): number {
  assertThat(
    fn,
    checkU32(fn, 'ui32PortId', port) <= hw.IOC_IOCFG0_PORT_ID_RFC_GPI1,
    'ui32PortId must be an IOC_PORT_ value',
  );
  return port;
}

function checkChoice(fn: string, name: string, value: number, choices: readonly number[]): number {
  assertThat(fn, choices.includes(checkU32(fn, name, value)), `${name} must be one of the IOC_ constants for it`);
  return value;
}

/**
 * Sets all of a pin's configuration.
 * @param ui32IOConfig - {@link IOC_STD_INPUT}, {@link IOC_STD_OUTPUT}, or `IOC_` settings ORed together, one of each
 * kind.
 */
export function IOCPortConfigureSet(ui32IOId: number, ui32PortId: number, ui32IOConfig: number): void {
  const fn = 'IOCPortConfigureSet';
  writeReg(configOf(fn, ui32IOId), checkU32(fn, 'ui32IOConfig', ui32IOConfig) | checkPort(fn, ui32PortId));
}

/** @returns The pin's `IOC_` settings, with its port in bits 5:0. */
export function IOCPortConfigureGet(ui32IOId: number): number {
  return readReg(configOf('IOCPortConfigureGet', ui32IOId));
}

/** Joins a pin to another peripheral, and keeps its other settings. */
export function IOCIOPortIdSet(ui32IOId: number, ui32PortId: number): void {
  const fn = 'IOCIOPortIdSet';
  modifyReg(configOf(fn, ui32IOId), hw.IOC_IOCFG0_PORT_ID_M, checkPort(fn, ui32PortId));
}

/**
 * Sets a pin's kind of output and its inversion.
 * @param ui32IOMode - {@link IOC_IOMODE_NORMAL} or another `IOC_IOMODE_` value.
 */
export function IOCIOModeSet(ui32IOId: number, ui32IOMode: number): void {
  const fn = 'IOCIOModeSet';
  modifyReg(configOf(fn, ui32IOId), hw.IOC_IOCFG0_IOMODE_M, checkChoice(fn, 'ui32IOMode', ui32IOMode, MODES));
}

/**
 * Sets which edges set a pin's event flag, and whether that interrupts.
 * @param ui32Int - {@link IOC_INT_ENABLE} or {@link IOC_INT_DISABLE}.
 * @param ui32EdgeDet - {@link IOC_NO_EDGE}, {@link IOC_FALLING_EDGE}, {@link IOC_RISING_EDGE} or
 * {@link IOC_BOTH_EDGES}.
 */
export function IOCIOIntSet(ui32IOId: number, ui32Int: number, ui32EdgeDet: number): void {
  const fn = 'IOCIOIntSet';
  const enable = checkChoice(fn, 'ui32Int', ui32Int, [ioc.IOC_INT_ENABLE, ioc.IOC_INT_DISABLE])
    ? ioc.IOC_INT_ENABLE
    : 0;
  modifyReg(configOf(fn, ui32IOId), ioc.IOC_INT_M, enable | checkChoice(fn, 'ui32EdgeDet', ui32EdgeDet, EDGES));
}

/**
 * Sets a pin's pull resistor.
 * @param ui32Pull - {@link IOC_NO_IOPULL}, {@link IOC_IOPULL_UP} or {@link IOC_IOPULL_DOWN}.
 */
export function IOCIOPortPullSet(ui32IOId: number, ui32Pull: number): void {
  const fn = 'IOCIOPortPullSet';
  modifyReg(configOf(fn, ui32IOId), ioc.IOC_IOPULL_M, checkChoice(fn, 'ui32Pull', ui32Pull, PULLS));
}

/**
 * Sets whether a pin can be read.
 * @param ui32Input - {@link IOC_INPUT_ENABLE} or {@link IOC_INPUT_DISABLE}.
 */
export function IOCIOInputSet(ui32IOId: number, ui32Input: number): void {
  const fn = 'IOCIOInputSet';
  const input = checkChoice(fn, 'ui32Input', ui32Input, [ioc.IOC_INPUT_ENABLE, ioc.IOC_INPUT_DISABLE]);
  modifyReg(configOf(fn, ui32IOId), hw.IOC_IOCFG0_IE, input);
}

/**
 * Installs and enables the one handler that serves all pins.
 * @param pfnHandler - The handler. It must call {@link IOCIntClear} for each pin that has an event.
 */
export function IOCIntRegister(pfnHandler: () => void): void {
  installHandler('IOCIntRegister', INT_AON_GPIO_EDGE, pfnHandler);
}

/** Undoes {@link IOCIntRegister}. */
export function IOCIntUnregister(): void {
  removeHandler(INT_AON_GPIO_EDGE);
}

/** Lets a pin's event flag raise the interrupt. */
export function IOCIntEnable(ui32IOId: number): void {
  setBits(configOf('IOCIntEnable', ui32IOId), hw.IOC_IOCFG0_EDGE_IRQ_EN);
}

/** Stops a pin's event flag from raising the interrupt. */
export function IOCIntDisable(ui32IOId: number): void {
  clearBits(configOf('IOCIntDisable', ui32IOId), hw.IOC_IOCFG0_EDGE_IRQ_EN);
}

/** Clears a pin's event flag. */
export function IOCIntClear(ui32IOId: number): void {
  writeReg(EVENT_FLAGS, 1 << checkPin('IOCIntClear', ui32IOId));
}

/** @returns The pin's event flag, 0 or 1, whether or not its interrupt is enabled. */
export function IOCIntStatus(ui32IOId: number): number {
  const pin = checkPin('IOCIntStatus', ui32IOId);
  return (readReg(EVENT_FLAGS) >>> pin) & 1;
}

/** Makes a pin a plain GPIO input. The GPIO block needs its clock. */
export function IOCPinTypeGpioInput(ui32IOId: number): void {
  writeReg(configOf('IOCPinTypeGpioInput', ui32IOId), ioc.IOC_STD_INPUT | ioc.IOC_PORT_GPIO);
  GPIO_setOutputEnableDio(ui32IOId, GPIO_OUTPUT_DISABLE);
}

/** Makes a pin a plain GPIO output. The GPIO block needs its clock. */
export function IOCPinTypeGpioOutput(ui32IOId: number): void {
  writeReg(configOf('IOCPinTypeGpioOutput', ui32IOId), ioc.IOC_STD_OUTPUT | ioc.IOC_PORT_GPIO);
  GPIO_setOutputEnableDio(ui32IOId, GPIO_OUTPUT_ENABLE);
}
