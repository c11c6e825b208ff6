import * as hw from '../../hal/chips/cc26x2/hw/gpio.generated';
import { GPIO_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import { checkU32 } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { HWREGB, HWREGBITW, readReg, writeReg } from '../../hal/core/bus/hwreg';
import { assertThat } from '../debug';

/** The GPIO block does not drive the pin. */
export const GPIO_OUTPUT_DISABLE = 0;
/** The GPIO block drives the pin. */
export const GPIO_OUTPUT_ENABLE = 1;

function checkDio(fn: string, dio: number): number {
  const exists = checkU32(fn, 'dioNumber', dio) < machine().chip.pinCount;
  assertThat(fn, exists, 'dioNumber must be one of the pins of the chip');
  return dio;
}

function readBit(fn: string, offset: number, dio: number): number {
  checkDio(fn, dio);
  return (readReg(GPIO_BASE + offset) >>> dio) & 1;
}

/**
 * Reads a pin.
 * @returns 0 or 1; always 0 while the pin's input is disabled in the IOC.
 */
export function GPIO_readDio(dioNumber: number): number {
  return readBit('GPIO_readDio', hw.GPIO_O_DIN31_0, dioNumber);
}

/**
 * Sets a pin's output.
 * @param value - 0 or 1.
 */
export function GPIO_writeDio(dioNumber: number, value: number): void {
  const fn = 'GPIO_writeDio';
  assertThat(fn, checkU32(fn, 'value', value) <= 1, 'value must be 0 or 1');
  HWREGB(GPIO_BASE + checkDio(fn, dioNumber)).value = value;
}

/** Sets a pin's output to 1. */
export function GPIO_setDio(dioNumber: number): void {
  HWREGB(GPIO_BASE + checkDio('GPIO_setDio', dioNumber)).value = 1;
}

/** Sets a pin's output to 0. */
export function GPIO_clearDio(dioNumber: number): void {
  HWREGB(GPIO_BASE + checkDio('GPIO_clearDio', dioNumber)).value = 0;
}

/** Inverts a pin's output. */
export function GPIO_toggleDio(dioNumber: number): void {
  writeReg(GPIO_BASE + hw.GPIO_O_DOUTTGL31_0, 1 << checkDio('GPIO_toggleDio', dioNumber));
}

/** @returns {@link GPIO_OUTPUT_ENABLE} if the pin's output is enabled, else {@link GPIO_OUTPUT_DISABLE}. */
export function GPIO_getOutputEnableDio(dioNumber: number): number {
  return readBit('GPIO_getOutputEnableDio', hw.GPIO_O_DOE31_0, dioNumber);
}

/**
 * Sets whether a pin is driven.
 * @param outputEnableValue - {@link GPIO_OUTPUT_ENABLE} or {@link GPIO_OUTPUT_DISABLE}.
 */
export function GPIO_setOutputEnableDio(dioNumber: number, outputEnableValue: number): void {
  const fn = 'GPIO_setOutputEnableDio';
  const valid = checkU32(fn, 'outputEnableValue', outputEnableValue) <= GPIO_OUTPUT_ENABLE;
  assertThat(fn, valid, 'outputEnableValue must be GPIO_OUTPUT_ENABLE or GPIO_OUTPUT_DISABLE');
  HWREGBITW(GPIO_BASE + hw.GPIO_O_DOE31_0, checkDio(fn, dioNumber)).value = outputEnableValue;
}

/** @returns The pin's event flag: 1 from an edge that {@link IOCIOIntSet} chose until it is cleared, else 0. */
export function GPIO_getEventDio(dioNumber: number): number {
  return readBit('GPIO_getEventDio', hw.GPIO_O_EVFLAGS31_0, dioNumber);
}

/** Clears a pin's event flag. */
export function GPIO_clearEventDio(dioNumber: number): void {
  writeReg(GPIO_BASE + hw.GPIO_O_EVFLAGS31_0, 1 << checkDio('GPIO_clearEventDio', dioNumber));
}

function checkMask(fn: string, mask: number): number {
  assertThat(fn, checkU32(fn, 'dioMask', mask) !== 0, 'dioMask must name at least one pin');
  return mask;
}

function readBits(fn: string, offset: number, mask: number): number {
  return (checkMask(fn, mask) & readReg(GPIO_BASE + offset)) >>> 0;
}

function writeBits(fn: string, offset: number, mask: number, bits: number): void {
  const kept = ~checkMask(fn, mask) & readReg(GPIO_BASE + offset);
  writeReg(GPIO_BASE + offset, (kept | (checkU32(fn, 'the bit vector', bits) & mask)) >>> 0);
}

/**
 * Reads several pins at once.
 * @returns The mask of those that read as 1.
 */
export function GPIO_readMultiDio(dioMask: number): number {
  return readBits('GPIO_readMultiDio', hw.GPIO_O_DIN31_0, dioMask);
}

/**
 * Sets the outputs of the pins in the mask.
 * @param bitVectoredValue - Bit n is DIO n's output. Bits outside the mask are ignored.
 */
export function GPIO_writeMultiDio(dioMask: number, bitVectoredValue: number): void {
  writeBits('GPIO_writeMultiDio', hw.GPIO_O_DOUT31_0, dioMask, bitVectoredValue);
}

/** Sets the outputs of the pins in the mask to 1. */
export function GPIO_setMultiDio(dioMask: number): void {
  writeReg(GPIO_BASE + hw.GPIO_O_DOUTSET31_0, checkMask('GPIO_setMultiDio', dioMask));
}

/** Sets the outputs of the pins in the mask to 0. */
export function GPIO_clearMultiDio(dioMask: number): void {
  writeReg(GPIO_BASE + hw.GPIO_O_DOUTCLR31_0, checkMask('GPIO_clearMultiDio', dioMask));
}

/** Inverts the outputs of the pins in the mask. */
export function GPIO_toggleMultiDio(dioMask: number): void {
  writeReg(GPIO_BASE + hw.GPIO_O_DOUTTGL31_0, checkMask('GPIO_toggleMultiDio', dioMask));
}

/** @returns Those pins of the mask whose output is enabled. */
export function GPIO_getOutputEnableMultiDio(dioMask: number): number {
  return readBits('GPIO_getOutputEnableMultiDio', hw.GPIO_O_DOE31_0, dioMask);
}

/**
 * Sets which of the pins in the mask are driven.
 * @param bitVectoredOutputEnable - Bit n is 1 to drive DIO n, or 0 to let go of it. Bits outside the mask are ignored.
 */
export function GPIO_setOutputEnableMultiDio(dioMask: number, bitVectoredOutputEnable: number): void {
  writeBits('GPIO_setOutputEnableMultiDio', hw.GPIO_O_DOE31_0, dioMask, bitVectoredOutputEnable);
}

/** @returns Those pins of the mask whose event flag is set. */
export function GPIO_getEventMultiDio(dioMask: number): number {
  return readBits('GPIO_getEventMultiDio', hw.GPIO_O_EVFLAGS31_0, dioMask);
}

/** Clears the event flags of the pins in the mask. */
export function GPIO_clearEventMultiDio(dioMask: number): void {
  writeReg(GPIO_BASE + hw.GPIO_O_EVFLAGS31_0, checkMask('GPIO_clearEventMultiDio', dioMask));
}
