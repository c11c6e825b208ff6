import type { ServiceTable } from '../service';
import { AES_SERVICES } from './aes';
import { ASSET_SERVICES } from './assets';
import { AEAD_SERVICES } from './aead';
import { ECC_SERVICES } from './ecc';
import { EDDSA_SERVICES } from './eddsa';
import { RSA_DH_SERVICES } from './rsa-dh';
import { HASH_SERVICES } from './hash';
import { RANDOM_SERVICES } from './random';
import { SYSTEM_SERVICES } from './system';

/** Everything that the HSM can do. */
export const SERVICES: ServiceTable = {
  // One table for each range of opcodes.
  ...SYSTEM_SERVICES,
  ...HASH_SERVICES,
  ...RANDOM_SERVICES,
  ...AES_SERVICES,
  ...AEAD_SERVICES,
  ...ECC_SERVICES,
  ...EDDSA_SERVICES,
  ...RSA_DH_SERVICES,
  ...ASSET_SERVICES,
};
