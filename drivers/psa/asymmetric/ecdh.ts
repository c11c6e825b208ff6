// Public keys and shared secrets on Weierstrass curves and Curve25519, through the ECDH driver's back end.
import { adviseOnPoint } from '../../cryptoutils/ecc/advice';
import type { Point } from '../../cryptoutils/ecc/pka-steps';
import { decodePoint, describePoint, encodePoint, isMontgomery, type ByteOrder } from '../../cryptoutils/ecc/points';
import type { Steps } from '../../cryptoutils/sharedresources/engine';
import { ECDHCC26X2 } from '../../ecdh/ECDHCC26X2';
import { refusal, type Refusal } from '../call';
import { PSA_ERROR_CORRUPTION_DETECTED } from '../values';
import type { Curve } from './curves';
import { onPka, withScalar } from './pka';
import { invalid, stillWrapped } from './refusals';

const byteOrderOf = ({ params }: Curve): ByteOrder => (isMontgomery(params) ? 'little' : 'big');

/** For bytes that are no public key of this curve. */
export function notAPoint(name: string, curve: Curve, bytes: Uint8Array): Refusal {
  const [{ params }, order] = [curve, byteOrderOf(curve)];
  const form = describePoint(params, order);
  const fault = decodePoint(params, bytes, order) ? 'is not on the curve' : `must be ${form}`;
  return stillWrapped(name, bytes, form) ?? invalid(adviseOnPoint(name, params, bytes, order) ?? `${name} ${fault}`);
}

/** It checks only the length and the prefix. */
export function pointOf(name: string, curve: Curve, bytes: Uint8Array): Point {
  const point = decodePoint(curve.params, bytes, byteOrderOf(curve));
  if (point === null) throw notAPoint(name, curve, bytes);
  return point;
}

function withPrivateKey<T>(curve: Curve, privateKey: Uint8Array, steps: (scalar: Uint8Array) => Steps<T>): T {
  return isMontgomery(curve.params) ? onPka(steps(privateKey)) : withScalar(privateKey, (d) => onPka(steps(d)));
}

export function publicKeyOf(curve: Curve, privateKey: Uint8Array): Uint8Array {
  const point = withPrivateKey(curve, privateKey, (scalar) => ECDHCC26X2.publicKey(curve.params, scalar));
  if (typeof point === 'string') throw refusal(PSA_ERROR_CORRUPTION_DETECTED, 'the private key is out of range');
  return encodePoint(curve.params, point, byteOrderOf(curve));
}

/** The x of the product, in the curve's byte order. */
export function sharedSecretOf(curve: Curve, privateKey: Uint8Array, peerKey: Uint8Array): Uint8Array {
  const theirs = pointOf('peer_key', curve, peerKey);
  const point = withPrivateKey(curve, privateKey, (scalar) => ECDHCC26X2.sharedSecret(curve.params, scalar, theirs));
  if (point === 'offCurve') throw notAPoint('peer_key', curve, peerKey);
  if (point === 'infinity') throw invalid('peer_key has a small order, and gives no secret');
  point.y.fill(0);
  return isMontgomery(curve.params) ? point.x : point.x.reverse();
}
