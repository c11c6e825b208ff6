// What each chip draws. docs/energy.md gives the conditions of each figure.
import type { EnergyLine } from './types';

export interface Figure extends Pick<EnergyLine, 'basis' | 'source'> {
  readonly value: number;
}

export interface ChipFigures {
  /** Microamps, by the name of the line. */
  readonly microamps: ReadonlyMap<string, Figure>;
  /** The microseconds that it takes to enter a sleep and leave it. */
  readonly wakeUp: { readonly idle?: Figure; readonly standby?: Figure };
  /** The blocks whose clock has no line: a power state's figure, or another block's line, covers it. */
  readonly covered: readonly string[];
}

const from =
  (basis: Figure['basis'], source: string) =>
  (value: number): Figure => ({ value, basis, source });

export const userFigure = from('user', 'yours');
const cc1312r7 = from('sibling', 'CC1312R7 data sheet');
const cc2340r2 = from('sibling', 'CC2340R2 data sheet');

const CC2652R: ChipFigures = {
  microamps: new Map([
    ['active', cc1312r7(2630)],
    ['idle', cc1312r7(590)],
    ['standby', cc1312r7(0.8)],
    ['PERIPH domain', cc1312r7(39)],
    ['SERIAL domain', cc1312r7(2.6)],
    ['RFC domain', cc1312r7(89)],
    ['GPT0', cc1312r7(97)],
    ['GPT1', cc1312r7(97)],
    ['GPT2', cc1312r7(97)],
    ['GPT3', cc1312r7(97)],
    ['CRYPTO', cc1312r7(16)],
    ['PKA', cc1312r7(59)],
    ['TRNG', cc1312r7(20)],
    ['FLASH erase', cc1312r7(9500)],
    ['FLASH program', cc1312r7(5200)],
  ]),
  wakeUp: { idle: from('estimate', 'CC1312R7 time')(15), standby: from('estimate', 'CC1312R7 times')(39 + 165) },
  covered: ['CPU_SCS', 'PRCM', 'FLASH', 'VIMS', 'IOC', 'EVENT'],
};

const CC2745R10: ChipFigures = {
  microamps: new Map([
    ['active', from('estimate', 'CC2340R2, scaled to 96 MHz')(2 * 2600)],
    ['idle', cc2340r2(800)],
    ['standby', cc2340r2(0.71)],
  ]),
  wakeUp: { standby: from('estimate', "TI's Power driver's delay")(150) },
  covered: ['CPU_SCS', 'CLKCTL', 'FLASH', 'VIMS', 'IOC', 'HSMCRYPTO'],
};

const CHIPS = new Map(Object.entries({ CC2652R, CC2745R10 }));

export function figuresOf(chip: string): ChipFigures {
  return CHIPS.get(chip) ?? { microamps: new Map(), wakeUp: {}, covered: [] };
}
