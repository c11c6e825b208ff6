// ECB, CBC, CTR, CMAC and CBC-MAC on the CC27xx's LAES engine. Keys have 16 bytes, and only CTR can decrypt.
import { laesAccelerator } from '../../accelerators/cc27xx/CryptoResourceLPF3';
import type { Steps } from '../../framework';
import { BLOCK_BYTES, chainBytes, noSteps, type CipherBackEnd, type CipherTask } from '../back-end';
import { maskLastBlock, tailLength } from '../mac/cmac-subkeys';
import type { MacBackEnd, MacTask } from '../tag-back-end';
import { cbcMac, counterMode, encryptBlocks, withLaesKey } from './laes-steps';

function crypt({ mode, chain, input, output, length }: CipherTask): Steps {
  const data = input.subarray(0, length);
  if (chain === null) return encryptBlocks(null, data, output);
  return (mode === 'CTR' ? counterMode : encryptBlocks)(chainBytes(chain), data, output);
}

function* mac({ input, endsCmac, tag }: MacTask): Steps {
  if (!endsCmac) return yield* cbcMac(tag, input);
  const bodyLength = input.length - tailLength(input.length);
  const lastBlock = new Uint8Array(BLOCK_BYTES);
  yield* encryptBlocks(null, lastBlock, lastBlock);
  maskLastBlock(lastBlock, input.subarray(bodyLength));
  yield* cbcMac(tag, input.subarray(0, bodyLength));
  yield* cbcMac(tag, lastBlock);
}

export const AESLPF3: CipherBackEnd = {
  accelerator: laesAccelerator,
  transform: (_fn, task) => withLaesKey(task.key, crypt(task)),
};

export const AESCMACLPF3: MacBackEnd = {
  accelerator: laesAccelerator,
  absorb: (_fn, task) => ({ prelude: noSteps(), steps: withLaesKey(task.key, mac(task)) }),
};
