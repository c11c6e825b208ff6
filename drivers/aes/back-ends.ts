// The cipher and MAC back ends, by accelerator. Only the HSM's may be given an asset for a key.
import type { HsmKey } from '../hsm/token';
import { AESCC26XX } from './AESCC26XX';
import { AESCMACCC26XX } from './AESCMACCC26XX';
import { AESCMACLPF3, AESLPF3 } from './AESLPF3';
import { AESCMACLPF3HSM, AESLPF3HSM } from './AESLPF3HSM';
import type { CipherBackEnd } from './back-end';
import type { MacBackEnd } from './tag-back-end';
import type { PerUnit } from './units';

export const CIPHER_BACK_ENDS: PerUnit<CipherBackEnd<HsmKey>> = { CRYPTO: AESCC26XX, LAES: AESLPF3, HSM: AESLPF3HSM };

export const MAC_BACK_ENDS: PerUnit<MacBackEnd<HsmKey>> = {
  CRYPTO: AESCMACCC26XX,
  LAES: AESCMACLPF3,
  HSM: AESCMACLPF3HSM,
};
