// The chip's own structs, which a construct call names.
import { makeStruct } from '../../framework';

/** Storage for {@link ECDSA_construct}. It is opaque, and serves one open handle at a time. */
export interface ECDSACC26X2_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'ECDSACC26X2';
}
/** Makes storage for {@link ECDSA_construct}. */
export function ECDSACC26X2_Object(): ECDSACC26X2_Object {
  return { kind: 'ECDSACC26X2' };
}

/** The hardware attributes of an ECDSA instance. */
export interface ECDSACC26X2_HWAttrs {
  /** The `INT_PRI_LEVEL` value at which this instance's steps and callbacks run. Default: `~0`, the least urgent. */
  intPriority: number;
  /** That of the random number generator's interrupt while it makes a signature's nonce. Default: `~0`. */
  trngIntPriority: number;
}
/** Makes the default attributes, with any overrides. */
export function ECDSACC26X2_HWAttrs(overrides?: Partial<ECDSACC26X2_HWAttrs>): ECDSACC26X2_HWAttrs {
  return makeStruct('ECDSACC26X2_HWAttrs', { intPriority: 0xffffffff, trngIntPriority: 0xffffffff }, overrides);
}
