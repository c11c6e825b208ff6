/**
 * The simulated chip and the drivers together.
 * @module simplelink-ts
 */
export * from './hal';
export * from './drivers';
