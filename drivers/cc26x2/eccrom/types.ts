import * as curves from '../../../driverlib/cc26x2/pka-curves';
import { checkInteger } from '../../../hal/core/arguments';
import { initStruct, makeStruct, WAIT_FOREVER } from '../../framework';
import { ECCROMCC26XX_STATUS_SUCCESS } from './status';

/** The bytes in a private key, a coordinate or half a signature on P-256. */
export const ECCROMCC26XX_NIST_P256_KEY_LEN_IN_BYTES = 32;
/** The default work zone: enough for P-256 keys and shared secrets with a window of 3. */
export const ECCROMCC26XX_NIST_P256_WORKZONE_LEN_IN_BYTES = 684;
/** The work zone that is enough to sign and verify on P-256 with a window of 3. */
export const ECCROMCC26XX_NIST_P256_WORKZONE_SIGN_VERIFY_LEN_IN_BYTES = 1100;

/**
 * @param len - The length of a key in 32-bit words, up to 255.
 * @param win - The window size, from 2 to 5.
 * @returns The least work zone, in bytes, for keys, shared secrets and signing. For P-256 with a window of 3 it is 660,
 * a little under the default.
 */
export function ECCROMCC26XX_WORKZONE_LEN_IN_BYTES(len: number, win: number): number {
  const fn = 'ECCROMCC26XX_WORKZONE_LEN_IN_BYTES';
  const words = checkInteger(fn, 'len', len, 0, 255);
  const tablePoints = 2 ** (checkInteger(fn, 'win', win, 2, 5) - 2);
  return 4 * (13 * (words + 1) + 3 * words * tablePoints);
}

/**
 * The curve `y^2 = x^3 + a x + b` modulo `p`. Each array holds a count of words, then that many, least significant
 * first. The default is NIST P-256.
 */
export interface ECCROMCC26XX_CurveParams {
  /** The bytes in a key: four times the length word of `param_p`. Default: 32. */
  keyLen: number;
  /** The ROM's share of what `malloc` is asked for; at least {@link ECCROMCC26XX_WORKZONE_LEN_IN_BYTES}. Default: 684. */
  workzoneLen: number;
  /** From 2 to 5. A larger window needs a larger work zone; here it does not change the time taken. Default: 3. */
  windowSize: number;
  /** The prime. */
  param_p: Uint32Array | null;
  /** The order of the generator. */
  param_r: Uint32Array | null;
  /** The coefficient `a`, from 0 to `p - 1`. */
  param_a: Uint32Array | null;
  /** The coefficient `b`, from 0 to `p - 1`. */
  param_b: Uint32Array | null;
  /** The generator's X. */
  param_gx: Uint32Array | null;
  /** The generator's Y. */
  param_gy: Uint32Array | null;
}

const counted = ({ word }: curves.PKA_EccParam): Uint32Array => Uint32Array.of(word.length, ...word);

/** Makes the parameters of NIST P-256, with any overrides. */
export function ECCROMCC26XX_CurveParams(overrides?: Partial<ECCROMCC26XX_CurveParams>): ECCROMCC26XX_CurveParams {
  const p256: ECCROMCC26XX_CurveParams = {
    keyLen: ECCROMCC26XX_NIST_P256_KEY_LEN_IN_BYTES,
    workzoneLen: ECCROMCC26XX_NIST_P256_WORKZONE_LEN_IN_BYTES,
    windowSize: 3,
    param_p: counted(curves.NISTP256_prime),
    param_r: counted(curves.NISTP256_order),
    param_a: counted(curves.NISTP256_a),
    param_b: counted(curves.NISTP256_b),
    param_gx: counted(curves.NISTP256_generator.x),
    param_gy: counted(curves.NISTP256_generator.y),
  };
  return makeStruct('ECCROMCC26XX_CurveParams', p256, overrides);
}

/** Gives a call at least `len` bytes to work in, or null if there are none. Each call asks once. */
export type ECCROMCC26XX_MallocCB = (len: number) => Uint8Array | null;
/** Takes back what `malloc` gave, once it has been zeroed. It runs however the call ends. */
export type ECCROMCC26XX_FreeCB = (pBuf: Uint8Array) => void;

/** The settings of a call, and where its status is kept. */
export interface ECCROMCC26XX_Params {
  /** Default: NIST P-256. */
  curve: ECCROMCC26XX_CurveParams;
  /** Must be set, if only to `(len) => new Uint8Array(len)`. Default: null. */
  malloc: ECCROMCC26XX_MallocCB | null;
  /** Must be set, if only to `() => {}`. Default: null. */
  free: ECCROMCC26XX_FreeCB | null;
  /** How many ticks of 10 us to wait for another call to leave the ROM. It must be 0 in a Hwi or Swi. Default: for ever. */
  timeout: number;
  /** What the last call with these params returned. */
  status: number;
}

const defaults = (): ECCROMCC26XX_Params => ({
  curve: ECCROMCC26XX_CurveParams(),
  malloc: null,
  free: null,
  timeout: WAIT_FOREVER,
  status: ECCROMCC26XX_STATUS_SUCCESS,
});

/** Makes the default settings, with any overrides. They need `malloc` and `free` before use. */
export function ECCROMCC26XX_Params(overrides?: Partial<ECCROMCC26XX_Params>): ECCROMCC26XX_Params {
  return makeStruct('ECCROMCC26XX_Params', defaults(), overrides);
}

/** Resets settings to their defaults, which clears both hooks. Allowed in any context. */
export function ECCROMCC26XX_Params_init(params: ECCROMCC26XX_Params): void {
  initStruct('ECCROMCC26XX_Params_init', params, defaults());
}
