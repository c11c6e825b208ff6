import { createECDH } from 'node:crypto';
import fc from 'fast-check';
import { type Device, type Ref } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, fromHex, toHex } from '../../support/fixture';
import { finish, pkaFixture, toBig, toBytes } from '../../support/pka';

let device: Device;
let address: Ref<number>;
beforeEach(() => ({ device, address } = pkaFixture()));

type Point = readonly [bigint, bigint];
interface Curve {
  length: number;
  p: bigint;
  a: bigint;
  b: bigint;
  n: bigint;
  g: Point;
}

function builtIn(name: string): Curve {
  const all = lib as unknown as Record<string, lib.PKA_EccParam & lib.PKA_EccPoint & number>;
  const [p, a, b, n] = ['prime', 'a', 'b', 'order'].map((part) => toBig(all[`${name}_${part}`]!.byte));
  const { x, y } = all[`${name}_generator`]!;
  return { length: all[`${name}_PARAM_SIZE_BYTES`]!, p: p!, a: a!, b: b!, n: n!, g: [toBig(x.byte), toBig(y.byte)] };
}

function result({ length }: Curve) {
  finish(device);
  const [x, y] = [new Uint8Array(length), new Uint8Array(length)];
  const status = lib.PKAEccMultiplyGetResult(x, y, address.value, length);
  return status === lib.PKA_STATUS_SUCCESS ? ([toBig(x), toBig(y)] as Point) : status;
}

function multiply(curve: Curve, k: bigint, [x, y]: Point) {
  const n = (value: bigint) => toBytes(value, curve.length);
  lib.PKAEccMultiplyStart(n(k), n(x), n(y), n(curve.p), n(curve.a), n(curve.b), curve.length, address);
  return result(curve);
}

function add(curve: Curve, [x1, y1]: Point, [x2, y2]: Point) {
  const n = (value: bigint) => toBytes(value, curve.length);
  lib.PKAEccAddStart(n(x1), n(y1), n(x2), n(y2), n(curve.p), n(curve.a), curve.length, address);
  return result(curve);
}

function verify(curve: Curve, [x, y]: Point) {
  const n = (value: bigint) => toBytes(value, curve.length);
  return lib.PKAEccVerifyPublicKeyWeierstrassStart(
    n(x),
    n(y),
    n(curve.p),
    n(curve.a),
    n(curve.b),
    n(curve.n),
    curve.length,
  );
}

/** OpenSSL's multiple of the base point. */
function expected(name: string, length: number, k: bigint): Point {
  const ecdh = createECDH(name);
  ecdh.setPrivateKey(toBytes(k, length).reverse());
  const point = Uint8Array.from(ecdh.getPublicKey()).reverse();
  return [toBig(point.subarray(length, 2 * length)), toBig(point.subarray(0, length))];
}

describe.each([
  ['NISTP224', 'secp224r1'],
  ['NISTP256', 'prime256v1'],
  ['NISTP384', 'secp384r1'],
  ['NISTP521', 'secp521r1'],
  ['BrainpoolP256R1', 'brainpoolP256r1'],
  ['BrainpoolP384R1', 'brainpoolP384r1'],
  ['BrainpoolP512R1', 'brainpoolP512r1'],
])('%s', (name, opensslName) => {
  const curve = builtIn(name);
  const times = (k: bigint) => expected(opensslName, curve.length, k % curve.n);
  const scalar = fc.bigInt({ min: 1n, max: curve.n - 2n });

  test('products, sums and doublings agree with node:crypto, and pass the key check', () => {
    fc.assert(
      fc.property(scalar, scalar, (j, k) => {
        fc.pre(j + k !== curve.n);
        expect(multiply(curve, k, times(j))).toEqual(times(j * k));
        expect(add(curve, times(j), times(k))).toEqual(times(j + k));
        expect(add(curve, times(j), times(j))).toEqual(times(2n * j));
        expect(verify(curve, times(k))).toBe(lib.PKA_STATUS_SUCCESS);
      }),
      { numRuns: 4 },
    );
    expect(device.diagnostics).toEqual([]);
  });

  test('the base point has the stated order, and a scalar may exceed it', () => {
    expect(curve.g).toEqual(times(1n));
    expect(multiply(curve, curve.n, curve.g)).toBe(lib.PKA_STATUS_FAILURE);
    expect(multiply(curve, curve.n + 2n, curve.g)).toEqual(times(2n));
  });
});

test('a curve that is not built in works from its parameters: secp256k1', () => {
  const curve: Curve = {
    length: 32,
    p: 2n ** 256n - 2n ** 32n - 977n,
    a: 0n,
    b: 7n,
    n: 0n,
    g: expected('secp256k1', 32, 1n),
  };
  expect(multiply(curve, 2n ** 200n + 12345n, curve.g)).toEqual(expected('secp256k1', 32, 2n ** 200n + 12345n));
});

describe('where there is no point to give', () => {
  const curve = builtIn('NISTP256');
  const [x, y] = curve.g;

  test('zero times a point, and a point plus its negative, fail with no complaint', () => {
    expect([multiply(curve, 0n, curve.g), add(curve, curve.g, [x, curve.p - y])]).toEqual([1, 1]);
    expect(device.diagnostics).toEqual([]);
  });

  test.each([
    ['a product off the curve', () => multiply(curve, 5n, [x, y + 1n])],
    ['a sum off the curve', () => add(curve, curve.g, [x + 1n, y])],
    ['an even prime', () => multiply({ ...curve, p: curve.p + 1n }, 5n, curve.g)],
    ['a singular curve', () => multiply({ ...curve, a: 0n, b: 0n }, 5n, [1n, 1n])],
  ])('%s fails, and says why', (_title, call) => {
    expect(call()).toBe(lib.PKA_STATUS_FAILURE);
    expect(codesOf(device)).toEqual(['HARDWARE_MISUSE']);
  });

  test('the key check tells its three faults apart', () => {
    const points: Point[] = [
      [curve.p, y],
      [x, curve.p],
      [x, y + 1n],
      [0n, 0n],
    ];
    expect(points.map((point) => verify(curve, point))).toEqual([13, 14, 15, 15]);
    expect(device.diagnostics).toEqual([]);
  });

  test('the key check takes the longest numbers that it says it does', () => {
    // y^2 = x^3 + 2 holds at (-1, -1) modulo anything.
    const p = 2n ** 1984n - 1n;
    const long = { ...curve, length: 248, p, a: 0n, b: 2n };
    expect(verify(long, [p - 1n, p - 1n])).toBe(lib.PKA_STATUS_SUCCESS);
    expect(verify({ ...long, length: 249 }, [p - 1n, p - 1n])).toBe(lib.PKA_STATUS_INVALID_PARAM);
  });

  test("a result read with another length than the start's is rejected", () => {
    multiply(curve, 5n, curve.g);
    expect(result({ ...curve, length: 28 })).toBe(lib.PKA_STATUS_INVALID_PARAM);
  });
});

describe('Curve25519', () => {
  const curve = builtIn('Curve25519');
  function ladder(k: bigint, u: bigint) {
    lib.PKAEccMontgomeryMultiplyStart(
      toBytes(k, 32),
      toBytes(u, 32),
      lib.Curve25519_prime.byte,
      lib.Curve25519_a.byte,
      32,
      address,
    );
    finish(device);
    const x = new Uint8Array(32);
    const status = lib.PKAEccMultiplyGetResult(x, null, address.value, 32);
    return status === lib.PKA_STATUS_SUCCESS ? toBig(x) : status;
  }
  const clamp = (k: bigint) => (k & (2n ** 254n - 8n)) | (2n ** 254n);

  // RFC 7748, section 5.2. The second point is on the twist.
  describe.each([
    [
      'a546e36bf0527c9d3b16154b82465edd62144c0ac1fc5a18506a2244ba449ac4',
      'e6db6867583030db3594c1a424b15f7c726624ec26b3353b10a903a6d0ab1c4c',
      'c3da55379de9c6908e94ea4df28d084f32eccf03491c71f754b4075577a28552',
    ],
    [
      '4b66e9d4d1b4673c5ad22691957d6af5c11b6421e0ea01d42ca4169e7918ba0d',
      'e5210f12786811d3f4b7959d0538ae2c31dbe7106fc03c3efc4cd549c715a493',
      '95cbde9476e8907d7aade45cb4b873f88b595a68799fa152e6f8f7647aac7957',
    ],
  ])('RFC 7748 case %#', (scalar, point, product) => {
    const [k, u] = [clamp(toBig(fromHex(scalar))), toBig(fromHex(point)) % 2n ** 255n];
    const hexOf = (x: bigint | number) => toHex(toBytes(BigInt(x), 32));

    test('with the clamped scalar', () => {
      expect(hexOf(ladder(k, u))).toBe(product);
    });

    test('in two steps, whose scalars are not clamped', () => {
      expect(hexOf(ladder(8n, BigInt(ladder(k / 8n, u))))).toBe(product);
    });
  });

  test('the base point is on the curve and has the stated order', () => {
    const [x, y] = curve.g;
    expect((curve.b * y * y - x ** 3n - curve.a * x * x - x) % curve.p).toBe(0n);
    expect(ladder(curve.n, x)).toBe(lib.PKA_STATUS_POINT_AT_INFINITY);
    expect(ladder(curve.n + 1n, x)).toBe(9n);
  });

  test.each([0n, 1n])('the point of small order at %i gives infinity', (u) => {
    expect(ladder(clamp(12345n), u)).toBe(lib.PKA_STATUS_POINT_AT_INFINITY);
  });
});

test("a number's bytes and words are the same memory", () => {
  const { x, y } = lib.PKA_EccPoint521();
  x.word[16] = 0x1ff;
  expect([x.byte.length, toBig(x.byte), toBig(y.byte)]).toEqual([68, 0x1ffn << 512n, 0n]);
});
