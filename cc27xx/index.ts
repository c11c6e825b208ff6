/**
 * What only the CC27xx has: its driverlib and register constants, and the calls of its HSM.
 * @module simplelink-ts/cc27xx
 */
export * from '../hal/cc27xx/hw/ints.generated';
export * from '../hal/cc27xx/hw/memmap.generated';
