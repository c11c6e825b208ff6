// The HSM's public-key tokens. Each function describes one, to be run with `asStep` in a job or `asPolled` outside any.
// Private keys have PSA's export form. Other numbers are big-endian, and a point is x and then y, with no prefix.
import * as tokens from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import type { ECCParams_CurveParams } from '../../cryptoutils/ecc/ECCParams';
import { isMontgomery } from '../../cryptoutils/ecc/points';
import type { HsmKey } from '../../cryptoutils/encodings';
import type { Steps } from '../../framework';
import { keyOperand, NO_BUFFER, submit, submitPolled, type Reply } from './hsm-token';

/** The token failed before the HSM used its operands, for example because its asset was deleted. */
type Rejected = 'rejected';
/** Why a token gave no result. */
export type Fault = Exclude<tokens.HsmPkResult, 'valid'> | Rejected;

/** A token, and how to read its reply. */
export interface Token<T> {
  readonly opcode: number;
  readonly params: readonly number[];
  readonly buffers: readonly Uint8Array[];
  read(values: readonly number[]): T;
}

const readReply = <T>(token: Token<T>, { result, values }: Reply): T | Rejected =>
  result === tokens.HsmResult.SUCCESS ? token.read(values) : 'rejected';

export function* asStep<T>(token: Token<T>): Steps<T | Rejected> {
  return readReply(token, yield* submit(token.opcode, token.params, token.buffers));
}

export function asPolled<T>(token: Token<T>): T | Rejected {
  return readReply(token, submitPolled(token.opcode, token.params, token.buffers));
}

const ED25519_BYTES = 32;
/** Room for the DER of the longest modulus, and of an exponent as long. */
const RSA_PUBLIC_KEY_BYTES = tokens.RSA_MAX_PUBLIC_BITS / 4 + 16;

const resultOf = ([index = -1]: readonly number[]): 'valid' | Fault => tokens.PK_RESULTS[index] ?? 'rejected';

function checking(opcode: number, buffers: Uint8Array[]): Token<'valid' | Fault> {
  return { opcode, params: [], buffers, read: resultOf };
}

/** A token whose last buffer is its output, of this length. */
function making(opcode: number, params: number[], inputs: Uint8Array[], length: number): Token<Uint8Array | Fault> {
  const output = new Uint8Array(length);
  function read(values: readonly number[]): Uint8Array | Fault {
    const result = resultOf(values);
    return result === 'valid' ? output.subarray(0, values[1]) : result;
  }
  return { opcode, params, buffers: [...inputs, output], read };
}

/** Little-endian numbers, each cut or padded to a length, as one big-endian operand. */
export function packed(length: number, ...numbers: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(length * numbers.length);
  numbers.toReversed().forEach((number, at) => bytes.set(number.subarray(0, length), at * length));
  return bytes.reverse();
}

/** The reverse of {@link packed}, for two numbers. It reuses the operand's memory. */
export function unpacked(pair: Uint8Array): [Uint8Array, Uint8Array] {
  return [pair.subarray(0, pair.length / 2).reverse(), pair.subarray(pair.length / 2).reverse()];
}

function domainOf({ length, prime, a, b, order, generatorX, generatorY }: ECCParams_CurveParams): Uint8Array {
  return packed(length, prime, a, b, order, generatorX, generatorY);
}

/** A public key or, given a point, a shared secret. On Curve25519 the key is little-endian, and each y is 0. */
export function eccMultiply(
  curve: ECCParams_CurveParams,
  key: HsmKey,
  point: Uint8Array = NO_BUFFER,
): Token<Uint8Array | Fault> {
  const { param, buffer } = keyOperand(key);
  const params = [param, Number(isMontgomery(curve))];
  return making(tokens.OP_ECC_MULTIPLY, params, [domainOf(curve), buffer, point], 2 * curve.length);
}

export function eccAdd(curve: ECCParams_CurveParams, first: Uint8Array, second: Uint8Array): Token<Uint8Array | Fault> {
  return making(tokens.OP_ECC_ADD, [], [domainOf(curve), first, second], 2 * curve.length);
}

export function eccCheckPoint(curve: ECCParams_CurveParams, point: Uint8Array): Token<'valid' | Fault> {
  return checking(tokens.OP_ECC_CHECK_POINT, [domainOf(curve), point]);
}

/** The sign of `a - b`. */
export function compareScalars(a: Uint8Array, b: Uint8Array): Token<number> {
  const params = [tokens.SCALAR_OPERATIONS.indexOf('compare')];
  return { opcode: tokens.OP_ECC_SCALARS, params, buffers: [NO_BUFFER, a, b], read: ([order = 0]) => order - 1 };
}

/** The result has the modulus's length. */
export function modular(
  operation: 'reduce' | 'subtract' | 'multiply',
  modulus: Uint8Array,
  a: Uint8Array,
  b: Uint8Array = NO_BUFFER,
): Token<Uint8Array> {
  const [params, output] = [[tokens.SCALAR_OPERATIONS.indexOf(operation)], new Uint8Array(modulus.length)];
  return { opcode: tokens.OP_ECC_SCALARS, params, buffers: [modulus, a, b, output], read: () => output };
}

/**
 * Gives r and then s.
 * @param hash - A number of the curve's length.
 * @param hashBits - For RFC 6979's nonce, the size of its SHA-2 hash; 0 for a random one.
 */
export function ecdsaSign(
  curve: ECCParams_CurveParams,
  key: HsmKey,
  hash: Uint8Array,
  hashBits = 0,
): Token<Uint8Array | Fault> {
  const { param, buffer } = keyOperand(key);
  return making(tokens.OP_ECDSA_SIGN, [param, hashBits], [domainOf(curve), buffer, hash], 2 * curve.length);
}

export function ecdsaVerify(
  curve: ECCParams_CurveParams,
  point: Uint8Array,
  hash: Uint8Array,
  signature: Uint8Array,
): Token<'valid' | Fault> {
  return checking(tokens.OP_ECDSA_VERIFY, [domainOf(curve), point, hash, signature]);
}

export function eddsaPublicKey(key: HsmKey): Token<Uint8Array | Fault> {
  const { param, buffer } = keyOperand(key);
  return making(tokens.OP_EDDSA_PUBLIC_KEY, [param], [buffer], ED25519_BYTES);
}

/** Gives R and then S, or `mismatch` if the keys are no pair. */
export function eddsaSign(key: HsmKey, publicKey: Uint8Array, message: Uint8Array): Token<Uint8Array | Fault> {
  const { param, buffer } = keyOperand(key);
  return making(tokens.OP_EDDSA_SIGN, [param], [buffer, publicKey, message], 2 * ED25519_BYTES);
}

export function eddsaVerify(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): Token<'valid' | Fault> {
  return checking(tokens.OP_EDDSA_VERIFY, [publicKey, signature, message]);
}

export function eddsaCheckKey(publicKey: Uint8Array): Token<'valid' | Fault> {
  return checking(tokens.OP_EDDSA_CHECK_KEY, [publicKey]);
}

/** The bare operation, on an input of the modulus's length. The public one takes a public key or a pair. */
export function rsaOperation(part: 'public' | 'private', key: HsmKey, input: Uint8Array): Token<Uint8Array | Fault> {
  const { param, buffer } = keyOperand(key);
  const opcode = part === 'public' ? tokens.OP_RSA_PUBLIC : tokens.OP_RSA_PRIVATE;
  return making(opcode, [param], [buffer, input], input.length);
}

/** In PKCS#1's DER. */
export function rsaPublicKey(key: HsmKey): Token<Uint8Array | Fault> {
  const { param, buffer } = keyOperand(key);
  return making(tokens.OP_RSA_PUBLIC_KEY, [param], [buffer], RSA_PUBLIC_KEY_BYTES);
}

/** `base` to the power of the key, in RFC 7919's group of this size. */
export function diffieHellman(bits: number, key: HsmKey, base: Uint8Array): Token<Uint8Array | Fault> {
  const { param, buffer } = keyOperand(key);
  return making(tokens.OP_DH, [param], [buffer, base], bits / 8);
}
