// The chip's own structs, which a construct call names.
import { makeStruct } from '../../framework';

/** Storage for {@link ECDH_construct}. It is opaque, and serves one open handle at a time. */
export interface ECDHCC26X2_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'ECDHCC26X2';
}
/** Makes storage for {@link ECDH_construct}. */
export function ECDHCC26X2_Object(): ECDHCC26X2_Object {
  return { kind: 'ECDHCC26X2' };
}

/** The hardware attributes of an ECDH instance. */
export interface ECDHCC26X2_HWAttrs {
  /** The `INT_PRI_LEVEL` value at which this instance's steps and callbacks run. Default: `~0`, the least urgent. */
  intPriority: number;
}
/** Makes the default attributes, with any overrides. */
export function ECDHCC26X2_HWAttrs(overrides?: Partial<ECDHCC26X2_HWAttrs>): ECDHCC26X2_HWAttrs {
  return makeStruct('ECDHCC26X2_HWAttrs', { intPriority: 0xffffffff }, overrides);
}
