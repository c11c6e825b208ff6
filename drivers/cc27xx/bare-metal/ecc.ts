// ECDH and ECDSA with plaintext keys. TI's operands are big-endian, as the tokens' are.
import { checkLength, checkStruct } from '../../../hal/core/arguments';
import { concat } from '../../../hal/core/bytes';
import { asPolled, eccMultiply, ecdsaSign, ecdsaVerify, type Fault } from '../../accelerators/cc27xx/hsm-public-key';
import type { ECCParams_CurveParams as Curve } from '../../cryptoutils/ecc/ECCParams';
import { isMontgomery, UNCOMPRESSED } from '../../cryptoutils/ecc/points';
import { checkApart, StatusError } from '../../framework';
import { bytesOf, call, choose, failure, invalid, unsupported } from './call';
import * as bm from './constants';
import { CURVES } from './curves';
import type { HSMBareMetal_ECCOperationStruct } from './structs';

type Operation = Readonly<HSMBareMetal_ECCOperationStruct>;
type KeyName = 'privateKey' | 'publicKey' | 'sharedSecret';

const MAX_DIGEST_BYTES = bm.HSMBareMetal_PK_DIGEST_LENGTH_512 / 8;
const OFF_CURVE = 'the public key is not a point on the curve. It must be 0x04, X and Y, big-endian';
const REASONS: Readonly<Record<Fault, string>> = {
  mismatch: 'the signature is not that of this digest under this key',
  zero: 'the private key, r or s is 0',
  infinity: 'the result is the point at infinity, so the private key is 0 or the public key has a small order',
  notBelowOrder: "the private key must be from 1 to the curve's order less 1, big-endian",
  rNotBelowOrder: "signatureR is not below the curve's order. It must be big-endian",
  sNotBelowOrder: "signatureS is not below the curve's order. It must be big-endian",
  notBelowPrime: OFF_CURVE,
  offCurve: OFF_CURVE,
  smallOrder: 'the public key has a small order',
  rejected: 'the HSM rejected the operands',
};
const WRONG_SIZE: Readonly<Record<KeyName, number>> = {
  privateKey: bm.HSMBAREMETAL_STATUS_INVALID_PRIVATE_KEY_SIZE,
  publicKey: bm.HSMBAREMETAL_STATUS_INVALID_PUBLIC_KEY_SIZE,
  sharedSecret: bm.HSMBAREMETAL_STATUS_INVALID_SHARED_SECRET_KEY_SIZE,
};

function orThrow(result: Uint8Array | Fault): Uint8Array {
  if (typeof result === 'string') throw failure(REASONS[result]);
  return result;
}

/** A key's bytes, which must have one of these lengths. */
function keyOf(fn: string, operation: Operation, name: KeyName, ...lengths: number[]): Uint8Array {
  const { keyInputType, u } = checkStruct(fn, name, operation[name]);
  if (keyInputType === bm.HSMBareMetal_KEY_INPUT_ASSETSTORE) {
    throw unsupported(`${name} is in the asset store, but this module takes only plaintext curve keys`);
  }
  const { keyMaterial, keyLength } = checkStruct(fn, `${name}.u.plaintext`, checkStruct(fn, `${name}.u`, u).plaintext);
  if (lengths.includes(checkLength(fn, `the length of ${name}`, keyLength)))
    return bytesOf(fn, name, keyMaterial, keyLength);
  throw new StatusError(
    WRONG_SIZE[name],
    `${name} has ${keyLength} bytes, but this curve needs ${lengths.join(' or ')}`,
  );
}

/** The public key as an input, without its prefix. */
function pointOf(fn: string, operation: Operation, { length }: Curve): Uint8Array {
  const bytes = keyOf(fn, operation, 'publicKey', 2 * length + 1);
  if (bytes[0] === UNCOMPRESSED) return bytes.subarray(1);
  throw new StatusError(bm.HSMBAREMETAL_STATUS_INVALID_PUBLIC_KEY_OCTET_VALUE, 'publicKey must start with 0x04');
}

/** X and Y, or X alone on Curve25519, whose token takes a little-endian key. */
function multiply(curve: Curve, key: Uint8Array, point?: Uint8Array): Uint8Array {
  if (!isMontgomery(curve)) return orThrow(asPolled(eccMultiply(curve, key, point)));
  const reversed = key.toReversed();
  try {
    return orThrow(asPolled(eccMultiply(curve, reversed, point))).subarray(0, curve.length);
  } finally {
    reversed.fill(0);
  }
}

function makePublicKey(fn: string, operation: Operation, curve: Curve): void {
  const key = keyOf(fn, operation, 'privateKey', curve.length);
  const output = keyOf(fn, operation, 'publicKey', 2 * curve.length + 1);
  output.set(multiply(curve, key), 1);
  output[0] = UNCOMPRESSED;
}

function agree(fn: string, operation: Operation, curve: Curve): void {
  const { length } = curve;
  const [key, point] = [keyOf(fn, operation, 'privateKey', length), pointOf(fn, operation, curve)];
  const output = keyOf(fn, operation, 'sharedSecret', length, 2 * length, 2 * length + 1);
  const product = multiply(curve, key, point);
  // TI's writes the prefix even where that overruns the buffer.
  const prefixed = output.length > length;
  if (prefixed) output[0] = UNCOMPRESSED;
  output.set(product.subarray(0, length), Number(prefixed));
  product.fill(0);
}

/** The digest as a number of the curve's length, r and s. */
function signedParts(fn: string, operation: Operation, curve: Curve): [Uint8Array, Uint8Array, Uint8Array] {
  if (isMontgomery(curve)) throw invalid('Curve25519 is for ECDH only. Use a NIST or Brainpool curve');
  const { length } = curve;
  const digest = bytesOf(fn, 'hashDigest', operation.hashDigest, Math.min(length, MAX_DIGEST_BYTES));
  const hash = new Uint8Array(length);
  hash.set(digest, length - digest.length);
  return [
    hash,
    bytesOf(fn, 'signatureR', operation.signatureR, length),
    bytesOf(fn, 'signatureS', operation.signatureS, length),
  ];
}

function sign(fn: string, operation: Operation, curve: Curve): void {
  const [hash, r, s] = signedParts(fn, operation, curve);
  checkApart(fn, 'signatureR and signatureS', r, s);
  const signature = orThrow(asPolled(ecdsaSign(curve, keyOf(fn, operation, 'privateKey', curve.length), hash)));
  r.set(signature.subarray(0, curve.length));
  s.set(signature.subarray(curve.length));
}

function verify(fn: string, operation: Operation, curve: Curve): void {
  const [hash, r, s] = signedParts(fn, operation, curve);
  const result = asPolled(ecdsaVerify(curve, pointOf(fn, operation, curve), hash, concat(r, s)));
  if (result !== 'valid') throw failure(REASONS[result]);
}

const MODES = {
  [bm.HSMBareMetal_PK_MODE_ECDH_GEN_PUB_KEY]: makePublicKey,
  [bm.HSMBareMetal_PK_MODE_ECDH_GEN_SHRD_SCRT]: agree,
  [bm.HSMBareMetal_PK_MODE_ECDSA_SIGN]: sign,
  [bm.HSMBareMetal_PK_MODE_ECDSA_VERIFY]: verify,
};

/**
 * Makes a public key, a shared secret or a signature, or checks a signature. If it fails, nothing is written.
 * @param operationStruct - The mode, the curve, and the keys and buffers that the mode uses. The others may be null.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; {@link HSMBAREMETAL_STATUS_ERROR} for a wrong signature or an invalid
 * key; {@link HSMBAREMETAL_STATUS_INVALID_INPUT_PARAMETERS} for a bad mode or curve, or ECDSA on Curve25519;
 * {@link HSMBAREMETAL_STATUS_INVALID_PRIVATE_KEY_SIZE}, {@link HSMBAREMETAL_STATUS_INVALID_PUBLIC_KEY_SIZE} or
 * {@link HSMBAREMETAL_STATUS_INVALID_SHARED_SECRET_KEY_SIZE} for a wrong length;
 * {@link HSMBAREMETAL_STATUS_INVALID_PUBLIC_KEY_OCTET_VALUE} if a public key to be read lacks its 0x04;
 * {@link HSMBAREMETAL_STATUS_FEATURE_NOT_SUPPORTED} for a key in the asset store; or
 * {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}.
 */
export function HSMBareMetal_ECCOperation(operationStruct: HSMBareMetal_ECCOperationStruct): number {
  const fn = 'HSMBareMetal_ECCOperation';
  return call(fn, () => {
    const { operationCurveType, operationMode } = checkStruct(fn, 'operationStruct', operationStruct);
    const { curve } = choose(fn, 'operationCurveType', operationCurveType, CURVES, 'an HSMBareMetal_PK_CURVE_TYPE_*');
    choose(fn, 'operationMode', operationMode, MODES, 'an HSMBareMetal_PK_MODE_*')(fn, operationStruct, curve);
  });
}
