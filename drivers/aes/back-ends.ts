// The cipher, MAC and AEAD back ends, by accelerator. Only the HSM's may be given an asset for a key.
import type { HsmKey } from '../cryptoutils/encodings';
import type { PartsBackEnd } from './aead/aead-parts';
import type { CipherBackEnd } from './back-end';
import { AEADCC26XX } from './cc26x2/AEADCC26XX';
import { AESCC26XX } from './cc26x2/AESCC26XX';
import { AESCMACCC26XX } from './cc26x2/AESCMACCC26XX';
import { AEADLPF3 } from './cc27xx/AEADLPF3';
import { AEADLPF3HSM } from './cc27xx/AEADLPF3HSM';
import { AESCMACLPF3, AESLPF3 } from './cc27xx/AESLPF3';
import { AESCMACLPF3HSM, AESLPF3HSM } from './cc27xx/AESLPF3HSM';
import type { AeadBackEnd, MacBackEnd } from './tag-back-end';
import type { AesUnit, PerUnit } from './units';

export const CIPHER_BACK_ENDS: PerUnit<CipherBackEnd<HsmKey>> = { CRYPTO: AESCC26XX, LAES: AESLPF3, HSM: AESLPF3HSM };

export const MAC_BACK_ENDS: PerUnit<MacBackEnd<HsmKey>> = {
  CRYPTO: AESCMACCC26XX,
  LAES: AESCMACLPF3,
  HSM: AESCMACLPF3HSM,
};

export const AEAD_BACK_ENDS: PerUnit<AeadBackEnd<HsmKey>> = { CRYPTO: AEADCC26XX, LAES: AEADLPF3, HSM: AEADLPF3HSM };

/** For a chip that has segmented calls. */
export const partsBackEndOf = (unit: AesUnit): PartsBackEnd => (unit === 'HSM' ? AEADLPF3HSM : AEADLPF3);
