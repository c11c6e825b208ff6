import { forChip } from '../common/chip';
import type { EcdsaBackEnd } from './back-end';
import { ECDSACC26X2 } from './ECDSACC26X2';
import { ECDSALPF3HSM } from './ECDSALPF3HSM';
import type { ECDSA_Config } from './types';

/** The back end of one instance. */
export function ecdsaBackEnd(fn: string, config: ECDSA_Config): EcdsaBackEnd {
  return forChip<typeof ecdsaBackEnd>({ CC2652R: ECDSACC26X2, CC2745R10: () => ECDSALPF3HSM })(fn, config);
}
