import {
  CryptoUtils_ENDIANESS_LITTLE,
  CryptoUtils_isNumberInRange,
  CryptoUtils_limitOne,
} from '../cryptoutils/CryptoUtils';

/** The values that a bounded request may give. */
interface Range {
  /** The least value above the range, little-endian. */
  readonly bound: Uint8Array;
  readonly nonZero: boolean;
  /** How many bytes the largest value has, and which bits of the last of them. */
  readonly width: number;
  readonly topMask: number;
}

/** Builds one request's result from random bytes. It uses its own buffer, so that the caller's buffer is written only whole. */
export class Draw {
  readonly result: Uint8Array;
  private filled = 0;

  private constructor(
    length: number,
    private readonly range: Range | null,
  ) {
    this.result = new Uint8Array(length);
  }

  static of(length: number): Draw {
    return new Draw(length, null);
  }

  /**
   * A draw of a little-endian number below `upperBound`; null if there is none. Candidates have only the bits of the
   * largest value, so at least half are accepted, however small the bound.
   */
  static below(upperBound: Uint8Array, nonZero: boolean): Draw | null {
    const lowest = upperBound.findIndex((byte) => byte !== 0);
    if (lowest < 0) return null;
    const largest = new Uint8Array(upperBound).fill(0xff, 0, lowest);
    largest[lowest] = (upperBound[lowest] as number) - 1;
    const top = largest.findLastIndex((byte) => byte !== 0);
    if (top < 0 && nonZero) return null;
    // Even a certain result costs a byte, or a callback that asks again would recurse without end.
    const width = Math.max(top + 1, 1);
    const topMask = 2 ** (32 - Math.clz32(largest[width - 1] as number)) - 1;
    return new Draw(upperBound.length, { bound: new Uint8Array(upperBound), nonZero, width, topMask });
  }

  /** The bytes of an unfinished draw that nothing has looked at, and that can therefore be used again. */
  get unused(): Uint8Array {
    return this.result.subarray(0, this.filled);
  }

  /** How many more bytes complete the current candidate. */
  get missing(): number {
    return (this.range?.width ?? this.result.length) - this.filled;
  }

  /** Takes in random bytes. True once the result is complete, and then the rest of them are dropped. */
  add(bytes: Uint8Array): boolean {
    const { result, range } = this;
    const width = range?.width ?? result.length;
    for (let used = 0; used < bytes.length;) {
      const count = Math.min(width - this.filled, bytes.length - used);
      result.set(bytes.subarray(used, used + count), this.filled);
      used += count;
      this.filled += count;
      if (this.filled < width) break;
      if (range === null || this.accept(range)) return true;
      // Drawing again, where a remainder would be quicker, is what keeps every value equally likely.
      this.filled = 0;
    }
    return false;
  }

  private accept({ bound, nonZero, width, topMask }: Range): boolean {
    const { result } = this;
    result[width - 1] = (result[width - 1] as number) & topMask;
    const least = nonZero ? CryptoUtils_limitOne : null;
    return CryptoUtils_isNumberInRange(result, 8 * result.length, CryptoUtils_ENDIANESS_LITTLE, least, bound);
  }
}
