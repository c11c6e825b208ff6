// The chip's own structs, which a construct call names.
import { makeStruct } from '../../framework';

/** Storage for {@link AESECB_construct}. It is opaque, and serves one open handle at a time. */
export interface AESECBCC26XX_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESECBCC26XX';
}
/** Makes storage for {@link AESECB_construct}. */
export function AESECBCC26XX_Object(): AESECBCC26XX_Object {
  return { kind: 'AESECBCC26XX' };
}

/** The hardware attributes of an AESECB instance. */
export interface AESECBCC26XX_HWAttrs {
  /** The `INT_PRI_LEVEL` value at which this instance's callbacks run. Default: `~0`, the least urgent. */
  intPriority: number;
}
/** Makes the default attributes, with any overrides. */
export function AESECBCC26XX_HWAttrs(overrides?: Partial<AESECBCC26XX_HWAttrs>): AESECBCC26XX_HWAttrs {
  return makeStruct('AESECBCC26XX_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Storage for {@link AESCBC_construct}. It is opaque, and serves one open handle at a time. */
export interface AESCBCCC26XX_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESCBCCC26XX';
}
/** Makes storage for {@link AESCBC_construct}. */
export function AESCBCCC26XX_Object(): AESCBCCC26XX_Object {
  return { kind: 'AESCBCCC26XX' };
}

/** The hardware attributes of an AESCBC instance. */
export interface AESCBCCC26XX_HWAttrs {
  /** The `INT_PRI_LEVEL` value at which this instance's callbacks run. Default: `~0`, the least urgent. */
  intPriority: number;
}
/** Makes the default attributes, with any overrides. */
export function AESCBCCC26XX_HWAttrs(overrides?: Partial<AESCBCCC26XX_HWAttrs>): AESCBCCC26XX_HWAttrs {
  return makeStruct('AESCBCCC26XX_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Storage for {@link AESCTR_construct}. It is opaque, and serves one open handle at a time. */
export interface AESCTRCC26XX_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESCTRCC26XX';
}
/** Makes storage for {@link AESCTR_construct}. */
export function AESCTRCC26XX_Object(): AESCTRCC26XX_Object {
  return { kind: 'AESCTRCC26XX' };
}

/** The hardware attributes of an AESCTR instance. */
export interface AESCTRCC26XX_HWAttrs {
  /** The `INT_PRI_LEVEL` value at which this instance's callbacks run. Default: `~0`, the least urgent. */
  intPriority: number;
}
/** Makes the default attributes, with any overrides. */
export function AESCTRCC26XX_HWAttrs(overrides?: Partial<AESCTRCC26XX_HWAttrs>): AESCTRCC26XX_HWAttrs {
  return makeStruct('AESCTRCC26XX_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Storage for {@link AESCCM_construct}. It is opaque, and serves one open handle at a time. */
export interface AESCCMCC26XX_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESCCMCC26XX';
}
/** Makes storage for {@link AESCCM_construct}. */
export function AESCCMCC26XX_Object(): AESCCMCC26XX_Object {
  return { kind: 'AESCCMCC26XX' };
}

/** The hardware attributes of an AESCCM instance. */
export interface AESCCMCC26XX_HWAttrs {
  /** The `INT_PRI_LEVEL` value at which this instance's callbacks run. Default: `~0`, the least urgent. */
  intPriority: number;
}
/** Makes the default attributes, with any overrides. */
export function AESCCMCC26XX_HWAttrs(overrides?: Partial<AESCCMCC26XX_HWAttrs>): AESCCMCC26XX_HWAttrs {
  return makeStruct('AESCCMCC26XX_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Storage for {@link AESGCM_construct}. It is opaque, and serves one open handle at a time. */
export interface AESGCMCC26XX_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESGCMCC26XX';
}
/** Makes storage for {@link AESGCM_construct}. */
export function AESGCMCC26XX_Object(): AESGCMCC26XX_Object {
  return { kind: 'AESGCMCC26XX' };
}

/** The hardware attributes of an AESGCM instance. */
export interface AESGCMCC26XX_HWAttrs {
  /** The `INT_PRI_LEVEL` value at which this instance's callbacks run. Default: `~0`, the least urgent. */
  intPriority: number;
}
/** Makes the default attributes, with any overrides. */
export function AESGCMCC26XX_HWAttrs(overrides?: Partial<AESGCMCC26XX_HWAttrs>): AESGCMCC26XX_HWAttrs {
  return makeStruct('AESGCMCC26XX_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Storage for {@link AESCMAC_construct}. It is opaque, and serves one open handle at a time. */
export interface AESCMACCC26XX_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESCMACCC26XX';
}
/** Makes storage for {@link AESCMAC_construct}. */
export function AESCMACCC26XX_Object(): AESCMACCC26XX_Object {
  return { kind: 'AESCMACCC26XX' };
}

/** The hardware attributes of an AESCMAC instance. */
export interface AESCMACCC26XX_HWAttrs {
  /** The `INT_PRI_LEVEL` value at which this instance's callbacks run. Default: `~0`, the least urgent. */
  intPriority: number;
}
/** Makes the default attributes, with any overrides. */
export function AESCMACCC26XX_HWAttrs(overrides?: Partial<AESCMACCC26XX_HWAttrs>): AESCMACCC26XX_HWAttrs {
  return makeStruct('AESCMACCC26XX_HWAttrs', { intPriority: 0xffffffff }, overrides);
}
