// The modes of the symmetric operations, and the policy that ties an asset to one of them.
import { OP_ASSET_INFO } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { checkLength } from '../../../hal/core/arguments';
import { ask, choose, failure, invalid } from './call';
import * as bm from './constants';

const AES_MODES = {
  [bm.HSMBareMetal_AES_MODE_ECB]: 'ECB',
  [bm.HSMBareMetal_AES_MODE_CBC]: 'CBC',
  [bm.HSMBareMetal_AES_MODE_CTR]: 'CTR',
  [bm.HSMBareMetal_AES_MODE_CCM]: 'CCM',
  [bm.HSMBareMetal_AES_MODE_GCM]: 'GCM',
} as const;

/** An algorithm's number in the hash tokens, or null if it is AES's, and the bytes of its result. */
interface Digest<Variant> {
  readonly variant: Variant;
  readonly length: number;
}

export const HASHES = {
  [bm.HSMBareMetal_HASH_MODE_SHA2_224]: { variant: 0, length: 28 },
  [bm.HSMBareMetal_HASH_MODE_SHA2_256]: { variant: 1, length: 32 },
  [bm.HSMBareMetal_HASH_MODE_SHA2_384]: { variant: 2, length: 48 },
  [bm.HSMBareMetal_HASH_MODE_SHA2_512]: { variant: 3, length: 64 },
};

/** Each HMAC has its hash's number. */
const MACS: Readonly<Record<number, Digest<number | null>>> = {
  ...HASHES,
  [bm.HSMBareMetal_MAC_MODE_CMAC]: { variant: null, length: bm.HSMBAREMETAL_AES_BLOCK_SIZE },
  [bm.HSMBareMetal_MAC_MODE_CBC_MAC]: { variant: null, length: bm.HSMBAREMETAL_AES_BLOCK_SIZE },
};

const DIRECTIONS = { [bm.HSMBareMetal_OPERATION_DIR_ENC_GEN]: true, [bm.HSMBareMetal_OPERATION_DIR_DEC_VRFY]: false };

export const aesModeOf = (fn: string, name: string, mode: number): (typeof AES_MODES)[keyof typeof AES_MODES] =>
  choose(fn, name, mode, AES_MODES, 'an HSMBareMetal_AES_MODE_*');

export const macOf = (fn: string, name: string, mode: number): Digest<number | null> =>
  choose(fn, name, mode, MACS, 'an HSMBareMetal_MAC_MODE_*');

/** True to encrypt or make a MAC. */
export const goesForward = (fn: string, direction: number): boolean =>
  choose(fn, 'operationDirection', direction, DIRECTIONS, 'an HSMBareMetal_OPERATION_DIR_*');

export function requireAesKeyLength(fn: string, length: number): void {
  if ([16, 24, 32].includes(checkLength(fn, 'keyLength', length))) return;
  throw invalid(`keyLength is ${length}, but an AES key has 16, 24 or 32 bytes`);
}

/** The top byte of this module's policies. Blobs are bound to their policy, so its layout must never change. */
const OWNER = 0x42;
const policy = (algorithm: number, mode: number, direction: number): number =>
  (OWNER << 24) | (algorithm << 16) | (mode << 8) | direction;

export const aesPolicy = (mode: number, direction: number): number =>
  policy(bm.HSMBareMetal_OPERATION_ALGO_AES, mode, direction);

/** A MAC is checked by making it again, so one asset serves both directions. */
export const macPolicy = (mode: number): number =>
  policy(bm.HSMBareMetal_OPERATION_ALGO_MAC, mode, bm.HSMBareMetal_OPERATION_DIR_ENC_GEN);

/** Gives an asset's length, once it is known to be this module's and to have the policy, if one is given. */
export function requireAsset(id: number, wanted?: number): number {
  const [length = 0, actual = 0] = ask(OP_ASSET_INFO, [id]);
  if (actual >>> 24 !== OWNER) throw failure('the asset is not one that HSMBareMetal_AssetOperation made');
  if (wanted === undefined || actual === wanted) return length;
  throw failure(
    actual >>> 8 === wanted >>> 8
      ? 'the asset is for the other direction. Encrypt with encGenKeyAssetID, and decrypt with decVrfyKeyAssetID'
      : 'the asset was made for another algorithm or mode. Load the key again for this one',
  );
}
