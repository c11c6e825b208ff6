// The chip's own constants, and the structs that a construct call names.
import { makeStruct } from '../../framework';

/** The fewest samples for 64 bits: about 5 us, with the least entropy. */
export const TRNGCC26XX_SAMPLES_PER_CYCLE_MIN = 256;
/** The samples that give 64 bits their full entropy: about 5 ms. The pool is refilled at this setting. */
export const TRNGCC26XX_SAMPLES_PER_CYCLE_DEFAULT = 240_000;
/** The most samples for 64 bits: about 350 ms. */
export const TRNGCC26XX_SAMPLES_PER_CYCLE_MAX = 16_777_216;
/** The bytes in one number from the generator. A request takes whole numbers, and the surplus is thrown away. */
export const TRNGCC26XX_MIN_BYTES_PER_ITERATION = 8;
/** How many numbers the driver keeps in store, so that a request of up to 32 bytes need not wait. */
export const TRNGCC26XX_ENTROPY_POOL_SIZE = 4;

/** Storage for {@link TRNG_construct}. It is opaque. */
export interface TRNGCC26XX_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'TRNGCC26XX';
}
/** Makes storage for {@link TRNG_construct}. */
export function TRNGCC26XX_Object(): TRNGCC26XX_Object {
  return { kind: 'TRNGCC26XX' };
}

/** The hardware attributes of a TRNG instance. */
export interface TRNGCC26XX_HWAttrs {
  /** The interrupt's `INT_PRI_LEVEL` value while this instance is being served. Default: `~0`, the least urgent. */
  intPriority: number;
  /** Not used: callbacks run in the hardware interrupt. Default: 0. */
  swiPriority: number;
  /** The samples for each 64 bits, from 256 to 2^24. Any other value means the default, 240,000. */
  samplesPerCycle: number;
}
/** Makes the default attributes, with any overrides. */
export function TRNGCC26XX_HWAttrs(overrides?: Partial<TRNGCC26XX_HWAttrs>): TRNGCC26XX_HWAttrs {
  const defaults = { intPriority: 0xffffffff, swiPriority: 0, samplesPerCycle: TRNGCC26XX_SAMPLES_PER_CYCLE_DEFAULT };
  return makeStruct('TRNGCC26XX_HWAttrs', defaults, overrides);
}
