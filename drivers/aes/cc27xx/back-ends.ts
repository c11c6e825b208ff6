// The CC27xx's two accelerators for AES, with the limits and behaviour of TI's drivers for them.
import { machine } from '../../../hal/core/current';
import { laesAccelerator } from '../../accelerators/cc27xx/CryptoResourceLPF3';
import { hsmAccelerator } from '../../accelerators/cc27xx/HSMResource';
import { CryptoKey_BLANK_PLAINTEXT, type CryptoKey } from '../../cryptoutils/CryptoKey';
import { warnOfF3 } from '../../cryptoutils/differences';
import { isHsmKey } from '../../cryptoutils/encodings';
import type { AesBackEnd } from '../back-end';

const LAES_KEY_BYTES = 16;
/** The most that TI's driver gives the uDMA. */
const LAES_DMA_BYTES = 4096;

function warnOfBlankKey(fn: string, { encoding }: CryptoKey): void {
  if ((encoding & CryptoKey_BLANK_PLAINTEXT) === 0) return;
  warnOfF3(fn, 'returns ERROR', 'the key is marked as blank. Set it up with an initKey call once it is filled');
}

export const LAES: AesBackEnd = {
  name: 'the LAES engine',
  accelerator: laesAccelerator,
  serves: (key) => !isHsmKey(key),
  keyFault(length, isStored) {
    if (length === LAES_KEY_BYTES) return null;
    return isStored
      ? 'the LAES engine takes only keys of 16 bytes that are outside the asset store. Set the key up with KeyStore_PSA_initKeyHSM'
      : `the key has ${length} bytes, but its encoding chooses the LAES engine, which would use only the first 16. Set it up with CryptoKeyPlaintextHSM_initKey`;
  },
  decryptFault:
    'the LAES engine cannot decrypt. Set the key up for the HSM, with CryptoKeyPlaintextHSM_initKey or KeyStore_PSA_initKeyHSM',
  needsAlignment: () => true,
  warnOfKey: warnOfBlankKey,
  checkDmaLength(fn, length) {
    if (length <= LAES_DMA_BYTES) return;
    machine().diagnose(
      'SDK_DIFFERENCE',
      `${fn}: ${length} bytes work here, but TI's driver gives the LAES engine at most ${LAES_DMA_BYTES} a call unless it polls, and would fail. Pass fewer, or use the polling behaviour.`,
    );
  },
};

export const HSM: AesBackEnd = {
  name: 'the HSM',
  accelerator: hsmAccelerator,
  needsAlignment: (kind) => kind !== 'data',
  copiesOperands: true,
  warnOfKey: warnOfBlankKey,
};
