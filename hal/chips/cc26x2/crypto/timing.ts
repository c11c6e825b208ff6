// How long the CRYPTO block takes, in its own cycles, which are the CPU's.
//
// The published figures are the throughput tables of the CC13x2/CC26x2 manual (SWCU185). Their raw rates give the cost
// of a block, and what their rows for 1, 20 and 100 blocks take beyond that is the overhead of a transfer.
import type { Sha2Variant } from '../../../crypto/sha2';

export type AesMode = 'ECB' | 'CBC' | 'CTR' | 'CBC-MAC' | 'CCM' | 'GCM';

/** The part of a transfer's overhead that comes after its input. An estimate: only the sum is published. */
export const FINISH_CYCLES = 24;

/** Estimates: the manual gives no time for the key store. */
export const KEY_WRITE_SET_UP_CYCLES = 16;
export const KEY_WRITE_CYCLES_PER_WORD = 2;
export const KEY_READ_CYCLES = 8;

/** One pass of the cipher: 52, 62 or 72 cycles. */
const cipherCycles = (keyBytes: number): number => 32 + (keyBytes * 5) / 4;

/** CBC-MAC and CCM are not in the tables. They are estimated as CBC, and as CBC with CTR. */
export function aesBlockCycles(mode: AesMode, keyBytes: number, isPayload: boolean): number {
  const pass = cipherCycles(keyBytes);
  if (mode === 'CCM') return isPayload ? 2 * pass + 1 : pass + 1;
  return mode === 'CBC' || mode === 'CBC-MAC' ? pass + 1 : pass;
}

export function aesSetUpCycles(mode: AesMode): number {
  return (mode === 'ECB' ? 179 : 194) - FINISH_CYCLES;
}

/** What a message costs once, beyond its transfers. GCM's is fitted to the tables; CCM's two blocks are an estimate. */
export function aesMessageCycles(mode: AesMode, keyBytes: number): number {
  if (mode === 'CCM') return 2 * cipherCycles(keyBytes);
  if (mode !== 'GCM') return 0;
  return keyBytes === 32 ? 133 : cipherCycles(keyBytes) + 44;
}

/** The tables give SHA-256 and SHA-512. Their shorter variants do the same work. */
export function hashBlockCycles({ blockBytes }: Sha2Variant): number {
  return blockBytes === 64 ? 65 : 81;
}

export function hashSetUpCycles({ blockBytes }: Sha2Variant): number {
  return (blockBytes === 64 ? 208 : 224) - FINISH_CYCLES;
}
