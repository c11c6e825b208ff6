// ECB, CBC, CTR, CMAC and CBC-MAC on the CC27xx's LAES engine. Keys have 16 bytes, and only CTR can decrypt.
import type { Steps } from '../../framework';
import { BLOCK_BYTES, chainBytes } from '../back-end';
import type { CipherBackEnd, CipherRequest, MacBackEnd, MacRequest } from '../back-end';
import { maskLastBlock, tailLength } from '../mac/cmac-subkeys';
import { LAES } from './back-ends';
import { cbcMac, counterMode, encryptBlocks, withLaesKey } from './laes-steps';

function crypt({ mode, chain, input, output, length }: CipherRequest): Steps {
  const data = input.subarray(0, length);
  if (chain === null) return encryptBlocks(null, data, output);
  return (mode === 'CTR' ? counterMode : encryptBlocks)(chainBytes(chain), data, output);
}

function* mac({ input, endsCmac, tag }: MacRequest): Steps {
  if (!endsCmac) return yield* cbcMac(tag, input);
  const bodyLength = input.length - tailLength(input.length);
  const lastBlock = new Uint8Array(BLOCK_BYTES);
  yield* encryptBlocks(null, lastBlock, lastBlock);
  maskLastBlock(lastBlock, input.subarray(bodyLength));
  yield* cbcMac(tag, input.subarray(0, bodyLength));
  yield* cbcMac(tag, lastBlock);
}

export const AESLPF3: CipherBackEnd = {
  ...LAES,
  transform: (_fn, request) => withLaesKey(request.key, crypt(request)),
};

export const AESCMACLPF3: MacBackEnd = {
  ...LAES,
  absorb: (_fn, request) => ({ steps: withLaesKey(request.key, mac(request)) }),
};
