// Which accelerator does a key's AES work, and what each asks of keys and buffers.
import { IS_WORD_ALIGNED } from '../../driverlib/cc27xx/aes';
import { machine } from '../../hal/core/current';
import { cryptoAccelerator } from '../accelerators/cc26x2/CryptoResourceCC26XX';
import { laesAccelerator } from '../accelerators/cc27xx/CryptoResourceLPF3';
import { hsmAccelerator } from '../accelerators/cc27xx/HSMResource';
import type { CryptoKey } from '../cryptoutils/CryptoKey';
import { isHsmKey, type HsmKey } from '../cryptoutils/encodings';
import { callFailed, forChip, type Accelerator } from '../framework';
import { AES_STATUS_KEYSTORE_GENERIC_ERROR, AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED } from './types';

export type AesUnit = 'CRYPTO' | 'LAES' | 'HSM';

/** One back end for each accelerator. */
export type PerUnit<T> = Readonly<Record<AesUnit, T>>;

export const LAES_KEY_BYTES = 16;
/** The most that TI's driver gives the uDMA. */
const LAES_DMA_BYTES = 4096;

export function unitOf(key: CryptoKey): AesUnit {
  return isHsmKey(key) ? 'HSM' : forChip({ CC2652R: 'CRYPTO', CC2745R10: 'LAES' } as const);
}

/** The engines that an open AES handle keeps ready: that of plaintext keys first. */
export function aesAccelerators(): readonly [Accelerator, ...Accelerator[]] {
  return forChip<() => [Accelerator, ...Accelerator[]]>({
    CC2652R: () => [cryptoAccelerator()],
    CC2745R10: () => [laesAccelerator(), hsmAccelerator()],
  })();
}

/** Passes on what the key store gave, unless the unit cannot take that key. */
export function fitStoredKey<K extends HsmKey>(fn: string, unit: AesUnit, key: K | number): K | number {
  if (typeof key === 'number' || unit !== 'LAES' || (!('asset' in key) && key.length === LAES_KEY_BYTES)) return key;
  const reason = 'the LAES engine takes only keys of 16 bytes that are outside the asset store';
  return callFailed(fn, AES_STATUS_KEYSTORE_GENERIC_ERROR, `${reason}. Set the key up with KeyStore_PSA_initKeyHSM`);
}

/** A key for one job. The HSM reads it late, but TI's driver has copied it into the token when the call returns. */
export function keyForJob(unit: AesUnit, key: Uint8Array): Uint8Array {
  return unit === 'HSM' ? new Uint8Array(key) : key;
}

/** The status for a buffer that TI's driver of this unit would find unaligned; null if all will do. */
export function refuseUnaligned(
  fn: string,
  unit: AesUnit,
  buffers: Readonly<Record<string, Uint8Array>>,
): number | null {
  if (unit !== 'LAES') return null;
  for (const [name, buffer] of Object.entries(buffers)) {
    if (IS_WORD_ALIGNED(buffer)) continue;
    const reason = `${name} has a byteOffset of ${buffer.byteOffset}, and the LAES engine needs a multiple of 4`;
    return callFailed(fn, AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED, `${reason}. Copy it to a buffer of its own`);
  }
  return null;
}

/** For a call that does not poll, and so would use the uDMA on the board. */
export function warnIfBeyondDma(fn: string, unit: AesUnit, length: number): void {
  if (unit !== 'LAES' || length <= LAES_DMA_BYTES) return;
  machine().diagnose(
    'SDK_DIFFERENCE',
    `${fn}: ${length} bytes work here, but TI's driver gives the LAES engine at most ${LAES_DMA_BYTES} a call unless it polls, and would return ERROR. Pass fewer, or use the polling behaviour.`,
  );
}
