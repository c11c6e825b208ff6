/**
 * What only the CC27xx has: its driverlib and register constants, and the calls of its HSM.
 * @module simplelink-ts/cc27xx
 */
export * from '../hal/cc27xx/hw/ints.generated';
export * from '../hal/cc27xx/hw/memmap.generated';
export * from '../driverlib/cc27xx/flash';
export * from '../driverlib/cc27xx/flash-constants';
export * from '../hal/cc27xx/hw/flash.generated';
