// What the public-key services share: their operands, their results and their cost. Numbers are big-endian.
import { numberFromBigEndian, numberToBigEndian } from '../../../../crypto/key-formats';
import { HsmResult, PK_RESULTS, type HsmPkResult } from '../../hw/hsm-tokens';
import { TokenFailure, type Request } from '../service';

/** The key of the first parameter, which must have this length. */
export function keyOf(request: Request, bufferIndex: number, length: number): Uint8Array {
  const key = request.key(0, bufferIndex);
  if (key.length !== length) throw new TokenFailure(HsmResult.INVALID_KEY_SIZE);
  return key;
}

/** A buffer as so many numbers of one length. */
export function numbersIn(bytes: Uint8Array, count: number, length: number): bigint[] {
  if (bytes.length !== count * length) throw new TokenFailure(HsmResult.INVALID_LENGTH);
  return Array.from({ length: count }, (_, at) => numberFromBigEndian(bytes.subarray(at * length, (at + 1) * length)));
}

/** Fills a buffer with numbers of one length. */
export function putNumbers(output: Uint8Array, ...numbers: bigint[]): void {
  const length = output.length / numbers.length;
  numbers.forEach((number, at) => output.set(numberToBigEndian(number, length) as Uint8Array, at * length));
}

export const pkResult = (name: HsmPkResult): number[] => [PK_RESULTS.indexOf(name)];

/** Estimates, in cycles of 96 MHz: a short token, and a scalar multiplication on a curve of 32 bytes. */
export const SHORT_CYCLES = 9_600;
export const MULTIPLICATION_CYCLES = 1_440_000;

/** Work that grows with the cube of its numbers' length, from its cost at one length. */
export const cubed = (cycles: number, atLength: number, length: number): number =>
  SHORT_CYCLES + Math.ceil(cycles * (length / atLength) ** 3);
