/**
 * The Pokémon mini's timers and interrupts: their registers, and a small driverlib. A register's name is its address,
 * so C's `TMR1_OSC |= 1` is `HWREGB(TMR1_OSC).value |= 1`.
 * @module simplelink-ts/pokemon-mini
 */
export * from './cpu';
export * from './interrupt';
export * from './timer';

export * from '../../hal/chips/pokemon-mini/hw/io.generated';
export * from '../../hal/chips/pokemon-mini/hw/names';
