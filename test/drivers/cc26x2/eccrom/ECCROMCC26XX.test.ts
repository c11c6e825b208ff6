import { createECDH, createHash, createPublicKey, generateKeyPairSync, sign, verify } from 'node:crypto';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import {
  ECCROMCC26XX_genDHKey as genDHKey,
  ECCROMCC26XX_genKeys as genKeys,
  ECCROMCC26XX_signHash as signHash,
  ECCROMCC26XX_verifyHash as verifyHash,
  ECCROMCC26XX_STATUS_ECDSA_INVALID_SIGNATURE as INVALID_SIGNATURE,
  ECCROMCC26XX_STATUS_ILLEGAL_PARAM as ILLEGAL_PARAM,
} from 'simplelink-ts';
import { errorOf, fromHex, toHex } from '../../../support/fixture';
import { pattern } from '../../../support/crypto';
import { afterTicks, boom, inHwi, MS, startTicking } from '../../fixture';

const reversed = (bytes: Uint8Array) => Uint8Array.from(bytes).reverse();
const little = (hex: string) => reversed(fromHex(hex));
const blank = (length = 32) => new Uint8Array(length);
const counted = (bytes: Uint8Array, first = bytes.length / 4) => Uint8Array.of(first, 0, 0, 0, ...bytes);
const MESSAGE = Buffer.from('sample');
const DIGEST = Uint8Array.from(createHash('sha256').update(MESSAGE).digest());
const HASH = reversed(DIGEST);
const ORDER = little('ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551');

// RFC 6979, appendix A.2.5: a key, and its signature over "sample" with SHA-256.
const KEY = little('c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721');
const X = little('60fed4ba255a9d31c961eb74c6356d68c049b8923b61fa6ce669622e60f29fb6');
const Y = little('7903fe1008b8bc99a41ae9e95628bc64f2f1b20c2d7e9f5177a3c294d4462299');
const R = little('efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716');
const S = little('f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8');

let device: sdk.Device;
let params: sdk.ECCROMCC26XX_Params;
let allocated: Uint8Array[];
let freed: Uint8Array[];

beforeEach(() => {
  device = sdk.createDevice({ seed: 1 });
  sdk.ECCROMCC26XX_init();
  [allocated, freed] = [[], []];
  params = sdk.ECCROMCC26XX_Params({
    malloc: (len) => allocated[allocated.push(blank(len).fill(0xaa)) - 1]!,
    free: (memory) => void freed.push(memory),
  });
});

const messages = () => device.diagnostics.map(({ message }) => message).join('\n');

const CALLS = [
  { name: 'genKeys', size: 792, ms: 160, call: (p: typeof params) => genKeys(KEY, blank(), blank(), p) },
  { name: 'genDHKey', size: 864, ms: 160, call: (p: typeof params) => genDHKey(KEY, X, Y, blank(), blank(), p) },
  { name: 'signHash', size: 864, ms: 180, call: (p: typeof params) => signHash(KEY, HASH, 32, blank(), blank(), p) },
  { name: 'verifyHash', size: 1280, ms: 320, call: (p: typeof params) => verifyHash(X, Y, R, S, HASH, 32, p) },
];

describe("the manual's use cases", () => {
  test('two devices make keys from random bytes, and arrive at one secret', () => {
    const parties = [1, 2].map((seed) => {
      const board = sdk.createDevice({ seed });
      const [privateKey, publicKeyX, publicKeyY] = [blank(), blank(), blank()];
      sdk.TRNG_init();
      sdk.TRNG_getRandomBytes(sdk.TRNG_open(sdk.CONFIG_TRNG_0, null)!, privateKey, 32);
      sdk.ECCROMCC26XX_init();
      const own = sdk.ECCROMCC26XX_Params();
      sdk.ECCROMCC26XX_Params_init(own);
      own.malloc = (len) => new Uint8Array(len);
      own.free = () => undefined;
      own.timeout = 1000;
      expect(genKeys(privateKey, publicKeyX, publicKeyY, own)).toBe(0);
      return { board, own, privateKey, publicKeyX, publicKeyY };
    });
    const [first, second] = parties.map(({ board, own, privateKey }, index) => {
      const { publicKeyX, publicKeyY } = parties[1 - index]!;
      const [x, y] = [blank(), blank()];
      expect(board.use(() => genDHKey(privateKey, publicKeyX, publicKeyY, x, y, own))).toBe(0);
      expect(board.diagnostics).toEqual([]);
      return toHex(x) + toHex(y);
    });
    expect(first).toBe(second);
    expect(first).not.toMatch(/^0+$/);
  });

  test('a digest that is signed as SHA-256 gave it verifies in the same form', () => {
    const [sign1, sign2] = [blank(), blank()];
    params.curve.workzoneLen = sdk.ECCROMCC26XX_NIST_P256_WORKZONE_SIGN_VERIFY_LEN_IN_BYTES;
    expect(signHash(KEY, DIGEST, 32, sign1, sign2, params)).toBe(0);
    expect(verifyHash(X, Y, sign1, sign2, DIGEST, 32, params)).toBe(0);
    expect(allocated.map(({ length }) => length)).toEqual([1280, 1280]);
  });
});

describe('results', () => {
  test("RFC 6979's private key gives its public key, and is left alone", () => {
    const [key, x, y] = [Buffer.from(KEY), blank(), blank()];
    expect(genKeys(key, x, y, params)).toBe(0);
    expect([key, x, y].map(toHex)).toEqual([KEY, X, Y].map(toHex));
  });

  test("public keys and secrets are Node's, and the shared Y belongs to the shared X", () => {
    const keys = fc.uint8Array({ minLength: 31, maxLength: 31 }).map((bytes) => Uint8Array.of(...bytes, 1));
    fc.assert(
      fc.property(keys, keys, (ours, theirs) => {
        const node = createECDH('prime256v1');
        node.setPrivateKey(reversed(theirs));
        const peer = node.getPublicKey();
        const [x, y, sharedX, sharedY] = [blank(), blank(), blank(), blank()];
        genKeys(ours, x, y, params);
        genDHKey(ours, reversed(peer.subarray(1, 33)), reversed(peer.subarray(33)), sharedX, sharedY, params);
        const secret = node.computeSecret(Uint8Array.of(4, ...reversed(x), ...reversed(y)));
        expect(toHex(reversed(sharedX))).toBe(toHex(secret));

        const number = (bytes: Uint8Array) => BigInt(`0x${toHex(reversed(bytes))}`);
        node.setPrivateKey(((number(ours) * number(theirs)) % number(ORDER)).toString(16).padStart(64, '0'), 'hex');
        expect(toHex(reversed(sharedY))).toBe(node.getPublicKey('hex').slice(66));
      }),
      { numRuns: 8 },
    );
  });

  test.each([
    ['prime256v1', sdk.ECCParams_NISTP256, 'sha256'],
    ['prime256v1', sdk.ECCParams_NISTP256, 'sha1'],
    ['secp224r1', sdk.ECCParams_NISTP224, 'sha224'],
    ['secp384r1', sdk.ECCParams_NISTP384, 'sha384'],
    ['secp521r1', sdk.ECCParams_NISTP521, 'sha512'],
    ['brainpoolP256r1', sdk.ECCParams_BrainpoolP256R1, 'sha256'],
  ])('keys and signatures go both ways with Node on %s (case %#)', (namedCurve, curve, algorithm) => {
    const words = Math.ceil(curve.length / 4);
    const padded = (bytes: Uint8Array) => Uint8Array.from({ length: 4 * words }, (_, index) => bytes[index] ?? 0);
    const array = (bytes: Uint8Array) => Uint32Array.of(words, ...new Uint32Array(padded(bytes).buffer));
    params.curve = sdk.ECCROMCC26XX_CurveParams({
      keyLen: 4 * words,
      windowSize: 4,
      workzoneLen: sdk.ECCROMCC26XX_WORKZONE_LEN_IN_BYTES(words, 4),
      param_p: array(curve.prime),
      param_r: array(curve.order),
      param_a: array(curve.a),
      param_b: array(curve.b),
      param_gx: array(curve.generatorX),
      param_gy: array(curve.generatorY),
    });
    const halves = (bytes: Uint8Array) =>
      [bytes.subarray(0, curve.length), bytes.subarray(curve.length)].map((half) => padded(reversed(half)));
    const joined = (parts: Uint8Array[]) =>
      Buffer.concat(parts.map((part) => reversed(part.subarray(0, curve.length))));
    const hash = reversed(createHash(algorithm).update(MESSAGE).digest());
    const dsaEncoding = 'ieee-p1363';

    const node = generateKeyPairSync('ec', { namedCurve });
    const spki = node.publicKey.export({ format: 'der', type: 'spki' });
    const [nodeX, nodeY] = halves(spki.subarray(-2 * curve.length));
    const [nodeR, nodeS] = halves(sign(algorithm, MESSAGE, { key: node.privateKey, dsaEncoding }));
    expect(verifyHash(nodeX!, nodeY!, nodeR!, nodeS!, hash, hash.length, params)).toBe(0);

    const key = padded(pattern(curve.length - 1, 5));
    const [x, y, r, s] = [blank(4 * words), blank(4 * words), blank(4 * words), blank(4 * words)];
    expect([genKeys(key, x, y, params), signHash(key, hash, hash.length, r, s, params)]).toEqual([0, 0]);
    const der = Buffer.concat([spki.subarray(0, -2 * curve.length), joined([x, y])]);
    const ours = createPublicKey({ key: der, format: 'der', type: 'spki' });
    expect(verify(algorithm, MESSAGE, { key: ours, dsaEncoding }, joined([r, s]))).toBe(true);
    expect(device.diagnostics).toEqual([]);
  });

  test('each signature has a nonce of its own, which a seeded device repeats', () => {
    const signTwice = () =>
      [0, 1].map(() => {
        const r = blank();
        signHash(KEY, HASH, 32, r, blank(), params);
        return toHex(r);
      });
    const first = signTwice();
    expect(first[0]).not.toBe(first[1]);
    sdk.createDevice({ seed: 1 });
    sdk.ECCROMCC26XX_init();
    expect(signTwice()).toEqual(first);
  });

  test.each([
    ['another hash', R, S, pattern(32)],
    ['r of 0', blank(), S, HASH],
    ['s of 0', R, blank(), HASH],
    ['s equal to the order', R, ORDER, HASH],
  ])('a signature with %s is invalid, and needs no diagnostic', (_, r, s, hash) => {
    expect(verifyHash(X, Y, r, s, hash, 32, params)).toBe(INVALID_SIGNATURE);
    expect([params.status, device.diagnostics]).toEqual([INVALID_SIGNATURE, []]);
  });

  test('a result may overwrite an input', () => {
    const [x, y, expected] = [X.slice(), Y.slice(), blank()];
    genDHKey(KEY, X, Y, expected, blank(), params);
    expect(genDHKey(KEY, x, y, x, y, params)).toBe(0);
    expect(x).toEqual(expected);
  });
});

describe('length words', () => {
  test.each([
    ['a counted key, and outputs with room', counted(KEY), blank(36), counted(X)],
    ['a count in bytes', counted(KEY, 32), blank(36), counted(X)],
    ['a counted key, and longer outputs', counted(KEY), blank(38), Uint8Array.of(...counted(X), 0, 0)],
    ['a counted key, and outputs with no room', counted(KEY), blank(), X],
    ['a bare key, and an output whose count is set', KEY, counted(blank()), counted(X)],
    ['a bare key, and an output with spare room', KEY, blank(36), Uint8Array.of(...X, 0, 0, 0, 0)],
    ['a bare key in a longer buffer', Uint8Array.of(...KEY, 1, 2, 3, 4), blank(), X],
    [
      'a counted key at an odd address',
      Uint8Array.of(9, ...counted(KEY)).subarray(1),
      blank(37).subarray(1),
      counted(X),
    ],
  ])('the layout is told from %s', (_, key, x, expected) => {
    expect(genKeys(key, x, blank(x.length), params)).toBe(0);
    expect([toHex(x), device.diagnostics]).toEqual([toHex(expected), []]);
  });

  test('a bare key of 8 is not taken for a count', () => {
    const node = createECDH('prime256v1');
    node.setPrivateKey(Buffer.of(8));
    const x = blank();
    genKeys(blank().fill(8, 0, 1), x, blank(), params);
    expect(toHex(reversed(x))).toBe(node.getPublicKey('hex').slice(2, 66));
  });

  test('secrets and signatures work with a count on every buffer', () => {
    const [bare, x, r, s] = [blank(), blank(36), blank(36), blank(36)];
    genDHKey(KEY, X, Y, bare, blank(), params);
    genDHKey(counted(KEY), counted(X), counted(Y), x, blank(36), params);
    expect(x).toEqual(counted(bare));
    signHash(counted(KEY), counted(HASH), 32, r, s, params);
    expect(verifyHash(counted(X), counted(Y), r, s, counted(HASH), 32, params)).toBe(0);
    expect(verifyHash(X, Y, r.subarray(4), s.subarray(4), HASH, 32, params)).toBe(0);
  });

  test.each([
    [0x53, () => genKeys(counted(KEY, 0), blank(), blank(), params)],
    [0x35, () => genKeys(counted(KEY, 9), blank(), blank(), params)],
    [0xc3, () => genDHKey(KEY, counted(X, 0), Y, blank(), blank(), params)],
    [0x65, () => genDHKey(KEY, X, counted(Y, 36), blank(), blank(), params)],
    [0x52, () => signHash(counted(KEY, 0), HASH, 32, blank(), blank(), params)],
    [0x72, () => signHash(KEY, HASH, 0, blank(), blank(), params)],
    [0x27, () => signHash(KEY, pattern(64), 64, blank(), blank(), params)],
    [0x12, () => verifyHash(X, Y, counted(R, 0), S, HASH, 32, params)],
    [0x22, () => verifyHash(X, Y, R, counted(S, 9), HASH, 32, params)],
  ])("a length that is unset or too large gives the ROM's code %i", (code, call) => {
    expect(call() & 0xff).toBe(code);
    expect(messages()).toMatch(/length word|hashLen/);
  });

  test('outputs that their counts would make overlap are rejected', () => {
    const both = blank(68);
    expect(errorOf(() => genKeys(counted(KEY), both, both.subarray(32), params)).message).toMatch(/overlap/);
    expect(genKeys(KEY, both, both.subarray(32), params)).toBe(0);
    expect(toHex(both.subarray(0, 64))).toBe(toHex(X) + toHex(Y));
  });
});

describe('rejections', () => {
  const prime = sdk.ECCParams_NISTP256.prime.slice(0, 32);
  test.each([
    ['a key of 0', blank(), X, Y, /fill it with random/],
    ['a key above the order', blank().fill(0xff), X, Y, /Draw it again/],
    ['a key that is the order, but small when reversed', ORDER, X, Y, /bytes reversed/],
    ['a point off the curve', KEY, X, pattern(32), /not a point on the curve. Pass/],
    ['the point at infinity', KEY, blank(), blank(), /not a point on the curve/],
    ['a coordinate that is the prime', KEY, prime, Y, /not a point on the curve/],
    ['a big-endian point', KEY, reversed(X), reversed(Y), /each coordinate reversed/],
    ['a point reversed as one block', KEY, Y, X, /X and Y swapped/],
  ])('%s gives no secret, and says why', (_, key, x, y, reason) => {
    const outputs = [blank().fill(7), blank().fill(7)] as const;
    expect(genDHKey(key, x, y, ...outputs, params)).toBe(ILLEGAL_PARAM);
    expect(outputs).toEqual([blank().fill(7), blank().fill(7)]);
    expect(messages()).toMatch(reason);
    expect(freed).toEqual([blank(864)]);
  });

  test('the other calls reject bad keys too, and the largest good one is taken', () => {
    expect(genKeys(ORDER, blank(), blank(), params)).toBe(ILLEGAL_PARAM);
    expect(signHash(blank(), HASH, 32, blank(), blank(), params)).toBe(ILLEGAL_PARAM);
    expect(verifyHash(Y, X, R, S, HASH, 32, params)).toBe(ILLEGAL_PARAM);
    const x = blank();
    expect(genKeys(ORDER.with(0, 0x50), x, blank(), params)).toBe(0);
    expect(toHex(reversed(x))).toBe('6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296');
  });

  test.each([
    ['hash', R, S, DIGEST],
    ['sign1 and sign2', reversed(R), reversed(S), HASH],
    ['hash, sign1 and sign2', reversed(R), reversed(S), DIGEST],
  ])('a signature that fails only for the byte order of %s says so', (which, r, s, hash) => {
    expect(verifyHash(X, Y, r, s, hash, 32, params)).toBe(INVALID_SIGNATURE);
    expect(messages()).toContain(`bytes of ${which} reversed`);
  });

  const p256 = sdk.ECCROMCC26XX_CurveParams();
  test.each<[string, number, Partial<sdk.ECCROMCC26XX_CurveParams>]>([
    ['an even prime', 0xdc - 256, { param_p: p256.param_p!.with(1, 2) }],
    ['a prime of 256 words', 0xd2 - 256, { param_p: p256.param_p!.with(0, 256) }],
    ['a prime of no words', 0x08, { param_p: p256.param_p!.with(0, 0) }],
    ['a prime whose top word is 0', 0x30, { param_p: p256.param_p!.with(8, 0) }],
    ['an even order', 0x82 - 256, { param_r: p256.param_r!.with(1, 2) }],
    ['an order of 256 words', 0x28, { param_r: p256.param_r!.with(0, 256) }],
    ['an order of no words', 0x6c, { param_r: p256.param_r!.with(0, 0) }],
    ['an order whose top word is 0', 0x23, { param_r: p256.param_r!.with(8, 0) }],
    ['an order longer than the prime', 0xc6 - 256, { param_r: new Uint32Array(10).fill(9) }],
    ['too long an a', 0x5c, { param_a: p256.param_a!.with(0, 9) }],
    ['an a of no words', 0xc5 - 256, { param_a: p256.param_a!.with(0, 0) }],
    ['too long an X', 0x3c, { param_gx: p256.param_gx!.with(0, 9) }],
    ['a Y of no words', 0x56, { param_gy: p256.param_gy!.with(0, 0) }],
    ['a window of 1', 0x66, { windowSize: 1 }],
    ['a window of 6', 0x66, { windowSize: 6 }],
    ['a key length of 0', 0x53, { keyLen: 0 }],
    ['a key length in words', ILLEGAL_PARAM, { keyLen: 8 }],
    ['a window too large for the work zone', ILLEGAL_PARAM, { windowSize: 4 }],
    ['a work zone beyond 16 bits', ILLEGAL_PARAM, { workzoneLen: 65_500 }],
    ['no b', ILLEGAL_PARAM, { param_b: null }],
    ['the wrong b', ILLEGAL_PARAM, { param_b: p256.param_b!.with(1, 1) }],
    ['the wrong order', ILLEGAL_PARAM, { param_r: p256.param_r!.with(1, 1) }],
  ])('a curve with %s gives %i', (_, status, overrides) => {
    params.curve = sdk.ECCROMCC26XX_CurveParams(overrides);
    expect([genKeys(KEY, blank(), blank(), params), params.status]).toEqual([status, status]);
    expect([device.diagnostics.length, freed.length]).toEqual([1, allocated.length]);
  });

  test("a status for one of a curve's numbers does not hide that a later array is too short", () => {
    params.curve = sdk.ECCROMCC26XX_CurveParams({ param_a: null, param_gy: p256.param_gy!.slice(0, 4) });
    expect(errorOf(() => genKeys(KEY, blank(), blank(), params)).message).toContain('params.curve.param_gy');
  });

  test('a null buffer, params or hook is rejected before anything is allocated', () => {
    expect([
      genKeys(null, blank(), blank(), params),
      genDHKey(KEY, X, Y, blank(), null, params),
      signHash(KEY, null, 32, blank(), blank(), params),
      verifyHash(X, Y, R, S, HASH, 32, null),
      genKeys(KEY, blank(), blank(), { ...params, free: null }),
      genKeys(KEY, blank(), blank(), sdk.ECCROMCC26XX_Params()),
    ]).toEqual(Array(6).fill(ILLEGAL_PARAM));
    expect([params.status, allocated, device.diagnostics.length]).toEqual([ILLEGAL_PARAM, [], 6]);
  });

  test.each([
    ['BUFFER_TOO_SHORT', () => genKeys(KEY, blank(31), blank(), params)],
    ['BUFFER_TOO_SHORT', () => signHash(KEY, blank(20), 32, blank(), blank(), params)],
    ['BUFFER_TOO_SHORT', () => genKeys(KEY, blank(), blank(), { ...params, malloc: () => blank(684) })],
    ['INVALID_ARGUMENT', () => genKeys(KEY, blank(), blank(), { ...params, malloc: () => undefined as never })],
    ['INVALID_ARGUMENT', () => genKeys([...KEY] as never, blank(), blank(), params)],
    ['INVALID_ARGUMENT', () => genKeys(KEY, blank(), blank(), undefined as never)],
    ['INVALID_ARGUMENT', () => genKeys(KEY, blank(), blank(), Object.freeze({ ...params }))],
    ['INVALID_ARGUMENT', () => signHash(KEY, HASH, NaN, blank(), blank(), params)],
  ])("JavaScript's mistake number %# throws %s, and leaves the ROM free", (code, call) => {
    expect(errorOf(call).code).toBe(code);
    expect(genKeys(KEY, blank(), blank(), params)).toBe(0);
  });

  test('a reset device needs init again', () => {
    device.reset();
    expect(errorOf(() => genKeys(KEY, blank(), blank(), params)).code).toBe('INVALID_STATE');
  });
});

describe('memory, time and the lock', () => {
  test.each(CALLS)('$name takes $size bytes once, wipes them all, and lasts $ms ms', ({ call, size, ms }) => {
    params.status = 99;
    params.free = (memory) => void freed.push(memory.slice());
    expect([call(params), params.status]).toEqual([0, 0]);
    expect([allocated.length, freed]).toEqual([1, [blank(size)]]);
    expect(device.cycles / MS).toBeCloseTo(ms, 0);
    expect(device.diagnostics).toEqual([]);
  });

  test.each(CALLS)('$name frees nothing when malloc fails', ({ call }) => {
    expect([call({ ...params, malloc: () => null }), freed]).toEqual([sdk.ECCROMCC26XX_STATUS_MALLOC_FAIL, []]);
    expect(call(params)).toBe(0);
  });

  test("only the call's share of a heap is used, and free gets the very same pointer", () => {
    const heap = blank(1000).fill(1);
    genKeys(KEY, blank(), blank(), { ...params, malloc: () => heap });
    expect(freed[0]).toBe(heap);
    expect(heap).toEqual(blank(1000).fill(1, 792));
  });

  test('interrupts run meanwhile, and find the key in the scratch memory but no result yet', () => {
    sdk.Timer_init();
    const x = blank();
    const seen = new Set<string>();
    let ticks = 0;
    startTicking(sdk.CONFIG_TIMER_0, 10 * MS, () => {
      ticks++;
      seen.add(`${toHex(allocated[0]!.subarray(684, 720))} ${toHex(x)}`);
    });
    genKeys(KEY, x, blank(), params);
    expect([ticks, [...seen], x]).toEqual([16, [`${toHex(counted(KEY))} ${toHex(blank())}`], X]);
  });

  test('a call from an interrupt times out while the ROM is in use, and works when it is free', () => {
    const impatient = { ...params, timeout: 0 };
    const statuses: number[] = [];
    const attempt = () => void statuses.push(genKeys(KEY, blank(), blank(), impatient), impatient.status);
    afterTicks(100, attempt);
    expect(genKeys(KEY, blank(), blank(), params)).toBe(0);
    expect(allocated).toHaveLength(1);
    inHwi(attempt);
    expect(statuses).toEqual([-3, -3, 0, 0]);
  });

  test('an interrupt may not ask to wait', () => {
    expect(errorOf(() => inHwi(() => genKeys(KEY, blank(), blank(), params))).code).toBe('BLOCKING_IN_INTERRUPT');
  });

  test('a call from a hook waits out its timeout, and with none is a deadlock', () => {
    const nested = (timeout: number) => {
      const inner = { ...params, timeout };
      genKeys(KEY, blank(), blank(), { ...params, free: () => void genKeys(KEY, blank(), blank(), inner) });
      return inner.status;
    };
    expect(nested(500)).toBe(sdk.ECCROMCC26XX_STATUS_TIMEOUT);
    expect(device.cycles / MS).toBeCloseTo(165, 1);
    expect(device.diagnostics.at(-1)!.message).toMatch(/ECCROMCC26XX_genKeys has held the ROM since/);
    expect(errorOf(() => nested(sdk.SemaphoreP_WAIT_FOREVER)).code).toBe('DEADLOCK');
  });

  test.each(CALLS)("an interrupt's exception during $name wipes and frees the memory", ({ call, size }) => {
    afterTicks(100, boom);
    expect(() => call(params)).toThrow('boom');
    expect(freed).toEqual([blank(size)]);
    expect(call(params)).toBe(0);
  });

  test.each(['malloc', 'free'])('an exception from %s leaves the ROM free', (hook) => {
    expect(() => genKeys(KEY, blank(), blank(), { ...params, [hook]: boom })).toThrow('boom');
    expect(genKeys(KEY, blank(), blank(), params)).toBe(0);
  });

  test("the work zone follows TI's formula", () => {
    const sizes = [2, 3, 4, 5].map((win) => sdk.ECCROMCC26XX_WORKZONE_LEN_IN_BYTES(8, win));
    expect(sizes).toEqual([564, 660, 852, 1236]);
    expect(errorOf(() => sdk.ECCROMCC26XX_WORKZONE_LEN_IN_BYTES(8, 6)).code).toBe('INVALID_ARGUMENT');
  });

  test('Params_init restores P-256 and clears the hooks, whatever was done to other params', () => {
    params.curve.param_p!.fill(0);
    sdk.ECCROMCC26XX_Params_init(params);
    expect(params).toMatchObject({ malloc: null, free: null, timeout: sdk.SemaphoreP_WAIT_FOREVER, status: 0 });
    expect(params.curve).toMatchObject({ keyLen: 32, workzoneLen: 684, windowSize: 3 });
    expect([...params.curve.param_p!]).toEqual([8, ~0 >>> 0, ~0 >>> 0, ~0 >>> 0, 0, 0, 0, 1, ~0 >>> 0]);
  });
});

test('a signature in DER, or reversed as one block, is named as such', () => {
  const der = sdk.signatureToDer(sdk.ECCParams_NISTP256, reversed(R), reversed(S));
  expect(verifyHash(X, Y, der.slice(0, 32), der.slice(32, 64), HASH, 32, params)).toBe(INVALID_SIGNATURE);
  expect(verifyHash(X, Y, S, R, HASH, 32, params)).toBe(INVALID_SIGNATURE);
  expect(messages()).toMatch(/in DER.*\n.*swapped/);
});
