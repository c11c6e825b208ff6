import { checkBytes, checkInteger, checkStruct, invalidArgument } from '../../../hal/core/arguments';
import { SimulatorError } from '../../../hal/core/errors';
import type { ECCParams_CurveParams } from './ECCParams';

/** From the shortest modulus that the accelerator can reduce by, to the longest numbers that all its operations fit. */
const [MIN_LENGTH, MAX_LENGTH] = [5, 192];

/** Checks a curve, and copies it with each number cut to exactly the curve's length. */
export function checkCurve(fn: string, name: string, curve: ECCParams_CurveParams | null): ECCParams_CurveParams {
  const given = checkStruct(fn, name, curve);
  const length = checkInteger(fn, `${name}.length`, given.length, MIN_LENGTH, MAX_LENGTH);
  const cut = (member: 'prime' | 'a' | 'b' | 'order' | 'generatorX' | 'generatorY'): Uint8Array =>
    Uint8Array.from(checkBytes(fn, `${name}.${member}`, given[member], length).subarray(0, length));
  const oddNumber = (member: 'prime' | 'order'): Uint8Array => {
    const number = cut(member);
    if ((number[0] ?? 0) % 2 === 1 && number.findLastIndex((byte) => byte !== 0) >= MIN_LENGTH - 1) return number;
    throw invalidArgument(fn, `${name}.${member}`, 'a large odd prime, little-endian', given[member]);
  };
  return {
    curveType: checkInteger(fn, `${name}.curveType`, given.curveType, 0, 4),
    cofactor: checkInteger(fn, `${name}.cofactor`, given.cofactor, 0, 0xff),
    length,
    prime: oddNumber('prime'),
    order: oddNumber('order'),
    a: cut('a'),
    b: cut('b'),
    generatorX: cut('generatorX'),
    generatorY: cut('generatorY'),
  };
}

/** As {@link checkCurve}, for the `curve` of an operation that may have a `curveType` too. */
export function checkOperationCurve(
  fn: string,
  { curve, curveType }: { curve: ECCParams_CurveParams | null; curveType?: number },
): ECCParams_CurveParams {
  if (curve !== null || !curveType) return checkCurve(fn, 'operation.curve', curve);
  const fix = 'Set operation.curve too, such as to ECCParams_NISTP256';
  throw new SimulatorError('INVALID_ARGUMENT', `${fn}: only the CC27xx reads operation.curveType. ${fix}.`);
}
