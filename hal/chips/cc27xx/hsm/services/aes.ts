// The HSM's AES ciphers and MACs. It keeps nothing between tokens: the chaining value is the caller's buffer.
import { AES_BLOCK_BYTES, cbc, cmacLastBlock, ctr, ecb } from '../../../../crypto/aes';
import { padToBlocks } from '../../../../core/bytes';
import { HsmCipherMode, HsmResult, OP_AES_CIPHER, OP_AES_MAC } from '../../hw/hsm-tokens';
import { TokenFailure, type Request, type ServiceTable } from '../service';

function keyOf(request: Request): Uint8Array {
  const key = request.key(0, 0);
  if (key.length !== 16 && key.length !== 24 && key.length !== 32) throw new TokenFailure(HsmResult.INVALID_KEY_SIZE);
  return key;
}

function flagOf(request: Request, index: number): boolean {
  if (request.param(index) > 1) throw new TokenFailure(HsmResult.INVALID_PARAMETER);
  return request.param(index) === 1;
}

/** An estimate: 4 cycles a round, with 10 rounds for 16 bytes of key and one more for each further word. */
function cycles(request: Request): number {
  return Math.ceil(request.buffer(2).length / AES_BLOCK_BYTES) * (24 + keyOf(request).length);
}

function cipher(request: Request): void {
  const [key, mode, encrypt, input] = [keyOf(request), request.param(1), flagOf(request, 2), request.buffer(2)];
  if (mode > HsmCipherMode.CTR) throw new TokenFailure(HsmResult.INVALID_PARAMETER);
  const chain = request.buffer(1, mode === HsmCipherMode.ECB ? 0 : AES_BLOCK_BYTES);
  const output = request.buffer(3, input.length);
  if (input.length === 0 || (mode !== HsmCipherMode.CTR && input.length % AES_BLOCK_BYTES !== 0)) {
    throw new TokenFailure(HsmResult.INVALID_LENGTH);
  }
  if (mode === HsmCipherMode.ECB) output.set(ecb(key, encrypt, input));
  else if (mode === HsmCipherMode.CBC) output.set(cbc(key, encrypt, chain, input));
  else output.set(ctr(key, chain, AES_BLOCK_BYTES, input));
}

function mac(request: Request): void {
  const [key, endsCmac, input] = [keyOf(request), flagOf(request, 1), request.buffer(2)];
  const tag = request.buffer(1, AES_BLOCK_BYTES);
  if (!endsCmac) {
    if (input.length === 0) throw new TokenFailure(HsmResult.INVALID_LENGTH);
    cbc(key, true, tag, padToBlocks(input, AES_BLOCK_BYTES));
    return;
  }
  const bodyLength = Math.max(0, Math.ceil(input.length / AES_BLOCK_BYTES) - 1) * AES_BLOCK_BYTES;
  const last = cmacLastBlock(key, input.subarray(bodyLength));
  if (bodyLength > 0) cbc(key, true, tag, input.subarray(0, bodyLength));
  cbc(key, true, tag, last);
}

export const AES_SERVICES: ServiceTable = {
  [OP_AES_CIPHER]: { cycles, run: cipher },
  [OP_AES_MAC]: { cycles, run: mac },
};
