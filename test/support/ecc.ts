// A fixture for the ECDH and ECDSA drivers, shared by the tests and the conformance suite.
import { createECDH, createHash } from 'node:crypto';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { CHIP, ON_CC27XX } from './chip';
import { BLOCKING, CALLBACK, keyOf } from './crypto';
import { toBig, toBytes } from './pka';

export const BIG = sdk.ECDH_BIG_ENDIAN_KEY;
export const LITTLE = sdk.ECDH_LITTLE_ENDIAN_KEY;
export const P256 = sdk.ECCParams_NISTP256;
/** The Power resource of the chip's public-key work. */
export const PUBLIC_KEY_RESOURCE = ON_CC27XX ? sdk.PowerLPF3_PERIPH_HSM : sdk.PowerCC26XX_PERIPH_PKA;
type Curve = sdk.ECCParams_CurveParams;

/** The Weierstrass curves, by Node's names. */
export const CURVES = [
  { name: 'secp224r1', curve: sdk.ECCParams_NISTP224 },
  { name: 'prime256v1', curve: P256 },
  { name: 'secp384r1', curve: sdk.ECCParams_NISTP384 },
  { name: 'secp521r1', curve: sdk.ECCParams_NISTP521 },
  { name: 'brainpoolP256r1', curve: sdk.ECCParams_BrainpoolP256R1 },
  { name: 'brainpoolP384r1', curve: sdk.ECCParams_BrainpoolP384R1 },
  { name: 'brainpoolP512r1', curve: sdk.ECCParams_BrainpoolP512R1 },
];

export const join = (...parts: ArrayLike<number>[]) => Uint8Array.from(parts.flatMap((part) => Array.from(part)));
export const padded = (bytes: Uint8Array, length: number) => join(new Uint8Array(length - bytes.length), bytes);
/** A digest as the driver takes it: cut or padded to the curve's length. */
export const fitted = (digest: Uint8Array, { length }: Curve) => padded(digest.subarray(0, length), length);

/** Big-endian private keys. */
export const scalarsOf = ({ order, length }: Curve) =>
  fc.bigInt({ min: 1n, max: toBig(order) - 1n }).map((value) => toBytes(value, length).reverse());

/** A big-endian private key of full size, for an example. Each index gives another. */
export function sampleScalar({ order, length }: Curve, index: number) {
  const bytes = createHash('shake128', { outputLength: length + 8 })
    .update(String(index))
    .digest();
  return toBytes(1n + (toBig(bytes) % (toBig(order) - 1n)), length).reverse();
}

/** What node:crypto makes of a private key. */
export function nodeKeys(curveName: string, privateKey: Uint8Array) {
  const ecdh = createECDH(curveName);
  ecdh.setPrivateKey(privateKey);
  return { ecdh, publicKey: Uint8Array.from(ecdh.getPublicKey()) };
}

/** SEC 1's uncompressed point in TI's little-endian format. */
export function littleEndian(point: Uint8Array) {
  const length = (point.length - 1) / 2;
  return join(point.subarray(1, 1 + length).toReversed(), point.subarray(1 + length).toReversed());
}

/** What fills an output until the driver writes it. */
export const UNWRITTEN = 0xa5;

export function blankKey(length: number) {
  const key = sdk.CryptoKey();
  sdk.CryptoKeyPlaintext_initBlankKey(key, new Uint8Array(length).fill(UNWRITTEN), length);
  return key;
}

export const bytesOf = (key: sdk.CryptoKey | null) => key!.u.plaintext.keyMaterial!;

function pointLength({ length, curveType }: Curve, endianness: number) {
  if (endianness === BIG) return 2 * length + 1;
  return curveType === sdk.ECCParams_CURVE_TYPE_MONTGOMERY ? length : 2 * length;
}

export const generation = (curve: Curve, mine: Uint8Array, endianness: sdk.ECDH_KeyMaterialEndianness = BIG) =>
  sdk.ECDH_OperationGeneratePublicKey({
    curve,
    myPrivateKey: keyOf(mine),
    myPublicKey: blankKey(pointLength(curve, endianness)),
    keyMaterialEndianness: endianness,
  });

export const agreement = (
  curve: Curve,
  mine: Uint8Array,
  theirs: Uint8Array,
  endianness: sdk.ECDH_KeyMaterialEndianness = BIG,
) =>
  sdk.ECDH_OperationComputeSharedSecret({
    curve,
    myPrivateKey: keyOf(mine),
    theirPublicKey: keyOf(theirs),
    sharedSecret: blankKey(pointLength(curve, endianness)),
    keyMaterialEndianness: endianness,
  });

export function signing(curve: Curve, mine: Uint8Array, hash: Uint8Array) {
  const output = () => new Uint8Array(curve.length).fill(UNWRITTEN);
  return { curve, myPrivateKey: keyOf(mine), hash, r: output(), s: output() };
}

export const verifying = (
  curve: Curve,
  theirs: Uint8Array,
  hash: Uint8Array,
  { r, s }: Record<'r' | 's', Uint8Array>,
) => sdk.ECDSA_OperationVerify({ curve, theirPublicKey: keyOf(theirs), hash, r, s });

/** The portable tests name ECDSA's curve by `curve`, of which the CC27xx warns. Its own tests check that warning. */
export const withoutCurveType = (device: sdk.Device) =>
  device.diagnostics.filter(({ message }) => !message.includes('reads operation.curveType'));

/** A shared point as the chip's driver gives it, in big-endian form. The CC27xx's has zeros for Y. */
export const asSecret = (point: Uint8Array) => (ON_CC27XX ? point.slice().fill(0, (point.length + 1) / 2) : point);

/** A fresh device with one handle of each driver. Its calls give the final status, whatever the return behaviour. */
export class EccFixture {
  readonly device: sdk.Device;
  readonly ecdh;
  readonly ecdsa;
  /** What the callbacks have been given, and no call has yet taken. */
  readonly statuses: number[] = [];

  constructor(
    private readonly returnBehavior: sdk.ECDH_ReturnBehavior = BLOCKING,
    seed = 1,
  ) {
    this.device = sdk.createDevice({ seed, chip: CHIP });
    sdk.ECDH_init();
    sdk.ECDSA_init();
    const params = { returnBehavior, callbackFxn: (_: unknown, status: number) => void this.statuses.push(status) };
    this.ecdh = sdk.ECDH_open(0, sdk.ECDH_Params(params))!;
    this.ecdsa = sdk.ECDSA_open(0, sdk.ECDSA_Params(params))!;
  }

  generate(operation: sdk.ECDH_OperationGeneratePublicKey) {
    return this.outcome(sdk.ECDH_generatePublicKey(this.ecdh, operation));
  }
  agree(operation: sdk.ECDH_OperationComputeSharedSecret) {
    return this.outcome(sdk.ECDH_computeSharedSecret(this.ecdh, operation));
  }
  sign(operation: sdk.ECDSA_OperationSign) {
    return this.outcome(sdk.ECDSA_sign(this.ecdsa, operation));
  }
  verify(operation: sdk.ECDSA_OperationVerify) {
    return this.outcome(sdk.ECDSA_verify(this.ecdsa, operation));
  }

  /** Every diagnostic, as its code and its message, but for the CC27xx's request for `curveType`. */
  get said() {
    return withoutCurveType(this.device).map(({ code, message }) => `${code} ${message}`);
  }

  private outcome(returned: number) {
    const callsBack = this.returnBehavior === CALLBACK && returned === 0;
    if (callsBack) this.device.runUntil(() => this.statuses.length > 0, { seconds: 60 });
    const seen = this.statuses.splice(0);
    if (seen.length !== Number(callsBack))
      throw new Error(`the call returned ${returned}, and called back [${seen.join()}]`);
    return seen[0] ?? returned;
  }
}
