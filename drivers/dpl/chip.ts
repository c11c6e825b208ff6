import { forChip } from '../framework';
import type { KernelHardware } from './back-end';
import { KERNEL_CC26X2 } from './cc26x2/kernel';
import { KERNEL_CC27XX } from './cc27xx/kernel';
import { KERNEL_POKEMON_MINI } from './pokemon-mini/kernel';

const BACK_ENDS = { CC2652R: KERNEL_CC26X2, CC2745R10: KERNEL_CC27XX, PokemonMini: KERNEL_POKEMON_MINI };

export const hardware = (): KernelHardware => forChip(BACK_ENDS);
