// CCM and GCM, a part at a time. The running value lives in the sender's memory, so the HSM keeps nothing between parts.
import {
  ccmHeaderPart,
  counterBlock,
  gcmLengths,
  payloadCounter,
  xorInto,
  type AeadShape,
} from '../../../../crypto/aead-blocks';
import { AES_BLOCK_BYTES, cbc, ctr, ecb } from '../../../../crypto/aes';
import { padToBlocks } from '../../../../core/bytes';
import { continueGhash } from '../../../../crypto/ghash';
import { AEAD_ENCRYPT, AEAD_LAST, HsmResult, OP_AES_CCM, OP_AES_GCM } from '../../hw/hsm-tokens';
import { TokenFailure, type Request, type Service, type ServiceTable } from '../service';

/** Estimates. CCM passes each block through the cipher twice. */
const CYCLES_PER_BLOCK = { CCM: 64, GCM: 32 };

interface Part extends AeadShape {
  readonly key: Uint8Array;
  readonly encrypt: boolean;
  readonly last: boolean;
  readonly offset: number;
  readonly state: Uint8Array;
  readonly aad: Uint8Array;
  readonly input: Uint8Array;
  readonly output: Uint8Array;
}

function shapeFits({ mode, nonce, macLength, payloadLength }: AeadShape): boolean {
  if (mode === 'GCM') return nonce.length === 12;
  const macFits = macLength <= AES_BLOCK_BYTES && macLength % 2 === 0 && macLength !== 2;
  return macFits && nonce.length >= 7 && nonce.length <= 13 && payloadLength < 256 ** (15 - nonce.length);
}

/** Whether a part lies within its message, in order, and on the edges of blocks. */
function partFits({ aadLength, payloadLength, offset, aad, input, last }: Part): boolean {
  const within = (start: number, length: number, total: number): boolean =>
    length === 0 ||
    (start >= 0 &&
      start % AES_BLOCK_BYTES === 0 &&
      (start + length === total || (start + length < total && length % AES_BLOCK_BYTES === 0)));
  const size = aad.length + input.length;
  return (
    within(offset, aad.length, aadLength) &&
    within(offset + aad.length - aadLength, input.length, payloadLength) &&
    (last ? offset + size === aadLength + payloadLength : size > 0)
  );
}

function readPart(mode: AeadShape['mode'], request: Request): Part {
  const input = request.buffer(4);
  const part = {
    mode,
    key: request.key(0, 0),
    encrypt: (request.param(1) & AEAD_ENCRYPT) !== 0,
    last: (request.param(1) & AEAD_LAST) !== 0,
    aadLength: request.param(2),
    payloadLength: request.param(3),
    macLength: request.param(4),
    offset: request.param(5),
    nonce: request.buffer(1),
    state: request.buffer(2, AES_BLOCK_BYTES),
    aad: request.buffer(3),
    input,
    output: request.buffer(5, input.length),
  };
  if (![16, 24, 32].includes(part.key.length)) throw new TokenFailure(HsmResult.INVALID_KEY_SIZE);
  if (!shapeFits(part)) throw new TokenFailure(HsmResult.INVALID_PARAMETER);
  if (!partFits(part)) throw new TokenFailure(HsmResult.INVALID_LENGTH);
  return part;
}

function authenticateCcm(part: Part, plaintext: Uint8Array): void {
  const { key, state, aad, offset } = part;
  if (offset === 0 || aad.length > 0) {
    const { blocks, rest } = ccmHeaderPart(part, offset, aad);
    cbc(key, true, state, blocks);
    xorInto(state, rest);
  }
  if (plaintext.length > 0) cbc(key, true, state, padToBlocks(plaintext, AES_BLOCK_BYTES));
}

function authenticateGcm(part: Part, ciphertext: Uint8Array): void {
  const subkey = ecb(part.key, true, new Uint8Array(AES_BLOCK_BYTES));
  continueGhash(subkey, part.state, part.aad, ciphertext, ...(part.last ? [gcmLengths(part)] : []));
}

function process(part: Part): void {
  const { key, input, state, encrypt } = part;
  const result = ctr(key, payloadCounter(part, part.offset), AES_BLOCK_BYTES, input);
  if (part.mode === 'CCM') authenticateCcm(part, encrypt ? input : result);
  else authenticateGcm(part, encrypt ? result : input);
  if (part.last) state.set(ctr(key, counterBlock(part, 0), AES_BLOCK_BYTES, state));
  part.output.set(result);
}

const service = (mode: AeadShape['mode']): Service => ({
  cycles: (request) =>
    CYCLES_PER_BLOCK[mode] * Math.ceil(2 + (request.buffer(3).length + request.buffer(4).length) / AES_BLOCK_BYTES),
  run: (request) => process(readPart(mode, request)),
});

export const AEAD_SERVICES: ServiceTable = { [OP_AES_CCM]: service('CCM'), [OP_AES_GCM]: service('GCM') };
