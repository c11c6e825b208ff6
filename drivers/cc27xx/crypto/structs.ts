// The CC27xx's own structs, which a crypto driver's construct call names.
import { makeStruct } from '../../framework';

/** The hardware attributes of an AES instance. */
export interface AESCommonLPF3_HWAttrs {
  /** The `INT_PRI_LEVEL` value at which this instance's callbacks run. Default: `~0`, the least urgent. */
  intPriority: number;
}
/** Makes the default attributes, with any overrides. */
export function AESCommonLPF3_HWAttrs(overrides?: Partial<AESCommonLPF3_HWAttrs>): AESCommonLPF3_HWAttrs {
  return makeStruct('AESCommonLPF3_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Storage for {@link AESECB_construct}. It is opaque, and serves one open handle at a time. */
export interface AESECBLPF3_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESECBLPF3';
}
/** Makes storage for {@link AESECB_construct}. */
export function AESECBLPF3_Object(): AESECBLPF3_Object {
  return { kind: 'AESECBLPF3' };
}
/** The hardware attributes of an AESECB instance. */
export type AESECBLPF3_HWAttrs = AESCommonLPF3_HWAttrs;
/** Makes the default attributes, with any overrides. */
export function AESECBLPF3_HWAttrs(overrides?: Partial<AESECBLPF3_HWAttrs>): AESECBLPF3_HWAttrs {
  return makeStruct('AESECBLPF3_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Storage for {@link AESCBC_construct}. It is opaque, and serves one open handle at a time. */
export interface AESCBCLPF3_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESCBCLPF3';
}
/** Makes storage for {@link AESCBC_construct}. */
export function AESCBCLPF3_Object(): AESCBCLPF3_Object {
  return { kind: 'AESCBCLPF3' };
}
/** The hardware attributes of an AESCBC instance. */
export type AESCBCLPF3_HWAttrs = AESCommonLPF3_HWAttrs;
/** Makes the default attributes, with any overrides. */
export function AESCBCLPF3_HWAttrs(overrides?: Partial<AESCBCLPF3_HWAttrs>): AESCBCLPF3_HWAttrs {
  return makeStruct('AESCBCLPF3_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Storage for {@link AESCTR_construct}. It is opaque, and serves one open handle at a time. */
export interface AESCTRLPF3_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESCTRLPF3';
}
/** Makes storage for {@link AESCTR_construct}. */
export function AESCTRLPF3_Object(): AESCTRLPF3_Object {
  return { kind: 'AESCTRLPF3' };
}
/** The hardware attributes of an AESCTR instance. */
export type AESCTRLPF3_HWAttrs = AESCommonLPF3_HWAttrs;
/** Makes the default attributes, with any overrides. */
export function AESCTRLPF3_HWAttrs(overrides?: Partial<AESCTRLPF3_HWAttrs>): AESCTRLPF3_HWAttrs {
  return makeStruct('AESCTRLPF3_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Storage for {@link AESCCM_construct}. It is opaque, and serves one open handle at a time. */
export interface AESCCMLPF3_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESCCMLPF3';
}
/** Makes storage for {@link AESCCM_construct}. */
export function AESCCMLPF3_Object(): AESCCMLPF3_Object {
  return { kind: 'AESCCMLPF3' };
}
/** The hardware attributes of an AESCCM instance. */
export type AESCCMLPF3_HWAttrs = AESCommonLPF3_HWAttrs;
/** Makes the default attributes, with any overrides. */
export function AESCCMLPF3_HWAttrs(overrides?: Partial<AESCCMLPF3_HWAttrs>): AESCCMLPF3_HWAttrs {
  return makeStruct('AESCCMLPF3_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Storage for {@link AESCMAC_construct}. It is opaque, and serves one open handle at a time. */
export interface AESCMACLPF3_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESCMACLPF3';
}
/** Makes storage for {@link AESCMAC_construct}. */
export function AESCMACLPF3_Object(): AESCMACLPF3_Object {
  return { kind: 'AESCMACLPF3' };
}
/** The hardware attributes of an AESCMAC instance. */
export type AESCMACLPF3_HWAttrs = AESCommonLPF3_HWAttrs;
/** Makes the default attributes, with any overrides. */
export function AESCMACLPF3_HWAttrs(overrides?: Partial<AESCMACLPF3_HWAttrs>): AESCMACLPF3_HWAttrs {
  return makeStruct('AESCMACLPF3_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Storage for {@link AESGCM_construct}. It is opaque, and serves one open handle at a time. */
export interface AESGCMLPF3HSM_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'AESGCMLPF3HSM';
}
/** Makes storage for {@link AESGCM_construct}. */
export function AESGCMLPF3HSM_Object(): AESGCMLPF3HSM_Object {
  return { kind: 'AESGCMLPF3HSM' };
}
/** The hardware attributes of an AESGCM instance. */
export type AESGCMLPF3HSM_HWAttrs = AESCommonLPF3_HWAttrs;
/** Makes the default attributes, with any overrides. */
export function AESGCMLPF3HSM_HWAttrs(overrides?: Partial<AESGCMLPF3HSM_HWAttrs>): AESGCMLPF3HSM_HWAttrs {
  return makeStruct('AESGCMLPF3HSM_HWAttrs', { intPriority: 0xffffffff }, overrides);
}

/** Storage for {@link SHA2_construct}. It is opaque, and serves one open handle at a time. */
export interface SHA2LPF3HSM_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'SHA2LPF3HSM';
}
/** Makes storage for {@link SHA2_construct}. */
export function SHA2LPF3HSM_Object(): SHA2LPF3HSM_Object {
  return { kind: 'SHA2LPF3HSM' };
}
/** The hardware attributes of a SHA2 instance. It has no settings: callbacks run at the least urgent level. */
export interface SHA2LPF3HSM_HWAttrs {
  /** Unused. Default: 0. */
  reserved1: number;
}
/** Makes the default attributes, with any overrides. */
export function SHA2LPF3HSM_HWAttrs(overrides?: Partial<SHA2LPF3HSM_HWAttrs>): SHA2LPF3HSM_HWAttrs {
  return makeStruct('SHA2LPF3HSM_HWAttrs', { reserved1: 0 }, overrides);
}

/** Storage for {@link TRNG_construct}. It is opaque, and serves one open handle at a time. */
export interface TRNGLPF3HSM_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'TRNGLPF3HSM';
}
/** Makes storage for {@link TRNG_construct}. */
export function TRNGLPF3HSM_Object(): TRNGLPF3HSM_Object {
  return { kind: 'TRNGLPF3HSM' };
}
/** The hardware attributes of a TRNG instance. It has no settings: callbacks run at the least urgent level. */
export interface TRNGLPF3HSM_HWAttrs {
  /** Unused. Default: 0. */
  reserved1: number;
}
/** Makes the default attributes, with any overrides. */
export function TRNGLPF3HSM_HWAttrs(overrides?: Partial<TRNGLPF3HSM_HWAttrs>): TRNGLPF3HSM_HWAttrs {
  return makeStruct('TRNGLPF3HSM_HWAttrs', { reserved1: 0 }, overrides);
}

/** Storage for {@link RNG_construct}. It is opaque, and serves one open handle at a time. */
export interface RNGLPF3HSM_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'RNGLPF3HSM';
}
/** Makes storage for {@link RNG_construct}. */
export function RNGLPF3HSM_Object(): RNGLPF3HSM_Object {
  return { kind: 'RNGLPF3HSM' };
}
/** The hardware attributes of an RNG instance. It has no settings: callbacks run at the least urgent level. */
export interface RNGLPF3HSM_HWAttrs {
  /** Unused. Default: 0. */
  reserved1: number;
}
/** Makes the default attributes, with any overrides. */
export function RNGLPF3HSM_HWAttrs(overrides?: Partial<RNGLPF3HSM_HWAttrs>): RNGLPF3HSM_HWAttrs {
  return makeStruct('RNGLPF3HSM_HWAttrs', { reserved1: 0 }, overrides);
}

/** Storage for {@link ECDH_construct}. It is opaque, and serves one open handle at a time. */
export interface ECDHLPF3HSM_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'ECDHLPF3HSM';
}
/** Makes storage for {@link ECDH_construct}. */
export function ECDHLPF3HSM_Object(): ECDHLPF3HSM_Object {
  return { kind: 'ECDHLPF3HSM' };
}
/** The hardware attributes of an ECDH instance. It has no settings: callbacks run at the least urgent level. */
export interface ECDHLPF3HSM_HWAttrs {
  /** Unused. Default: 0. */
  reserved1: number;
}
/** Makes the default attributes, with any overrides. */
export function ECDHLPF3HSM_HWAttrs(overrides?: Partial<ECDHLPF3HSM_HWAttrs>): ECDHLPF3HSM_HWAttrs {
  return makeStruct('ECDHLPF3HSM_HWAttrs', { reserved1: 0 }, overrides);
}

/** Storage for {@link ECDSA_construct}. It is opaque, and serves one open handle at a time. */
export interface ECDSALPF3HSM_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'ECDSALPF3HSM';
}
/** Makes storage for {@link ECDSA_construct}. */
export function ECDSALPF3HSM_Object(): ECDSALPF3HSM_Object {
  return { kind: 'ECDSALPF3HSM' };
}
/** The hardware attributes of an ECDSA instance. It has no settings: callbacks run at the least urgent level. */
export interface ECDSALPF3HSM_HWAttrs {
  /** Unused. Default: 0. */
  dummy: number;
}
/** Makes the default attributes, with any overrides. */
export function ECDSALPF3HSM_HWAttrs(overrides?: Partial<ECDSALPF3HSM_HWAttrs>): ECDSALPF3HSM_HWAttrs {
  return makeStruct('ECDSALPF3HSM_HWAttrs', { dummy: 0 }, overrides);
}

/** Storage for {@link EDDSA_construct}. It is opaque, and serves one open handle at a time. */
export interface EDDSALPF3HSM_Object {
  /** Tells the kinds of driver object apart. */
  readonly kind: 'EDDSALPF3HSM';
}
/** Makes storage for {@link EDDSA_construct}. */
export function EDDSALPF3HSM_Object(): EDDSALPF3HSM_Object {
  return { kind: 'EDDSALPF3HSM' };
}
/** The hardware attributes of an EDDSA instance. It has no settings: callbacks run at the least urgent level. */
export interface EDDSALPF3HSM_HWAttrs {
  /** Unused. Default: 0. */
  reserved1: number;
}
/** Makes the default attributes, with any overrides. */
export function EDDSALPF3HSM_HWAttrs(overrides?: Partial<EDDSALPF3HSM_HWAttrs>): EDDSALPF3HSM_HWAttrs {
  return makeStruct('EDDSALPF3HSM_HWAttrs', { reserved1: 0 }, overrides);
}
