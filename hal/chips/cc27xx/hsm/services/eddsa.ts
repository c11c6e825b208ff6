// Pure Ed25519. Keys and signatures are RFC 8032's strings of bytes.
import { ed25519PublicKey } from '../../../../crypto/curves';
import { bytesOf, sameBytes } from '../../../../core/bytes';
import { isEd25519Scalar, validateEd25519Key, signEd25519, verifyEd25519 } from '../../../../crypto/ed25519';
import * as tokens from '../../hw/hsm-tokens';
import type { Request, ServiceTable } from '../service';
import { MULTIPLICATION_CYCLES, SHORT_CYCLES, keyOf, pkResult } from './public-key-operands';

const KEY_BYTES = 32;
/** An estimate, for each pass of SHA-512 over the message. */
const CYCLES_PER_BYTE = 2;

const privateKeyOf = (request: Request): Uint8Array => bytesOf(keyOf(request, 0, KEY_BYTES));

const cost = (multiplications: number, passes: number) => (request: Request) =>
  SHORT_CYCLES + multiplications * MULTIPLICATION_CYCLES + passes * CYCLES_PER_BYTE * (request.buffers[2]?.length ?? 0);

function publicKey(request: Request): number[] {
  request.buffer(1, KEY_BYTES).set(ed25519PublicKey(privateKeyOf(request)));
  return pkResult('valid');
}

/** A signature under a public key that is not the private key's own could leak the private key, so none is made. */
function sign(request: Request): number[] {
  const privateKey = privateKeyOf(request);
  if (!sameBytes(ed25519PublicKey(privateKey), request.buffer(1, KEY_BYTES))) return pkResult('mismatch');
  request.buffer(3, 2 * KEY_BYTES).set(signEd25519(privateKey, request.buffer(2)));
  return pkResult('valid');
}

function verify(request: Request): number[] {
  const [key, signature] = [request.buffer(0, KEY_BYTES), request.buffer(1, 2 * KEY_BYTES)];
  if (!isEd25519Scalar(signature.subarray(KEY_BYTES))) return pkResult('sNotBelowOrder');
  const validity = validateEd25519Key(key);
  if (validity !== 'valid') return pkResult(validity);
  return pkResult(verifyEd25519(key, request.buffer(2), signature) ? 'valid' : 'mismatch');
}

export const EDDSA_SERVICES: ServiceTable = {
  [tokens.OP_EDDSA_PUBLIC_KEY]: { cycles: cost(1, 0), run: publicKey },
  [tokens.OP_EDDSA_SIGN]: { cycles: cost(1, 2), run: sign },
  [tokens.OP_EDDSA_VERIFY]: { cycles: cost(2, 1), run: verify },
  [tokens.OP_EDDSA_CHECK_KEY]: {
    cycles: () => MULTIPLICATION_CYCLES / 10,
    run: (request) => pkResult(validateEd25519Key(request.buffer(0, KEY_BYTES))),
  },
};
