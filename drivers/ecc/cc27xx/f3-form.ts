// On the CC27xx an operation has one of two forms. One that is written as for the CC2652R keeps that chip's rules and
// statuses. One that is written in the F3 SDK's own way, such as with `curveType`, gets that SDK's.
import { checkU32 } from '../../../hal/core/arguments';
import { checkKey } from '../../cryptoutils/checks';
import * as keys from '../../cryptoutils/CryptoKey';
import { warnOfF3 } from '../../cryptoutils/differences';
import * as params from '../../cryptoutils/ecc/ECCParams';
import { callRejected, SUCCESS, type Steps } from '../../framework';
import type { Request } from '../driver';

/** Why TI's driver rejects an operation. */
export interface Rejection {
  readonly status: number;
  /** The cause and the fix. */
  readonly reason: string;
}

export const reject = (fn: string, { status, reason }: Rejection): number => callRejected(fn, status, reason);

/** From `curveType` 1 on. ECDH and ECDSA number them alike, and only ECDH has the last. */
const CURVES = [
  params.ECCParams_NISTP224,
  params.ECCParams_NISTP256,
  params.ECCParams_NISTP384,
  params.ECCParams_NISTP521,
  params.ECCParams_BrainpoolP256R1,
  params.ECCParams_BrainpoolP384R1,
  params.ECCParams_BrainpoolP512R1,
  params.ECCParams_Curve25519,
];

interface NamesCurve {
  readonly curveType?: number;
  readonly curve: params.ECCParams_CurveParams | null;
}

/** An operation's `curveType`; null if it names its curve by `curve` alone. */
export function curveTypeOf(fn: string, { curveType = 0, curve }: NamesCurve): number | null {
  return checkU32(fn, 'operation.curveType', curveType) === 0 && curve !== null ? null : curveType;
}

export const curveOfType = (curveType: number): params.ECCParams_CurveParams | undefined => CURVES[curveType - 1];

const PLAINTEXT = [keys.CryptoKey_PLAINTEXT, keys.CryptoKey_PLAINTEXT_HSM];
const KINDS = {
  plaintext: { encodings: PLAINTEXT, setUp: 'CryptoKeyPlaintextHSM_initKey' },
  filled: {
    encodings: [...PLAINTEXT, keys.CryptoKey_KEYSTORE_HSM],
    setUp: 'CryptoKeyPlaintextHSM_initKey or KeyStore_PSA_initKeyHSM',
  },
  blank: {
    encodings: [keys.CryptoKey_BLANK_PLAINTEXT, keys.CryptoKey_BLANK_PLAINTEXT_HSM],
    setUp: 'CryptoKeyPlaintextHSM_initBlankKey before each operation',
  },
};

/** Rejects one of an operation's keys unless it is of this kind. */
export function checkEncoding<O extends object>(
  fn: string,
  operation: O,
  name: keyof O & string,
  kind: keyof typeof KINDS,
  status: number,
): Rejection | null {
  const { encoding } = checkKey(fn, `operation.${name}`, operation[name]);
  const { encodings, setUp } = KINDS[kind];
  if (encodings.includes(encoding)) return null;
  return { status, reason: `${name} has the encoding ${encoding}. Set it up with ${setUp}` };
}

/** The same request, which calls `then` if it succeeds. */
export function onSuccess(request: Request, then: () => void): Request {
  function* steps(): Steps<number> {
    const status = yield* request.steps;
    if (status === SUCCESS) then();
    return status;
  }
  return { ...request, steps: steps() };
}

/** For an operation in the CC2652R's form: if it succeeds, it reports what `check` finds. */
export function tolerating(fn: string, request: Request | number, check: () => Rejection | null): Request | number {
  if (typeof request === 'number') return request;
  const rejection = check();
  return rejection ? onSuccess(request, () => warnOfF3(fn, `returns ${rejection.status}`, rejection.reason)) : request;
}

/** For an operation in F3's form. `resolved` are the members that the rule read in place of the operation's own. */
export function inF3Form(request: Request | number, unavailable: number, resolved: object): Request | number {
  return typeof request === 'number' ? request : { ...request, resolved, f3: { unavailable } };
}
