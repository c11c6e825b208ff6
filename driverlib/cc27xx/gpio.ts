import * as hw from '../../hal/chips/cc27xx/hw/gpio.generated';
import { GPIO_BASE } from '../../hal/chips/cc27xx/hw/memmap.generated';
import { checkU32 } from '../../hal/core/arguments';
import { machine, requireChip } from '../../hal/core/current';
import { HWREGB, modifyReg, readReg, writeReg } from '../../hal/core/bus/hwreg';
import { assertThat } from '../debug';

/** The GPIO block does not drive the pin. */
export const GPIO_OUTPUT_DISABLE = 0;
/** The GPIO block drives the pin. */
export const GPIO_OUTPUT_ENABLE = 1;

function checkDio(fn: string, dio: number): number {
  requireChip(fn, 'CC2745R10');
  const { pinCount } = machine().chip;
  assertThat(fn, checkU32(fn, 'dioNumber', dio) < pinCount, 'dioNumber must be one of the pins of the chip');
  return dio;
}

function readBit(fn: string, offset: number, dio: number): number {
  checkDio(fn, dio);
  return (readReg(GPIO_BASE + offset) >>> dio) & 1;
}

function writeBit(fn: string, offset: number, dio: number): void {
  writeReg(GPIO_BASE + offset, 1 << checkDio(fn, dio));
}

/**
 * Reads a pin.
 * @returns 0 or 1; always 0 while the pin's input is disabled in the IOC.
 */
export function GPIOReadDio(dioNumber: number): number {
  return readBit('GPIOReadDio', hw.GPIO_O_DIN31_0, dioNumber);
}

/**
 * Sets a pin's output.
 * @param value - 0 or 1.
 */
export function GPIOWriteDio(dioNumber: number, value: number): void {
  const fn = 'GPIOWriteDio';
  assertThat(fn, checkU32(fn, 'value', value) <= 1, 'value must be 0 or 1');
  HWREGB(GPIO_BASE + hw.GPIO_O_DOUT3_0 + checkDio(fn, dioNumber)).value = value;
}

/** Sets a pin's output to 1. */
export function GPIOSetDio(dioNumber: number): void {
  writeBit('GPIOSetDio', hw.GPIO_O_DOUTSET31_0, dioNumber);
}

/** Sets a pin's output to 0. */
export function GPIOClearDio(dioNumber: number): void {
  writeBit('GPIOClearDio', hw.GPIO_O_DOUTCLR31_0, dioNumber);
}

/** Inverts a pin's output. */
export function GPIOToggleDio(dioNumber: number): void {
  writeBit('GPIOToggleDio', hw.GPIO_O_DOUTTGL31_0, dioNumber);
}

/** @returns {@link GPIO_OUTPUT_ENABLE} if the pin's output is enabled, else {@link GPIO_OUTPUT_DISABLE}. */
export function GPIOGetOutputEnableDio(dioNumber: number): number {
  return readBit('GPIOGetOutputEnableDio', hw.GPIO_O_DOE31_0, dioNumber);
}

/**
 * Sets whether a pin is driven.
 * @param outputEnableValue - {@link GPIO_OUTPUT_ENABLE} or {@link GPIO_OUTPUT_DISABLE}.
 */
export function GPIOSetOutputEnableDio(dioNumber: number, outputEnableValue: number): void {
  const fn = 'GPIOSetOutputEnableDio';
  const bit = 1 << checkDio(fn, dioNumber);
  const valid = checkU32(fn, 'outputEnableValue', outputEnableValue) <= GPIO_OUTPUT_ENABLE;
  assertThat(fn, valid, 'outputEnableValue must be GPIO_OUTPUT_ENABLE or GPIO_OUTPUT_DISABLE');
  modifyReg(GPIO_BASE + hw.GPIO_O_DOE31_0, bit, outputEnableValue === GPIO_OUTPUT_ENABLE ? bit : 0);
}

/** @returns The pin's event flag: 1 from an edge that its IOC register watches for until it is cleared, else 0. */
export function GPIOGetEventDio(dioNumber: number): number {
  return readBit('GPIOGetEventDio', hw.GPIO_O_RIS, dioNumber);
}

/** Forgets a pin's edge. */
export function GPIOClearEventDio(dioNumber: number): void {
  writeBit('GPIOClearEventDio', hw.GPIO_O_ICLR, dioNumber);
}
