import { forChip } from '../framework';
import type { EcdsaBackEnd } from './back-end';
import { ECDSACC26X2 } from './cc26x2/ECDSACC26X2';
import { ECDSALPF3HSM } from './cc27xx/ECDSALPF3HSM';
import * as hsmRules from './cc27xx/rules';
import * as rules from './rules';
import type { ECDSA_Config } from './types';

/** The back end of one instance. */
export function ecdsaBackEnd(fn: string, config: ECDSA_Config): EcdsaBackEnd {
  return forChip<typeof ecdsaBackEnd>({ CC2652R: ECDSACC26X2, CC2745R10: () => ECDSALPF3HSM })(fn, config);
}

/** The current chip's rules. */
export const ecdsaRules = (): typeof hsmRules => forChip<typeof hsmRules>({ CC2652R: rules, CC2745R10: hsmRules });
