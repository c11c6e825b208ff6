// TI's HSMBareMetalECCUtility.h: conversions to and from the real HSM's vectors, in which each number is a header word
// and then little-endian words. They need no device. The simulated HSM's tokens do not use that form.
import { checkInteger, checkLength, checkRef, checkWords } from '../../../hal/core/arguments';
import { concat, fromHex, setWordAt } from '../../../hal/core/bytes';
import type { Ref } from '../../../hal/core/ref';
import { CryptoUtils_buffersMatch } from '../../cryptoutils/CryptoUtils';
import { isMontgomery, UNCOMPRESSED } from '../../cryptoutils/ecc/points';
import { checkApart } from '../../framework';
import { bytesOf } from './call';
import { HSMBAREMETAL_STATUS_ERROR, HSMBAREMETAL_STATUS_SUCCESS } from './constants';
import { CURVES } from './curves';

/** The bytes in the header before each number of a vector. */
export const HSM_ASYM_DATA_VHEADER = 4;
/** The bytes in one of the HSM's words. */
export const HSM_WORD_LENGTH = 4;
/** The numbers in a signature: r and s. */
export const HSM_SIGNATURE_VCOUNT = 2;
/** The numbers in a NIST or Brainpool public key: X and Y. */
export const HSM_ASYM_ECC_PUB_KEY_VCOUNT = 2;
/** The numbers in a Curve25519 public key: X alone. */
export const HSM_ASYM_CURVE25519_PUB_KEY_VCOUNT = 1;
/** The bytes in a public key's prefix. */
export const HSM_ASYM_ECC_PUB_KEY_UNCOMP_ENC_LENG = 1;
/** The prefix of an uncompressed point. */
export const HSM_ASYM_ECC_UNCOMP_ENC_VALUE = 4;
/** TI's name for a shared secret's prefix. No call writes it. */
export const HSM_ASYM_ECC_SRD_SCRT_ENC_VALUE = 0;
/** Room for the longest vector of two numbers, which is P-521's. */
export const HSM_ASYM_COMPONENT_VECTOR_LENGTH = 144;

/** TI's domain for Curve25519 has the base point that is the negative of RFC 7748's. */
const CURVE25519_Y = fromHex('5f51e65e475f794b1fe122d388b72eb36dc2b28192839e4dd6163a5d81312c14').reverse();
/** p, a, b, the order, the generator's X and Y, and the cofactor. */
const DOMAIN_ITEMS = 7;

/**
 * @param bits - A number of bits.
 * @returns The bytes that hold them, rounded up.
 */
export function BITS_TO_BYTES(bits: number): number {
  return Math.ceil(checkLength('BITS_TO_BYTES', 'bits', bits) / 8);
}

/**
 * @param bytes - A number of bytes.
 * @returns The bits in them.
 */
export function BYTES_TO_BITS(bytes: number): number {
  return checkLength('BYTES_TO_BITS', 'bytes', bytes) * 8;
}

/**
 * @param x - A length in bytes.
 * @returns Whether it is a multiple of 4, as the DRBG needs.
 */
export function HSM_IS_SIZE_MULTIPLE_OF_WORD(x: number): boolean {
  return checkLength('HSM_IS_SIZE_MULTIPLE_OF_WORD', 'x', x) % HSM_WORD_LENGTH === 0;
}

/**
 * @param x - A length in bytes.
 * @returns Whether it is a multiple of 256, a block of raw noise.
 */
export function HSM_IS_SIZE_MULTIPLE_OF_RAW_BLOCK(x: number): boolean {
  return checkLength('HSM_IS_SIZE_MULTIPLE_OF_RAW_BLOCK', 'x', x) % 256 === 0;
}

/**
 * @param x - The bits in a number.
 * @returns The 32-bit words that hold it.
 */
export function HSM_ASYM_DATA_SIZE_B2W(x: number): number {
  return Math.ceil(checkLength('HSM_ASYM_DATA_SIZE_B2W', 'x', x) / 32);
}

/**
 * @param x - The bits in a number.
 * @returns The bytes in the words that hold it.
 */
export function HSM_ASYM_DATA_SIZE_B2WB(x: number): number {
  return HSM_WORD_LENGTH * HSM_ASYM_DATA_SIZE_B2W(checkLength('HSM_ASYM_DATA_SIZE_B2WB', 'x', x));
}

/**
 * @param x - The bits in a number.
 * @returns The bytes that it takes in a vector, with its header.
 */
export function HSM_ASYM_DATA_SIZE_VWB(x: number): number {
  return HSM_ASYM_DATA_VHEADER + HSM_ASYM_DATA_SIZE_B2WB(checkLength('HSM_ASYM_DATA_SIZE_VWB', 'x', x));
}

const header = (bits: number, items: number, index: number, domainId: number): number =>
  ((domainId << 28) | (items << 24) | (index << 16) | bits) >>> 0;

/** One little-endian number of a vector. Only the first names the domain. */
function item(number: Uint8Array, bits: number, items: number, index: number, domainId: number): Uint8Array {
  const bytes = new Uint8Array(HSM_ASYM_DATA_SIZE_VWB(bits));
  setWordAt(bytes, 0, header(bits, items, index, index === 0 ? domainId : 0));
  bytes.set(number.subarray(0, BITS_TO_BYTES(bits)), HSM_ASYM_DATA_VHEADER);
  return bytes;
}

const checkBits = (fn: string, bits: number): number => checkInteger(fn, 'modulusSizeBits', bits, 1, 0xffff);
const widthOf = (fn: string, bits: number): number => BITS_TO_BYTES(checkBits(fn, bits));
const checkCount = (fn: string, items: number): number => checkInteger(fn, 'itemsLength', items, 1, 2);
const checkDomain = (fn: string, domainId: number): number => checkInteger(fn, 'domainId', domainId, 0, 15);

/** Writes big-endian numbers as a vector, padding included. */
function toVector(fn: string, numbers: Uint8Array[], bits: number, domainId: number, blob: Uint8Array): void {
  checkDomain(fn, domainId);
  const vector = concat(...numbers.map((number, at) => item(number.toReversed(), bits, numbers.length, at, domainId)));
  bytesOf(fn, 'blob', blob, vector.length).set(vector);
}

/** A vector's numbers, as big-endian copies. */
function fromVector(fn: string, vector: Uint8Array, bits: number, count: number): Uint8Array[] {
  const [width, stride] = [widthOf(fn, bits), HSM_ASYM_DATA_SIZE_VWB(bits)];
  const body = bytesOf(fn, 'input', vector, count * stride).subarray(HSM_ASYM_DATA_VHEADER);
  return Array.from({ length: count }, (_, at) => body.subarray(at * stride, at * stride + width).toReversed());
}

/**
 * Gives a curve's p, a, b, order, generator and cofactor as a vector.
 * @param curveType - An {@link HSMBareMetal_ECCOperationCurveType}.
 * @param curveParamsPtr - Gets a fresh copy of the vector; null on failure.
 * @param curveParamsSize - Gets its length in bytes; 0 on failure.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; or {@link HSMBAREMETAL_STATUS_ERROR} for an unknown curve.
 */
export function HSMBareMetalECCParams_getCurveParameters(
  curveType: number,
  curveParamsPtr: Ref<Uint8Array | null>,
  curveParamsSize: Ref<number>,
): number {
  const fn = 'HSMBareMetalECCParams_getCurveParameters';
  const named = CURVES[checkLength(fn, 'curveType', curveType)];
  checkRef(fn, 'curveParamsPtr', curveParamsPtr);
  checkRef(fn, 'curveParamsSize', curveParamsSize);
  [curveParamsPtr.value, curveParamsSize.value] = [null, 0];
  if (named === undefined) return HSMBAREMETAL_STATUS_ERROR;
  const { curve, bits, domainId } = named;
  const [y, cofactor] = isMontgomery(curve) ? [CURVE25519_Y, 8] : [curve.generatorY, 1];
  const numbers = [curve.prime, curve.a, curve.b, curve.order, curve.generatorX, y];
  const items = numbers.map((number, at) => item(number, bits, DOMAIN_ITEMS, at, domainId));
  items.push(item(Uint8Array.of(cofactor), 32 - Math.clz32(cofactor), DOMAIN_ITEMS, numbers.length, domainId));
  curveParamsPtr.value = concat(...items);
  curveParamsSize.value = curveParamsPtr.value.length;
  return HSMBAREMETAL_STATUS_SUCCESS;
}

/**
 * Copies bytes, the last first.
 * @param dest - Gets them. It may overlap `src`.
 * @param src - The bytes.
 * @param size - How many to copy.
 * @returns `dest`.
 */
export function HSMBareMetalECCParams_reverseMemCpy(dest: Uint8Array, src: Uint8Array, size: number): Uint8Array {
  const fn = 'HSMBareMetalECCParams_reverseMemCpy';
  bytesOf(fn, 'dest', dest, size).set(bytesOf(fn, 'src', src, size).toReversed());
  return dest;
}

/**
 * Writes a point in the form of a public key.
 * @param generatorX - Its X, little-endian.
 * @param generatorY - Its Y, little-endian.
 * @param buffer - Gets 0x04, X and Y, big-endian, and then zeros.
 * @param curveLength - The **bits** in a coordinate.
 * @param length - The bytes of `buffer` to fill.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; or {@link HSMBAREMETAL_STATUS_ERROR}, with nothing written, if `length`
 * is too short for the point.
 */
export function HSMBareMetalECCParams_getUncompressedGeneratorPoint(
  generatorX: Uint8Array,
  generatorY: Uint8Array,
  buffer: Uint8Array,
  curveLength: number,
  length: number,
): number {
  const fn = 'HSMBareMetalECCParams_getUncompressedGeneratorPoint';
  const width = BITS_TO_BYTES(checkLength(fn, 'curveLength', curveLength));
  if (checkLength(fn, 'length', length) < 2 * width + 1) return HSMBAREMETAL_STATUS_ERROR;
  const [x, y] = [bytesOf(fn, 'generatorX', generatorX, width), bytesOf(fn, 'generatorY', generatorY, width)];
  const point = concat(Uint8Array.of(UNCOMPRESSED), x.toReversed(), y.toReversed());
  bytesOf(fn, 'buffer', buffer, length).fill(0).set(point);
  return HSMBAREMETAL_STATUS_SUCCESS;
}

/**
 * Writes the header of one number of a vector.
 * @param modulusSizeBits - The bits in the number, from 1 to 65,535.
 * @param itemsLength - The numbers in the vector, up to 15.
 * @param itemIdx - This one's place among them, from 0.
 * @param blob - Gets the header in its first word.
 */
export function HSMBareMetalECCParams_asymVectorHeaderFormat(
  modulusSizeBits: number,
  itemsLength: number,
  itemIdx: number,
  domainId: number,
  blob: Uint32Array,
): void {
  const fn = 'HSMBareMetalECCParams_asymVectorHeaderFormat';
  checkInteger(fn, 'itemsLength', itemsLength, 0, 15);
  checkInteger(fn, 'itemIdx', itemIdx, 0, 0xff);
  checkWords(fn, 'blob', blob, 1)[0] = header(
    checkBits(fn, modulusSizeBits),
    itemsLength,
    itemIdx,
    checkDomain(fn, domainId),
  );
}

/**
 * Writes a private key as a vector of one number.
 * @param input - The key, big-endian.
 */
export function HSMBareMetalECCParams_asymDHPriKeyToHW(
  input: Uint8Array,
  modulusSizeBits: number,
  domainId: number,
  blob: Uint8Array,
): void {
  const fn = 'HSMBareMetalECCParams_asymDHPriKeyToHW';
  toVector(fn, [bytesOf(fn, 'input', input, widthOf(fn, modulusSizeBits))], modulusSizeBits, domainId, blob);
}

/**
 * Writes a public key as a vector.
 * @param input - A prefix byte, which is not checked, and then each number, big-endian.
 */
export function HSMBareMetalECCParams_asymDHPubKeyToHW(
  input: Uint8Array,
  modulusSizeBits: number,
  itemsLength: number,
  domainId: number,
  blob: Uint8Array,
): void {
  const fn = 'HSMBareMetalECCParams_asymDHPubKeyToHW';
  const width = widthOf(fn, modulusSizeBits);
  const body = bytesOf(fn, 'input', input, 1 + checkCount(fn, itemsLength) * width).subarray(1);
  const numbers = [body.subarray(0, width), body.subarray(width)].slice(0, itemsLength);
  toVector(fn, numbers, modulusSizeBits, domainId, blob);
}

/**
 * Writes a vector as a public key.
 * @param input - The vector. Its headers are not read.
 * @param out_pubKey - Gets 0x04, and then each number, big-endian.
 */
export function HSMBareMetalECCParams_asymDHPubKeyFromHW(
  input: Uint8Array,
  modulusSizeBits: number,
  itemsLength: number,
  out_pubKey: Uint8Array,
): void {
  const fn = 'HSMBareMetalECCParams_asymDHPubKeyFromHW';
  const key = concat(
    Uint8Array.of(UNCOMPRESSED),
    ...fromVector(fn, input, modulusSizeBits, checkCount(fn, itemsLength)),
  );
  bytesOf(fn, 'out_pubKey', out_pubKey, key.length).set(key);
}

/**
 * Splits a signature's vector into r and s.
 * @param input - The vector of two numbers. Its headers are not read.
 * @param out_r - Gets r, big-endian.
 * @param out_s - Gets s, big-endian. It must not overlap `out_r`.
 */
export function HSMBareMetalECCParams_asymDsaSignatureFromHW(
  input: Uint8Array,
  modulusSizeBits: number,
  out_r: Uint8Array,
  out_s: Uint8Array,
): void {
  const fn = 'HSMBareMetalECCParams_asymDsaSignatureFromHW';
  const width = widthOf(fn, modulusSizeBits);
  const outputs = [bytesOf(fn, 'out_r', out_r, width), bytesOf(fn, 'out_s', out_s, width)] as const;
  checkApart(fn, 'out_r and out_s', ...outputs);
  fromVector(fn, input, modulusSizeBits, HSM_SIGNATURE_VCOUNT).forEach((number, at) => outputs[at]?.set(number));
}

/**
 * Writes a signature as a vector of two numbers.
 * @param Signature_r - Its r, big-endian.
 * @param Signature_s - Its s, big-endian.
 */
export function HSMBareMetalECCParams_asymDsaSignatureToHW(
  Signature_r: Uint8Array,
  Signature_s: Uint8Array,
  modulusSizeBits: number,
  blob: Uint8Array,
): void {
  const fn = 'HSMBareMetalECCParams_asymDsaSignatureToHW';
  const width = widthOf(fn, modulusSizeBits);
  const numbers = [bytesOf(fn, 'Signature_r', Signature_r, width), bytesOf(fn, 'Signature_s', Signature_s, width)];
  toVector(fn, numbers, modulusSizeBits, 0, blob);
}

/**
 * Compares two buffers, without stopping at the first difference.
 * @param buffer1 - One buffer.
 * @param buffer2 - The other.
 * @param size - The bytes to compare, from the start.
 * @returns Whether they are the same.
 */
export function HSMBareMetalECCParams_bufferMatch(buffer1: Uint8Array, buffer2: Uint8Array, size: number): boolean {
  const fn = 'HSMBareMetalECCParams_bufferMatch';
  return CryptoUtils_buffersMatch(bytesOf(fn, 'buffer1', buffer1, size), bytesOf(fn, 'buffer2', buffer2, size), size);
}
