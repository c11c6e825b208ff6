import * as params from './ECCParams';

const CURVES = [
  ['secp224r1', params.ECCParams_NISTP224],
  ['prime256v1', params.ECCParams_NISTP256],
  ['secp384r1', params.ECCParams_NISTP384],
  ['secp521r1', params.ECCParams_NISTP521],
  ['brainpoolP256r1', params.ECCParams_BrainpoolP256R1],
  ['brainpoolP384r1', params.ECCParams_BrainpoolP384R1],
  ['brainpoolP512r1', params.ECCParams_BrainpoolP512R1],
  ['x25519', params.ECCParams_Curve25519],
  ['ed25519', params.ECCParams_Ed25519],
] as const;

const NUMBERS = ['prime', 'a', 'b', 'order', 'generatorX', 'generatorY'] as const;

/** OpenSSL's name for the standard curve that has these `numbers`. The curve must come from `checkCurve`. */
export function nameOfCurve(
  curve: params.ECCParams_CurveParams,
  numbers: readonly (typeof NUMBERS)[number][] = NUMBERS,
): (typeof CURVES)[number][0] | undefined {
  const matches = (known: params.ECCParams_CurveParams): boolean =>
    known.length === curve.length && numbers.every((name) => curve[name].every((byte, at) => byte === known[name][at]));
  return CURVES.find(([, known]) => matches(known))?.[0];
}
