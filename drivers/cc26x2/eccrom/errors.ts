import { StatusError } from '../../framework';
import * as status from './status';

export const WORD = 4;

export const illegal = (reason: string): StatusError =>
  new StatusError(status.ECCROMCC26XX_STATUS_ILLEGAL_PARAM, reason);

/** The ROM's two error codes for the length of one kind of number. */
export type LengthCodes = readonly [zero: number, tooLong: number];

export const LENGTH_CODES = {
  modulus: [status.ECCROMCC26XX_STATUS_MODULUS_LENGTH_ZERO, status.ECCROMCC26XX_STATUS_MODULUS_LARGER_THAN_255_WORDS],
  order: [status.ECCROMCC26XX_STATUS_ORDER_LENGTH_ZERO, status.ECCROMCC26XX_STATUS_ORDER_LARGER_THAN_255_WORDS],
  a: [status.ECCROMCC26XX_STATUS_A_COEF_LENGTH_ZERO, status.ECCROMCC26XX_STATUS_A_COEF_TOO_LONG],
  b: [status.ECCROMCC26XX_STATUS_ILLEGAL_PARAM, status.ECCROMCC26XX_STATUS_ILLEGAL_PARAM],
  x: [status.ECCROMCC26XX_STATUS_X_COORD_LENGTH_ZERO, status.ECCROMCC26XX_STATUS_X_COORD_TOO_LONG],
  y: [status.ECCROMCC26XX_STATUS_Y_COORD_LENGTH_ZERO, status.ECCROMCC26XX_STATUS_Y_COORD_TOO_LONG],
  scalar: [status.ECCROMCC26XX_STATUS_SCALAR_LENGTH_ZERO, status.ECCROMCC26XX_STATUS_SCALAR_TOO_LONG],
  signingKey: [
    status.ECCROMCC26XX_STATUS_ECCROMCC26XX_STATUS_KEY_LENGTH_ZERO,
    status.ECCROMCC26XX_STATUS_ECCROMCC26XX_STATUS_KEY_TOO_LONG,
  ],
  digest: [status.ECCROMCC26XX_STATUS_DIGEST_LENGTH_ZERO, status.ECCROMCC26XX_STATUS_DIGEST_TOO_LONG],
  r: [status.ECCROMCC26XX_STATUS_SIG_P1_LENGTH_ZERO, status.ECCROMCC26XX_STATUS_SIG_P1_TOO_LONG],
  s: [status.ECCROMCC26XX_STATUS_SIG_P2_LENGTH_ZERO, status.ECCROMCC26XX_STATUS_SIG_P2_TOO_LONG],
} as const satisfies Record<string, LengthCodes>;

/** Checks a length word. The message leaves the word out, as it may be part of a key. */
export function lengthError(name: string, words: number, most: number, codes: LengthCodes): StatusError | null {
  if (words > 0 && words <= most) return null;
  const fault = words === 0 ? '0' : `more than ${most}`;
  return new StatusError(codes[words === 0 ? 0 : 1], `the length word of ${name} is ${fault}. It counts 32-bit words`);
}
