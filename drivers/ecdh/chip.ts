import { forChip } from '../framework';
import type { EcdhBackEnd } from './back-end';
import { ECDHCC26X2 } from './cc26x2/ECDHCC26X2';
import { ECDHLPF3HSM } from './cc27xx/ECDHLPF3HSM';
import * as hsmRules from './cc27xx/rules';
import * as rules from './rules';

export const ecdhBackEnd = (): EcdhBackEnd => forChip<EcdhBackEnd>({ CC2652R: ECDHCC26X2, CC2745R10: ECDHLPF3HSM });

/** The current chip's rules. */
export const ecdhRules = (): typeof hsmRules => forChip<typeof hsmRules>({ CC2652R: rules, CC2745R10: hsmRules });
