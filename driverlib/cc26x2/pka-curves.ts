// The domain parameters of FIPS 186-4, RFC 5639 and RFC 7748, in the accelerator's byte order.

/** A number in the accelerator's form: little-endian, and padded to whole words. C's union of two views. */
export interface PKA_EccParam {
  /** The number as bytes. All devices share the built-in curves, so do not change theirs. */
  readonly byte: Uint8Array;
  /** The same memory as words. */
  readonly word: Uint32Array;
}

/** A point on a curve. */
export interface PKA_EccPoint {
  /** Its x coordinate. */
  readonly x: PKA_EccParam;
  /** Its y coordinate. */
  readonly y: PKA_EccParam;
}

function param(length: number, hex = ''): PKA_EccParam {
  const word = new Uint32Array(Math.ceil(length / 4));
  const byte = new Uint8Array(word.buffer);
  byte.set((hex.match(/../g) ?? []).map((pair) => parseInt(pair, 16)).reverse());
  return Object.freeze({ byte, word });
}

const point = (length: number, x?: string, y?: string): PKA_EccPoint =>
  Object.freeze({ x: param(length, x), y: param(length, y) });

/** A number of 224 bits, in 28 bytes. */
export type PKA_EccParam224 = PKA_EccParam;
/** Makes a 224-bit number that is 0. */
export const PKA_EccParam224 = (): PKA_EccParam224 => param(28);
/** A point on a 224-bit curve. */
export type PKA_EccPoint224 = PKA_EccPoint;
/** Makes a point of two 224-bit zeros. */
export const PKA_EccPoint224 = (): PKA_EccPoint224 => point(28);

/** A number of 256 bits, in 32 bytes. */
export type PKA_EccParam256 = PKA_EccParam;
/** Makes a 256-bit number that is 0. */
export const PKA_EccParam256 = (): PKA_EccParam256 => param(32);
/** A point on a 256-bit curve. */
export type PKA_EccPoint256 = PKA_EccPoint;
/** Makes a point of two 256-bit zeros. */
export const PKA_EccPoint256 = (): PKA_EccPoint256 => point(32);

/** A number of 384 bits, in 48 bytes. */
export type PKA_EccParam384 = PKA_EccParam;
/** Makes a 384-bit number that is 0. */
export const PKA_EccParam384 = (): PKA_EccParam384 => param(48);
/** A point on a 384-bit curve. */
export type PKA_EccPoint384 = PKA_EccPoint;
/** Makes a point of two 384-bit zeros. */
export const PKA_EccPoint384 = (): PKA_EccPoint384 => point(48);

/** A number of 512 bits, in 64 bytes. */
export type PKA_EccParam512 = PKA_EccParam;
/** Makes a 512-bit number that is 0. */
export const PKA_EccParam512 = (): PKA_EccParam512 => param(64);
/** A point on a 512-bit curve. */
export type PKA_EccPoint512 = PKA_EccPoint;
/** Makes a point of two 512-bit zeros. */
export const PKA_EccPoint512 = (): PKA_EccPoint512 => point(64);

/** A number of 521 bits, in 68 bytes. */
export type PKA_EccParam521 = PKA_EccParam;
/** Makes a 521-bit number that is 0. */
export const PKA_EccParam521 = (): PKA_EccParam521 => param(68);
/** A point on a 521-bit curve. */
export type PKA_EccPoint521 = PKA_EccPoint;
/** Makes a point of two 521-bit zeros. */
export const PKA_EccPoint521 = (): PKA_EccPoint521 => point(68);
/** Makes a point of two 256-bit zeros, as the older SDKs' only point type was. */
export const PKA_EccPoint = PKA_EccPoint256;

/** The length of NIST P-224's numbers. */
export const NISTP224_PARAM_SIZE_BYTES = 28;
/** NIST P-224's base point. */
export const NISTP224_generator: PKA_EccPoint224 = point(
  28,
  'b70e0cbd6bb4bf7f321390b94a03c1d356c21122343280d6115c1d21',
  'bd376388b5f723fb4c22dfe6cd4375a05a07476444d5819985007e34',
);
/** NIST P-224's field prime. */
export const NISTP224_prime: PKA_EccParam224 = param(28, 'ffffffffffffffffffffffffffffffff000000000000000000000001');
/** NIST P-224's `a`, in `y^2 = x^3 + a * x + b`. */
export const NISTP224_a: PKA_EccParam224 = param(28, 'fffffffffffffffffffffffffffffffefffffffffffffffffffffffe');
/** NIST P-224's `b`. */
export const NISTP224_b: PKA_EccParam224 = param(28, 'b4050a850c04b3abf54132565044b0b7d7bfd8ba270b39432355ffb4');
/** The order of NIST P-224's base point. */
export const NISTP224_order: PKA_EccParam224 = param(28, 'ffffffffffffffffffffffffffff16a2e0b8f03e13dd29455c5c2a3d');

/** The length of NIST P-256's numbers. */
export const NISTP256_PARAM_SIZE_BYTES = 32;
/** NIST P-256's base point. */
export const NISTP256_generator: PKA_EccPoint256 = point(
  32,
  '6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296',
  '4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5',
);
/** NIST P-256's field prime. */
export const NISTP256_prime: PKA_EccParam256 = param(
  32,
  'ffffffff00000001000000000000000000000000ffffffffffffffffffffffff',
);
/** NIST P-256's `a`, in `y^2 = x^3 + a * x + b`. */
export const NISTP256_a: PKA_EccParam256 = param(
  32,
  'ffffffff00000001000000000000000000000000fffffffffffffffffffffffc',
);
/** NIST P-256's `b`. */
export const NISTP256_b: PKA_EccParam256 = param(
  32,
  '5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b',
);
/** The order of NIST P-256's base point. */
export const NISTP256_order: PKA_EccParam256 = param(
  32,
  'ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551',
);

/** The length of NIST P-384's numbers. */
export const NISTP384_PARAM_SIZE_BYTES = 48;
/** NIST P-384's base point. */
export const NISTP384_generator: PKA_EccPoint384 = point(
  48,
  'aa87ca22be8b05378eb1c71ef320ad746e1d3b628ba79b9859f741e082542a385502f25dbf55296c3a545e3872760ab7',
  '3617de4a96262c6f5d9e98bf9292dc29f8f41dbd289a147ce9da3113b5f0b8c00a60b1ce1d7e819d7a431d7c90ea0e5f',
);
/** NIST P-384's field prime. */
export const NISTP384_prime: PKA_EccParam384 = param(
  48,
  'fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffff0000000000000000ffffffff',
);
/** NIST P-384's `a`, in `y^2 = x^3 + a * x + b`. */
export const NISTP384_a: PKA_EccParam384 = param(
  48,
  'fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffff0000000000000000fffffffc',
);
/** NIST P-384's `b`. */
export const NISTP384_b: PKA_EccParam384 = param(
  48,
  'b3312fa7e23ee7e4988e056be3f82d19181d9c6efe8141120314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aef',
);
/** The order of NIST P-384's base point. */
export const NISTP384_order: PKA_EccParam384 = param(
  48,
  'ffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973',
);

/** The length of NIST P-521's numbers. */
export const NISTP521_PARAM_SIZE_BYTES = 66;
/** NIST P-521's base point. */
export const NISTP521_generator: PKA_EccPoint521 = point(
  66,
  'c6858e06b70404e9cd9e3ecb662395b4429c648139053fb521f828af606b4d3dbaa14b5e77efe75928fe1dc127a2ffa8de3348b3c1856a429bf97e7e31c2e5bd66',
  '011839296a789a3bc0045c8a5fb42c7d1bd998f54449579b446817afbd17273e662c97ee72995ef42640c550b9013fad0761353c7086a272c24088be94769fd16650',
);
/** NIST P-521's field prime. */
export const NISTP521_prime: PKA_EccParam521 = param(
  66,
  '01ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff',
);
/** NIST P-521's `a`, in `y^2 = x^3 + a * x + b`. */
export const NISTP521_a: PKA_EccParam521 = param(
  66,
  '01fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffc',
);
/** NIST P-521's `b`. */
export const NISTP521_b: PKA_EccParam521 = param(
  66,
  '51953eb9618e1c9a1f929a21a0b68540eea2da725b99b315f3b8b489918ef109e156193951ec7e937b1652c0bd3bb1bf073573df883d2c34f1ef451fd46b503f00',
);
/** The order of NIST P-521's base point. */
export const NISTP521_order: PKA_EccParam521 = param(
  66,
  '01fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffa51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409',
);

/** The length of brainpoolP256r1's numbers. */
export const BrainpoolP256R1_PARAM_SIZE_BYTES = 32;
/** brainpoolP256r1's base point. */
export const BrainpoolP256R1_generator: PKA_EccPoint256 = point(
  32,
  '8bd2aeb9cb7e57cb2c4b482ffc81b7afb9de27e1e3bd23c23a4453bd9ace3262',
  '547ef835c3dac4fd97f8461a14611dc9c27745132ded8e545c1d54c72f046997',
);
/** brainpoolP256r1's field prime. */
export const BrainpoolP256R1_prime: PKA_EccParam256 = param(
  32,
  'a9fb57dba1eea9bc3e660a909d838d726e3bf623d52620282013481d1f6e5377',
);
/** brainpoolP256r1's `a`, in `y^2 = x^3 + a * x + b`. */
export const BrainpoolP256R1_a: PKA_EccParam256 = param(
  32,
  '7d5a0975fc2c3057eef67530417affe7fb8055c126dc5c6ce94a4b44f330b5d9',
);
/** brainpoolP256r1's `b`. */
export const BrainpoolP256R1_b: PKA_EccParam256 = param(
  32,
  '26dc5c6ce94a4b44f330b5d9bbd77cbf958416295cf7e1ce6bccdc18ff8c07b6',
);
/** The order of brainpoolP256r1's base point. */
export const BrainpoolP256R1_order: PKA_EccParam256 = param(
  32,
  'a9fb57dba1eea9bc3e660a909d838d718c397aa3b561a6f7901e0e82974856a7',
);

/** The length of brainpoolP384r1's numbers. */
export const BrainpoolP384R1_PARAM_SIZE_BYTES = 48;
/** brainpoolP384r1's base point. */
export const BrainpoolP384R1_generator: PKA_EccPoint384 = point(
  48,
  '1d1c64f068cf45ffa2a63a81b7c13f6b8847a3e77ef14fe3db7fcafe0cbd10e8e826e03436d646aaef87b2e247d4af1e',
  '8abe1d7520f9c2a45cb1eb8e95cfd55262b70b29feec5864e19c054ff99129280e4646217791811142820341263c5315',
);
/** brainpoolP384r1's field prime. */
export const BrainpoolP384R1_prime: PKA_EccParam384 = param(
  48,
  '8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b412b1da197fb71123acd3a729901d1a71874700133107ec53',
);
/** brainpoolP384r1's `a`, in `y^2 = x^3 + a * x + b`. */
export const BrainpoolP384R1_a: PKA_EccParam384 = param(
  48,
  '7bc382c63d8c150c3c72080ace05afa0c2bea28e4fb22787139165efba91f90f8aa5814a503ad4eb04a8c7dd22ce2826',
);
/** brainpoolP384r1's `b`. */
export const BrainpoolP384R1_b: PKA_EccParam384 = param(
  48,
  '04a8c7dd22ce28268b39b55416f0447c2fb77de107dcd2a62e880ea53eeb62d57cb4390295dbc9943ab78696fa504c11',
);
/** The order of brainpoolP384r1's base point. */
export const BrainpoolP384R1_order: PKA_EccParam384 = param(
  48,
  '8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b31f166e6cac0425a7cf3ab6af6b7fc3103b883202e9046565',
);

/** The length of brainpoolP512r1's numbers. */
export const BrainpoolP512R1_PARAM_SIZE_BYTES = 64;
/** brainpoolP512r1's base point. */
export const BrainpoolP512R1_generator: PKA_EccPoint512 = point(
  64,
  '81aee4bdd82ed9645a21322e9c4c6a9385ed9f70b5d916c1b43b62eef4d0098eff3b1f78e2d0d48d50d1687b93b97d5f7c6d5047406a5e688b352209bcb9f822',
  '7dde385d566332ecc0eabfa9cf7822fdf209f70024a57b1aa000c55b881f8111b2dcde494a5f485e5bca4bd88a2763aed1ca2b2fa8f0540678cd1e0f3ad80892',
);
/** brainpoolP512r1's field prime. */
export const BrainpoolP512R1_prime: PKA_EccParam512 = param(
  64,
  'aadd9db8dbe9c48b3fd4e6ae33c9fc07cb308db3b3c9d20ed6639cca703308717d4d9b009bc66842aecda12ae6a380e62881ff2f2d82c68528aa6056583a48f3',
);
/** brainpoolP512r1's `a`, in `y^2 = x^3 + a * x + b`. */
export const BrainpoolP512R1_a: PKA_EccParam512 = param(
  64,
  '7830a3318b603b89e2327145ac234cc594cbdd8d3df91610a83441caea9863bc2ded5d5aa8253aa10a2ef1c98b9ac8b57f1117a72bf2c7b9e7c1ac4d77fc94ca',
);
/** brainpoolP512r1's `b`. */
export const BrainpoolP512R1_b: PKA_EccParam512 = param(
  64,
  '3df91610a83441caea9863bc2ded5d5aa8253aa10a2ef1c98b9ac8b57f1117a72bf2c7b9e7c1ac4d77fc94cadc083e67984050b75ebae5dd2809bd638016f723',
);
/** The order of brainpoolP512r1's base point. */
export const BrainpoolP512R1_order: PKA_EccParam512 = param(
  64,
  'aadd9db8dbe9c48b3fd4e6ae33c9fc07cb308db3b3c9d20ed6639cca70330870553e5c414ca92619418661197fac10471db1d381085ddaddb58796829ca90069',
);

/** The length of Curve25519's numbers. */
export const Curve25519_PARAM_SIZE_BYTES = 32;
/** Curve25519's base point. */
export const Curve25519_generator: PKA_EccPoint256 = point(
  32,
  '09',
  '20ae19a1b8a086b4e01edd2c7748d14c923d4d7e6d7c61b229e9c5a27eced3d9',
);
/** Curve25519's field prime. */
export const Curve25519_prime: PKA_EccParam256 = param(
  32,
  '7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed',
);
/** Curve25519's `a`, in `b * y^2 = x^3 + a * x^2 + x`. */
export const Curve25519_a: PKA_EccParam256 = param(32, '076d06');
/** Curve25519's `b`. */
export const Curve25519_b: PKA_EccParam256 = param(32, '01');
/** The order of Curve25519's base point. TI's constant of this name is not the true order; this is. */
export const Curve25519_order: PKA_EccParam256 = param(
  32,
  '1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed',
);
