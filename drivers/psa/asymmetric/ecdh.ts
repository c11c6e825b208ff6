// Public keys and shared secrets on Weierstrass curves and Curve25519, through the ECDH driver's back end.
import { decodePoint, describePoint, encodePoint, isMontgomery, type Point } from '../../cryptoutils/ecc/points';
import type { HsmKey } from '../../cryptoutils/encodings';
import { hintForPoint } from '../../ecc/hints';
import { ecdhBackEnd } from '../../ecdh/chip';
import type { StatusError, Steps } from '../../framework';
import { storeOrder, type Curve } from '../../keys/curves';
import { hardwareFailure, invalid, statusError } from '../../keys/errors';
import { PSA_ERROR_CORRUPTION_DETECTED } from '../../keys/values';
import { onAccelerator, withScalar } from './accelerator';
import { stillWrapped } from './errors';

/** For bytes that are no public key of this curve. */
export function notAPoint(name: string, curve: Curve, bytes: Uint8Array): StatusError {
  const [{ params }, order] = [curve, storeOrder(curve.params)];
  const form = describePoint(params, order);
  const fault = decodePoint(params, bytes, order) ? 'is not on the curve' : `must be ${form}`;
  return stillWrapped(name, bytes, form) ?? invalid(hintForPoint(name, params, bytes, order) ?? `${name} ${fault}`);
}

/** It checks only the length and the prefix. */
export function pointOf(name: string, curve: Curve, bytes: Uint8Array): Point {
  const point = decodePoint(curve.params, bytes, storeOrder(curve.params));
  if (point === null) throw notAPoint(name, curve, bytes);
  return point;
}

function withPrivateKey<T>(curve: Curve, privateKey: HsmKey, steps: (scalar: HsmKey) => Steps<T>): T {
  return isMontgomery(curve.params)
    ? onAccelerator(steps(privateKey))
    : withScalar(privateKey, (d) => onAccelerator(steps(d)));
}

export function publicKeyOf(curve: Curve, privateKey: HsmKey): Uint8Array {
  const point = withPrivateKey(curve, privateKey, (scalar) => ecdhBackEnd().publicKey(curve.params, scalar));
  if (point === 'rejected') throw hardwareFailure();
  if (typeof point === 'string') throw statusError(PSA_ERROR_CORRUPTION_DETECTED, 'the private key is out of range');
  return encodePoint(curve.params, point, storeOrder(curve.params));
}

/** The x of the product, in the curve's byte order. */
export function sharedSecretOf(curve: Curve, privateKey: HsmKey, peerKey: Uint8Array): Uint8Array {
  const theirs = pointOf('peer_key', curve, peerKey);
  const point = withPrivateKey(curve, privateKey, (scalar) => ecdhBackEnd().sharedSecret(curve.params, scalar, theirs));
  if (point === 'rejected') throw hardwareFailure();
  if (point === 'offCurve') throw notAPoint('peer_key', curve, peerKey);
  if (point === 'infinity') throw invalid('peer_key has a small order, and gives no secret');
  point.y.fill(0);
  return isMontgomery(curve.params) ? point.x : point.x.reverse();
}
