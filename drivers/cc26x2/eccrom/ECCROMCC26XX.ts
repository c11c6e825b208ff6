import { Draw } from '../../trng/draw';
import { drawRandom } from '../../trng/internal';
import { callRom, requireRom, romState } from './call';
import { WORD } from './errors';
import { ECCROMCC26XX_WORKZONE_LEN_IN_BYTES, type ECCROMCC26XX_CurveParams, type ECCROMCC26XX_Params } from './types';

export * from './status';
export * from './types';

/** TI gives only the figure for P-256, 1100 bytes, which is five thirds of the formula's. */
function verifyingWorkzone({ keyLen, windowSize, workzoneLen }: ECCROMCC26XX_CurveParams): number {
  const words = ECCROMCC26XX_WORKZONE_LEN_IN_BYTES(keyLen / WORD, windowSize) / WORD;
  return Math.max(workzoneLen, WORD * Math.ceil((words * 5) / 3));
}

/**
 * Prepares the driver. Call it before any call that uses the ROM; further calls do nothing.
 * @throws `NOT_SIMULATED` on the CC2745R10, whose ROM has no such routines, as do the other calls.
 */
export function ECCROMCC26XX_init(): void {
  requireRom('ECCROMCC26XX_init');
  romState().initialized = true;
}

/**
 * Calculates the public key of a private one. On P-256 it keeps the CPU busy for 160 ms, while interrupts run, and asks
 * `params.malloc` for 792 bytes.
 *
 * In all four calls, a buffer holds a number of `keyLen` bytes, **least significant byte first**: the reverse of NIST's
 * and Node's order. A 4-byte little-endian count of its words (8 on P-256) may come before it. An input has that word
 * if it has the room and begins with the count. An output is given one if it has the room and an input has one, or if
 * it is just `keyLen + 4` bytes and already begins with the count. Outputs are written only on success.
 * @param privateKey - An **input**: a random number from 1 to the curve's order less 1. It is left as it is.
 * @param publicKeyX - Receives the public key's X.
 * @param publicKeyY - Receives the public key's Y.
 * @param params - The curve, the hooks and the timeout. Its `status` receives the result too.
 * @returns {@link ECCROMCC26XX_STATUS_SUCCESS}; {@link ECCROMCC26XX_STATUS_ILLEGAL_PARAM} for a null, or a key out of
 * range; {@link ECCROMCC26XX_STATUS_TIMEOUT}; {@link ECCROMCC26XX_STATUS_MALLOC_FAIL}; or one of the ROM's codes for a
 * malformed curve or length word, as an `int8_t`.
 * @throws `INVALID_STATE` before {@link ECCROMCC26XX_init}; `BLOCKING_IN_INTERRUPT` in a Hwi or Swi unless
 * `params.timeout` is 0.
 */
export function ECCROMCC26XX_genKeys(
  privateKey: Uint8Array | null,
  publicKeyX: Uint8Array | null,
  publicKeyY: Uint8Array | null,
  params: ECCROMCC26XX_Params | null,
): number {
  return callRom(params, {
    fn: 'ECCROMCC26XX_genKeys',
    inputs: { privateKey: [privateKey, 'scalar'] },
    outputs: { publicKeyX, publicKeyY },
    buffers: 3,
    run: (rom, given) => rom.multiply(given.privateKey),
  });
}

/**
 * Calculates the point that two parties share. On P-256 it takes 160 ms, and asks `params.malloc` for 864 bytes. The
 * buffers are laid out as for {@link ECCROMCC26XX_genKeys}.
 * @param privateKey - Your own key, from 1 to the curve's order less 1.
 * @param publicKeyX - The X of the other party's public key.
 * @param publicKeyY - Its Y.
 * @param dHKeyX - Receives the shared point's X, which is the usual ECDH secret with its bytes reversed.
 * @param dHKeyY - Receives its Y.
 * @param params - The curve, the hooks and the timeout. Its `status` receives the result too.
 * @returns As {@link ECCROMCC26XX_genKeys}; {@link ECCROMCC26XX_STATUS_ILLEGAL_PARAM} too if the other party's public
 * key is not on the curve.
 */
export function ECCROMCC26XX_genDHKey(
  privateKey: Uint8Array | null,
  publicKeyX: Uint8Array | null,
  publicKeyY: Uint8Array | null,
  dHKeyX: Uint8Array | null,
  dHKeyY: Uint8Array | null,
  params: ECCROMCC26XX_Params | null,
): number {
  return callRom(params, {
    fn: 'ECCROMCC26XX_genDHKey',
    inputs: { privateKey: [privateKey, 'scalar'], publicKeyX: [publicKeyX, 'x'], publicKeyY: [publicKeyY, 'y'] },
    outputs: { dHKeyX, dHKeyY },
    buffers: 5,
    run: (rom, given) => rom.multiply(given.privateKey, [given.publicKeyX, given.publicKeyY]),
  });
}

/**
 * Signs a digest with ECDSA, drawing on the TRNG for the nonce. On P-256 it takes an estimated 160 ms, and up to 20 ms
 * more for the TRNG, and asks `params.malloc` for 864 bytes. The buffers are laid out as for
 * {@link ECCROMCC26XX_genKeys}.
 * @param privateKey - The signer's key.
 * @param hash - The digest, **least significant byte first**: reverse SHA-256's output if others are to verify.
 * @param hashLen - Its bytes, not counting any length word: from 1 to `keyLen`.
 * @param sign1 - Receives `r`.
 * @param sign2 - Receives `s`.
 * @param params - The curve, the hooks and the timeout. Its `status` receives the result too.
 * @returns As {@link ECCROMCC26XX_genKeys}; {@link ECCROMCC26XX_STATUS_DIGEST_LENGTH_ZERO} or
 * {@link ECCROMCC26XX_STATUS_DIGEST_TOO_LONG} for a `hashLen` out of range.
 */
export function ECCROMCC26XX_signHash(
  privateKey: Uint8Array | null,
  hash: Uint8Array | null,
  hashLen: number,
  sign1: Uint8Array | null,
  sign2: Uint8Array | null,
  params: ECCROMCC26XX_Params | null,
): number {
  const fn = 'ECCROMCC26XX_signHash';
  return callRom(params, {
    fn,
    inputs: { privateKey: [privateKey, 'signingKey'], hash: [hash, 'digest'] },
    outputs: { sign1, sign2 },
    hashLen,
    buffers: 5,
    run: (rom, given, keyLen) => rom.sign(given.privateKey, given.hash, () => drawRandom(fn, Draw.of(keyLen))),
  });
}

/**
 * Checks an ECDSA signature. On P-256 it takes an estimated 320 ms. It needs a larger work zone than the other calls,
 * and asks for one even if `workzoneLen` is less: 1280 bytes in all. The buffers are laid out as for
 * {@link ECCROMCC26XX_genKeys}.
 * @param publicKeyX - The X of the signer's public key.
 * @param publicKeyY - Its Y.
 * @param sign1 - The signature's `r`.
 * @param sign2 - Its `s`.
 * @param hash - The digest, **least significant byte first**.
 * @param hashLen - Its bytes, not counting any length word: from 1 to `keyLen`.
 * @param params - The curve, the hooks and the timeout. Its `status` receives the result too.
 * @returns {@link ECCROMCC26XX_STATUS_SUCCESS} for a good signature;
 * {@link ECCROMCC26XX_STATUS_ECDSA_INVALID_SIGNATURE} for a bad one, with a diagnostic if only its byte order is at
 * fault; {@link ECCROMCC26XX_STATUS_ILLEGAL_PARAM} if the public key is not on the curve; otherwise as
 * {@link ECCROMCC26XX_signHash}.
 */
export function ECCROMCC26XX_verifyHash(
  publicKeyX: Uint8Array | null,
  publicKeyY: Uint8Array | null,
  sign1: Uint8Array | null,
  sign2: Uint8Array | null,
  hash: Uint8Array | null,
  hashLen: number,
  params: ECCROMCC26XX_Params | null,
): number {
  return callRom(params, {
    fn: 'ECCROMCC26XX_verifyHash',
    inputs: {
      publicKeyX: [publicKeyX, 'x'],
      publicKeyY: [publicKeyY, 'y'],
      sign1: [sign1, 'r'],
      sign2: [sign2, 's'],
      hash: [hash, 'digest'],
    },
    outputs: {},
    hashLen,
    buffers: 5,
    workzone: verifyingWorkzone,
    run: (rom, given) => rom.verify(given.publicKeyX, given.publicKeyY, given.sign1, given.sign2, given.hash),
  });
}
