import { forChip } from '../framework';
import type { EddsaBackEnd } from './back-end';
import { EDDSACC26X2 } from './cc26x2/EDDSACC26X2';
import { EDDSALPF3HSM } from './cc27xx/EDDSALPF3HSM';
import * as hsmRules from './cc27xx/rules';
import * as rules from './rules';

export const eddsaBackEnd = (): EddsaBackEnd =>
  forChip<EddsaBackEnd>({ CC2652R: EDDSACC26X2, CC2745R10: EDDSALPF3HSM });

/** The current chip's rules. */
export const eddsaRules = (): typeof hsmRules => forChip<typeof hsmRules>({ CC2652R: rules, CC2745R10: hsmRules });
