// ECDSA on the public-key accelerator. A signature is r and then s, big-endian, each of the curve's length.
import { numberFromBigEndian, numberToBigEndian, startsWithSignature } from '../../../hal/crypto/key-formats';
import { wipingRam } from '../../accelerators/cc26x2/PKAResourceCC26XX';
import { isWeierstrass, isZero } from '../../cryptoutils/ecc/points';
import type { HsmKey } from '../../cryptoutils/encodings';
import * as pka from '../../ecc/cc26x2/pka-steps';
import { hintForSignature } from '../../ecc/hints';
import type { EcdsaBackEnd, Signature } from '../../ecdsa/back-end';
import { signWith } from '../../ecdsa/cc26x2/ECDSACC26X2';
import { signOnHsm } from '../../ecdsa/cc27xx/ECDSALPF3HSM';
import { ecdsaBackEnd } from '../../ecdsa/chip';
import { caller } from '../../keys/call';
import { curveOf, orderOf, type Curve } from '../../keys/curves';
import { hardwareFailure, invalid, statusError } from '../../keys/errors';
import { hasHsm } from '../../keys/locations';
import * as psa from '../../keys/values';
import { joined } from '../symmetric/bytes';
import { hmacOf } from '../symmetric/primitives';
import { onAccelerator, withScalar } from './accelerator';
import { pointOf } from './ecdh';
import type { SchemeFinder } from './scheme';

const backEnd = (): EcdsaBackEnd => ecdsaBackEnd(caller(), { hwAttrs: {} });

/** As many of the leftmost bits as the order has, big-endian and of the curve's length (RFC 6979, 2.3.2). */
function leftmostBits({ bits, params }: Curve, bytes: Uint8Array): Uint8Array {
  const head = bytes.subarray(0, params.length);
  const excess = BigInt(Math.max(8 * head.length - bits, 0));
  return numberToBigEndian(numberFromBigEndian(head) >> excess, params.length) as Uint8Array;
}

/** The nonces of RFC 6979, 3.2. The hash is already reduced by the order. */
function* noncesFor(
  curve: Curve,
  hashAlg: number,
  privateKey: Uint8Array,
  hash: Uint8Array,
): Generator<Uint8Array, never> {
  let V: Uint8Array = new Uint8Array(psa.PSA_HASH_LENGTH(hashAlg)).fill(1);
  let K: Uint8Array = new Uint8Array(V.length);
  const update = (separator: number, ...seed: Uint8Array[]): void => {
    K = hmacOf(hashAlg, K, V, Uint8Array.of(separator), ...seed);
    V = hmacOf(hashAlg, K, V);
  };
  update(0, privateKey, hash);
  update(1, privateKey, hash);
  for (;;) {
    let T: Uint8Array = new Uint8Array();
    while (T.length < curve.params.length) {
      V = hmacOf(hashAlg, K, V);
      T = joined(T, V);
    }
    const nonce = leftmostBits(curve, T);
    if (!isZero(nonce) && numberFromBigEndian(nonce) < orderOf(curve)) yield nonce;
    update(0);
  }
}

type Attempt = () => Signature | null | 'rejected';

/** The PKA is given each nonce of RFC 6979 in turn, whereas the HSM works them out itself. */
function deterministic(curve: Curve, hashAlg: number, key: HsmKey, z: Uint8Array): Attempt {
  const { params } = curve;
  if (hasHsm() || 'asset' in key) {
    return () =>
      withScalar(key, (d) => onAccelerator(signOnHsm(params, d, z, 8 * psa.PSA_HASH_LENGTH(hashAlg)))) ?? 'rejected';
  }
  const nonces = noncesFor(curve, hashAlg, key, onAccelerator(pka.reduce(z, params.order)).reverse());
  return () =>
    withScalar(key, (d) => withScalar(nonces.next().value, (k) => onAccelerator(wipingRam(signWith(params, k, d, z)))));
}

function sign(curve: Curve, alg: number, key: HsmKey, hash: Uint8Array): Uint8Array {
  const z = leftmostBits(curve, hash).reverse();
  const attempt: Attempt = psa.PSA_ALG_IS_DETERMINISTIC_ECDSA(alg)
    ? deterministic(curve, psa.PSA_ALG_SIGN_GET_HASH(alg), key, z)
    : () => withScalar(key, (d) => onAccelerator(backEnd().sign(curve.params, d, z)));
  for (;;) {
    const signature = attempt();
    if (signature === 'rejected') throw hardwareFailure();
    if (signature !== null) return joined(signature.r.reverse(), signature.s.reverse());
  }
}

function verify(curve: Curve, publicKey: Uint8Array, hash: Uint8Array, signature: Uint8Array): void {
  const { params } = curve;
  const reject = (hint: () => string | null): Error => {
    const der = `the signature is DER, and must be r and s in ${params.length} bytes each. Convert it with signatureFromDer`;
    return statusError(psa.PSA_ERROR_INVALID_SIGNATURE, startsWithSignature(signature) ? der : hint());
  };
  if (signature.length !== 2 * params.length) throw reject(() => null);
  const point = pointOf('the key', curve, publicKey);
  const [z, r, s] = [
    leftmostBits(curve, hash),
    signature.subarray(0, params.length),
    signature.subarray(params.length),
  ];
  const result = onAccelerator(
    backEnd().verify(params, point, z.toReversed(), { r: r.toReversed(), s: s.toReversed() }),
  );
  if (result !== 'valid') throw reject(() => hintForSignature(params, point, { hash: z, r, s }));
}

export const ecdsaScheme: SchemeFinder = (key, alg) => {
  const curve = curveOf(key.attributes);
  if (!psa.PSA_ALG_IS_ECDSA(alg) || curve === null || !isWeierstrass(curve.params)) return null;
  if (alg === psa.PSA_ALG_DETERMINISTIC_ECDSA_BASE) throw invalid('deterministic ECDSA must name a hash');
  return {
    signatureBytes: 2 * curve.params.length,
    sign: (hash) => sign(curve, alg, key.operand, hash),
    verify: (hash, signature) => verify(curve, key.publicPart, hash, signature),
  };
};
