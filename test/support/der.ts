import { DER } from '@noble/curves/abstract/weierstrass';
import { fromHex } from './fixture';

/** A sequence of integers, which is what PKCS#1's keys are. */
export const derSequence = (...numbers: bigint[]) =>
  fromHex(DER._tlv.encode(0x30, numbers.map((number) => DER._tlv.encode(0x02, DER._int.encode(number))).join('')));
