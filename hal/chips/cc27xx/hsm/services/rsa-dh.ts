// The raw operations of RSA, whose keys are PKCS#1's DER, and of Diffie-Hellman in the groups of RFC 7919.
import { ffdhPower, ffdhPrime, isFfdhSize } from '../../../../crypto/ffdh';
import { numberFromBigEndian } from '../../../../crypto/key-formats';
import * as rsa from '../../../../crypto/rsa';
import * as tokens from '../../hw/hsm-tokens';
import { TokenFailure, type Request, type ServiceTable } from '../service';
import { cubed, SHORT_CYCLES, keyOf, pkResult } from './public-key-operands';

/** Estimates for 2048 bits, in cycles of 96 MHz. A private RSA operation is two powers of half the length. */
const [PUBLIC_CYCLES, PRIVATE_CYCLES, DH_CYCLES] = [768_000, 24_000_000, 96_000_000];

const cost = (cycles: number) => (request: Request) => cubed(cycles, 256, request.buffers[2]?.length ?? 0);

function usable<K extends rsa.RsaPublicKey>(key: K | null, maxBits: number): K {
  if (key === null || !rsa.isValidPublicKey(key)) throw new TokenFailure(tokens.HsmResult.INVALID_PARAMETER);
  if (rsa.modulusBits(key) > maxBits) throw new TokenFailure(tokens.HsmResult.INVALID_KEY_SIZE);
  return key;
}

function publicPartOf(request: Request): rsa.RsaPublicKey {
  const der = request.key(0, 0);
  return usable(rsa.decodeRsaPublicKey(der) ?? rsa.decodeRsaKeyPair(der), tokens.RSA_MAX_PUBLIC_BITS);
}

function transform(request: Request, key: rsa.RsaPublicKey, operation: (input: Uint8Array) => Uint8Array): number[] {
  const length = Math.ceil(rsa.modulusBits(key) / 8);
  const [input, output] = [request.buffer(1, length), request.buffer(2, length)];
  if (numberFromBigEndian(input) >= key.n) return pkResult('notBelowOrder');
  output.set(operation(input));
  return pkResult('valid');
}

function rsaPublic(request: Request): number[] {
  const key = publicPartOf(request);
  return transform(request, key, (input) => rsa.rsaPublic(key, input) as Uint8Array);
}

function rsaPrivate(request: Request): number[] {
  const der = request.key(0, 0);
  const key = usable(rsa.decodeRsaKeyPair(der), tokens.RSA_MAX_PRIVATE_BITS);
  return transform(request, key, (input) => rsa.rsaPrivate(der, input));
}

/** The second value is the length of the DER. */
function rsaPublicKey(request: Request): number[] {
  const der = rsa.encodeRsaPublicKey(publicPartOf(request));
  if (request.buffer(1).length < der.length) throw new TokenFailure(tokens.HsmResult.INVALID_LENGTH);
  request.buffer(1).set(der);
  return [...pkResult('valid'), der.length];
}

/** The output's length names the group. */
function diffieHellman(request: Request): number[] {
  const [base, output] = [request.buffer(1), request.buffer(2)];
  const bits = 8 * output.length;
  if (!isFfdhSize(bits)) throw new TokenFailure(tokens.HsmResult.INVALID_LENGTH);
  const number = numberFromBigEndian(base);
  if (number < 2n || number > ffdhPrime(bits) - 2n) return pkResult('smallOrder');
  output.set(ffdhPower(bits, base, keyOf(request, 0, output.length)));
  return pkResult('valid');
}

export const RSA_DH_SERVICES: ServiceTable = {
  [tokens.OP_RSA_PUBLIC]: { cycles: cost(PUBLIC_CYCLES), run: rsaPublic },
  [tokens.OP_RSA_PRIVATE]: { cycles: cost(PRIVATE_CYCLES), run: rsaPrivate },
  [tokens.OP_RSA_PUBLIC_KEY]: { cycles: () => SHORT_CYCLES, run: rsaPublicKey },
  [tokens.OP_DH]: { cycles: cost(DH_CYCLES), run: diffieHellman },
};
