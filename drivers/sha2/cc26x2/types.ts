// The chip's own structs, which a construct call names.
import { makeStruct } from '../../framework';

/** Storage for {@link SHA2_construct}. It is opaque, and serves one open handle at a time. */
export interface SHA2CC26X2_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'SHA2CC26X2';
}
/** Makes storage for {@link SHA2_construct}. */
export function SHA2CC26X2_Object(): SHA2CC26X2_Object {
  return { kind: 'SHA2CC26X2' };
}

/** The hardware attributes of a SHA2 instance. */
export interface SHA2CC26X2_HWAttrs {
  /** The `INT_PRI_LEVEL` value at which this instance's callbacks run. Default: `~0`, the least urgent. */
  intPriority: number;
}
/** Makes the default attributes, with any overrides. */
export function SHA2CC26X2_HWAttrs(overrides?: Partial<SHA2CC26X2_HWAttrs>): SHA2CC26X2_HWAttrs {
  return makeStruct('SHA2CC26X2_HWAttrs', { intPriority: 0xffffffff }, overrides);
}
