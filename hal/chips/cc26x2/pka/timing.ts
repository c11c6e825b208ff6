// Cycles of the 16-bit engine, by length in 32-bit words. The manual (SWCU185) gives each basic operation at one size,
// and how it scales. It has no figure for exponentiation or the curve operations, so those are estimates.

/** The published cycles of a modular inverse, for 4, 8, 16 and so on to 128 words. */
const INVERSE = [29_226, 75_483, 220_647, 719_587, 2_594_516, 9_812_581];

export const addCycles = (words: number): number => 6 * words + 3;
export const subtractCycles = (words: number): number => 6 * words + 2;
export const addSubtractCycles = (words: number): number => 8 * words + 3;
export const shiftCycles = (words: number): number => 4 * words + 5;
export const compareCycles = shiftCycles;
export const copyCycles = (words: number): number => 4 * words;
export const multiplyCycles = (a: number, b: number): number => Math.ceil((4210 * a * b) / 32 ** 2);
export const divideCycles = (a: number, b: number): number => Math.ceil((19_241 * Math.max(a - b, 1) * b) / 32 ** 2);

/** Between and beyond the published sizes, it follows the power law through the two nearest. */
export function inverseCycles(words: number): number {
  const position = Math.log2(words / 4);
  const index = Math.min(Math.max(Math.floor(position), 0), INVERSE.length - 2);
  const [lower, upper] = INVERSE.slice(index) as [number, number];
  return Math.round(lower * (upper / lower) ** (position - index));
}

const modularProducts = (count: number, words: number): number =>
  Math.ceil(count * (multiplyCycles(words, words) + divideCycles(2 * words, words)));

/** Estimate: a squaring for each bit, and a product for every third. */
export const powerCycles = (bits: number, words: number): number => modularProducts(1 + (bits * 4) / 3, words);
/** Estimate: an inverse and three products. */
export const pointAddCycles = (words: number): number => inverseCycles(words) + modularProducts(3, words);
/** Estimate: a doubling of 8 products for each bit, an addition of 11 for every second, and a final inverse. */
export const pointMultiplyCycles = (bits: number, words: number): number =>
  inverseCycles(words) + modularProducts(13.5 * bits, words);
/** Estimate: a ladder step of 10 products for each bit, and a final inverse. */
export const ladderCycles = (bits: number, words: number): number =>
  inverseCycles(words) + modularProducts(10 * bits, words);
