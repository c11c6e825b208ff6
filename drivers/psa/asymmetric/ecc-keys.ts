// Elliptic-curve keys, which PSA keeps as bare scalars and points.
import { numberFromBigEndian } from '../../../hal/crypto/key-formats';
import { isMontgomery, isWeierstrass } from '../../cryptoutils/ecc/points';
import type { HsmKey } from '../../cryptoutils/encodings';
import { validatePoint } from '../../ecc/cc26x2/pka-steps';
import { validateOnHsm } from '../../ecc/cc27xx/hsm-steps';
import { hintForScalar } from '../../ecc/hints';
import type { StatusError } from '../../framework';
import { orderOf, type Curve, type Family } from '../../keys/curves';
import { invalid, unsupported } from '../../keys/errors';
import type { KeyKind } from '../../keys/kinds';
import { hasHsm } from '../../keys/locations';
import { randomBytes } from '../entropy';
import { onAccelerator } from './accelerator';
import { notAPoint, pointOf, publicKeyOf } from './ecdh';
import { checkEddsaPublicKey, eddsaPublicKey } from './eddsa';
import { stillWrapped } from './errors';
import { drawBelow } from './numbers';

/** RFC 7748, section 5, in place. */
function clamp(scalar: Uint8Array): Uint8Array {
  scalar[0] = (scalar[0] ?? 0) & 0xf8;
  scalar[31] = ((scalar[31] ?? 0) & 0x7f) | 0x40;
  return scalar;
}

function checkPrivateKey(curve: Curve, key: Uint8Array): void {
  if (!isWeierstrass(curve.params)) return;
  const scalar = numberFromBigEndian(key);
  if (scalar > 0n && scalar < orderOf(curve)) return;
  const hint = hintForScalar('the key', curve.params, key, 'big');
  throw invalid(hint ?? "the key must be from 1 to the curve's order less 1");
}

function checkPublicKey(curve: Curve, key: Uint8Array): void {
  if (isMontgomery(curve.params)) return;
  const validate = hasHsm() ? validateOnHsm : validatePoint;
  if (!isWeierstrass(curve.params)) checkEddsaPublicKey(key);
  else if (onAccelerator(validate(curve.params, pointOf('the key', curve, key))) !== 'valid') {
    throw notAPoint('the key', curve, key);
  }
}

function drawPrivateKey(curve: Curve, read: (length: number) => Uint8Array): Uint8Array {
  if (isWeierstrass(curve.params)) return drawBelow(orderOf(curve), curve.bits, read);
  const bytes = read(curve.params.length);
  return isMontgomery(curve.params) ? clamp(bytes) : bytes;
}

function eccPublicKey(curve: Curve, privateKey: HsmKey): Uint8Array {
  const { params } = curve;
  return isWeierstrass(params) || isMontgomery(params) ? publicKeyOf(curve, privateKey) : eddsaPublicKey(privateKey);
}

export function eccKind({ curves, absent }: Family, isPair: boolean): KeyKind {
  const isPoint = !isPair && curves.some(({ params }) => isWeierstrass(params));
  const lengthFor = (bits: number): number => (isPoint ? 2 * Math.ceil(bits / 8) + 1 : Math.ceil(bits / 8));
  // An Edwards key has one more bit, which for Ed448 takes a byte of its own.
  const isEdwards = curves.every(({ params }) => !isWeierstrass(params) && !isMontgomery(params));
  const noSuchCurve = (bits: number): string =>
    `the family's curves have ${curves.map((curve) => curve.bits).join(' or ')} bits, not ${bits}`;

  function curveWith(bits: number, otherwise: (reason: string) => StatusError): Curve {
    const curve = curves.find((candidate) => candidate.bits === bits);
    if (curve) return curve;
    throw (absent.includes(bits) ? unsupported : otherwise)(noSuchCurve(bits));
  }

  function wrongLength(data: Uint8Array, bits: number): StatusError {
    const lengths = curves.map((curve) => lengthFor(curve.bits)).join(' or ');
    const form = `${isPair ? 'the bare private key' : isPoint ? '0x04, X and Y' : 'the bare point'}, in ${lengths} bytes`;
    const wrapped = stillWrapped('the key', data, form);
    if (wrapped) return wrapped;
    // A point that is compressed, or has lost its prefix.
    const meant = curves.find(({ params }) => [params.length + 1, 2 * params.length].includes(data.length));
    const other = absent.find(
      (size) => size === bits || (bits === 0 && lengthFor(size + Number(isEdwards)) === data.length),
    );
    if (other !== undefined) return unsupported(noSuchCurve(other));
    if (isPoint && meant) return notAPoint('the key', meant, data);
    return invalid(`the key has ${data.length} bytes, and must be ${form}`);
  }

  return {
    parse(data, bits) {
      const curve = curves.find((candidate) => lengthFor(candidate.bits) === data.length);
      if (!curve) throw wrongLength(data, bits);
      const material = new Uint8Array(data);
      (isPair ? checkPrivateKey : checkPublicKey)(curve, material);
      return { bits: curve.bits, material: isPair && isMontgomery(curve.params) ? clamp(material) : material };
    },
    generate: (bits) => drawPrivateKey(curveWith(bits, unsupported), randomBytes),
    derive: (bits, read) => drawPrivateKey(curveWith(bits, invalid), read),
    publicPart: (material, bits) => eccPublicKey(curveWith(bits, unsupported), material),
  };
}
