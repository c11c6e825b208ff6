import { numberFromBigEndian, numberToBigEndian } from '../../../hal/crypto/key-formats';

/** A big-endian private key from 1 to `bound - 1`, by testing candidates (FIPS 186-4, B.4.2), as PSA prescribes. */
export function drawBelow(bound: bigint, bits: number, read: (length: number) => Uint8Array): Uint8Array {
  const length = Math.ceil(bits / 8);
  for (;;) {
    const bytes = read(length);
    const candidate = BigInt.asUintN(bits, numberFromBigEndian(bytes));
    bytes.fill(0);
    if (candidate <= bound - 2n) return numberToBigEndian(candidate + 1n, length) as Uint8Array;
  }
}
