import { forChip } from '../framework';
import type { PowerBackEnd } from './back-end';
import { POWER_CC26X2 } from './cc26x2/PowerCC26X2';
import { POWER_CC27XX } from './cc27xx/PowerCC27XX';
import { POWER_POKEMON_MINI } from './pokemon-mini/PowerPokemonMini';

const BACK_ENDS = { CC2652R: POWER_CC26X2, CC2745R10: POWER_CC27XX, PokemonMini: POWER_POKEMON_MINI };

export function powerBackEnd(): PowerBackEnd {
  return forChip(BACK_ENDS);
}
