import { createECDH, createHash, generateKeyPairSync, sign, verify } from 'node:crypto';
import { createDevice, ref } from 'simplelink-ts';
import * as bm from 'simplelink-ts/cc27xx';
import { errorOf, fromHex, toHex } from '../../../support/fixture';

const [PUBLIC_KEY, SECRET, SIGN, VERIFY] = [1, 2, 3, 4] as const;
type Curve = bm.HSMBareMetal_ECCOperationCurveType;

beforeEach(() => {
  createDevice();
  bm.HSMBareMetal_init();
});

function key(bytes: Uint8Array) {
  const made = bm.HSMBareMetal_CryptoKeyStruct();
  bm.HSMBareMetal_CryptoKeyPlaintext_initKey(made, bytes, bytes.length);
  return made;
}

const run = (
  operationCurveType: Curve,
  operationMode: 1 | 2 | 3 | 4,
  members: Partial<bm.HSMBareMetal_ECCOperationStruct>,
) =>
  bm.HSMBareMetal_ECCOperation(bm.HSMBareMetal_ECCOperationStruct({ operationCurveType, operationMode, ...members }));

test.each([
  ['secp224r1', 1, 28, 'sha224'],
  ['prime256v1', 2, 32, 'sha256'],
  ['secp384r1', 3, 48, 'sha384'],
  ['secp521r1', 4, 66, 'sha512'],
  ['brainpoolP256r1', 5, 32, 'sha256'],
  ['brainpoolP384r1', 6, 48, 'sha384'],
  ['brainpoolP512r1', 7, 64, 'sha512'],
] as const)('ECDH and ECDSA on %s agree with OpenSSL', (namedCurve, curve, length, hash) => {
  const pair = generateKeyPairSync('ec', { namedCurve });
  const der = pair.privateKey.export({ format: 'der', type: 'sec1' });
  const at = der.indexOf(Buffer.of(2, 1, 1, 4, length)) + 5;
  const [privateKey, point] = [key(der.subarray(at, at + length)), new Uint8Array(2 * length + 1)];
  expect(run(curve, PUBLIC_KEY, { privateKey, publicKey: key(point) })).toBe(0);
  expect(toHex(point)).toBe(toHex(der.subarray(-point.length)));

  const peer = createECDH(namedCurve);
  const publicKey = key(peer.generateKeys());
  const [bare, prefixed] = [new Uint8Array(length), new Uint8Array(2 * length + 1)];
  for (const secret of [bare, prefixed]) run(curve, SECRET, { privateKey, publicKey, sharedSecret: key(secret) });
  const x = toHex(peer.computeSecret(point));
  expect([toHex(bare), toHex(prefixed)]).toEqual([x, `04${x}${'00'.repeat(length)}`]);

  const [message, signature] = [Buffer.from('message'), new Uint8Array(2 * length)];
  const hashDigest = createHash(hash).update(message).digest();
  const parts = { hashDigest, signatureR: signature, signatureS: signature.subarray(length) };
  expect(run(curve, SIGN, { privateKey, ...parts })).toBe(0);
  expect(verify(hash, message, { key: pair.publicKey, dsaEncoding: 'ieee-p1363' }, signature)).toBe(true);
  signature.set(sign(hash, message, { key: pair.privateKey, dsaEncoding: 'ieee-p1363' }));
  expect(run(curve, VERIFY, { publicKey: key(point), ...parts })).toBe(0);
  hashDigest[0]! ^= 1;
  expect(run(curve, VERIFY, { publicKey: key(point), ...parts })).toBe(-1);
});

test("Curve25519 gives RFC 7748's values, big-endian", () => {
  const big = (hex: string) => toHex(fromHex(hex).reverse());
  const privateKey = key(fromHex(big('77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a')));
  const peer = fromHex(`04${big('de9edb7d7b7dc1b4d35b61c2ece435373f8343c85b78674dadfc7e146f882b4f')}`.padEnd(130, '0'));
  const [point, secret] = [new Uint8Array(65), new Uint8Array(32)];
  expect(run(8, PUBLIC_KEY, { privateKey, publicKey: key(point) })).toBe(0);
  expect(run(8, SECRET, { privateKey, publicKey: key(peer), sharedSecret: key(secret) })).toBe(0);
  expect(toHex(point.subarray(0, 33))).toBe(
    `04${big('8520f0098930a754748b7ddcb43ef75a0dbf3a0d26381af4eba4a98eaa9b4e6a')}`,
  );
  expect(toHex(secret)).toBe(big('4a5d9d5ba4ce2de1728e3bf480350f25e07e21c947d19e3376f09b3c1e161742'));
  expect(run(8, SIGN, { privateKey })).toBe(-6);
});

test('each bad key has its status, and nothing is written', () => {
  const filled = (length: number, byte: number) => key(new Uint8Array(length).fill(byte));
  const [secret, point] = [new Uint8Array(65), createECDH('prime256v1').generateKeys()];
  const good = { privateKey: filled(32, 1), publicKey: key(point), sharedSecret: key(secret) };
  const faults = [
    { privateKey: filled(31, 1) },
    { publicKey: filled(64, 4) },
    { publicKey: filled(65, 2) },
    { sharedSecret: filled(33, 0) },
    { publicKey: filled(65, 4) },
    { privateKey: filled(32, 0) },
    { privateKey: bm.HSMBareMetal_CryptoKeyStruct({ keyInputType: bm.HSMBareMetal_KEY_INPUT_ASSETSTORE }) },
  ];
  expect(faults.map((fault) => run(2, SECRET, { ...good, ...fault }))).toEqual([-8, -9, -10, -11, -1, -1, -13]);
  expect(run(2, PUBLIC_KEY, { privateKey: filled(32, 0xff), publicKey: key(secret) })).toBe(-1);
  expect(errorOf(() => run(2, SECRET, { ...good, publicKey: null })).code).toBe('INVALID_ARGUMENT');
  expect(secret.some(Boolean)).toBe(false);
});

describe('the utilities', () => {
  // The start of the SHA-256 of each of TI's tables.
  test.each([
    [1, 200, '5cbb2e315d85120d'],
    [2, 224, 'a75bf39a812833a0'],
    [3, 320, 'bfc7270a21142dae'],
    [4, 440, '3bb86905d1fa143f'],
    [5, 224, '99d88fe73aabca29'],
    [6, 320, '43dce5c468c3afb4'],
    [7, 416, '961da5c8ce2ef42a'],
    [8, 224, '085611e076161a13'],
  ])("curve %d has TI's %d bytes of parameters", (curve, length, digest) => {
    const [vector, size] = [ref<Uint8Array | null>(null), ref(0)];
    expect(bm.HSMBareMetalECCParams_getCurveParameters(curve, vector, size)).toBe(0);
    expect([size.value, createHash('sha256').update(vector.value!).digest('hex').slice(0, 16)]).toEqual([
      length,
      digest,
    ]);
    expect([bm.HSMBareMetalECCParams_getCurveParameters(9, vector, size), vector.value, size.value]).toEqual([
      -1,
      null,
      0,
    ]);
  });

  test('keys and signatures go to vectors and back', () => {
    const [blob, point, r, s] = [new Uint8Array(16), new Uint8Array(7), new Uint8Array(3), new Uint8Array(3)];
    bm.HSMBareMetalECCParams_asymDHPubKeyToHW(fromHex('04 010203 0a0b0c'), 24, 2, 1, blob);
    expect(blob).toEqual(fromHex('18000012 03020100 18000102 0c0b0a00'));
    bm.HSMBareMetalECCParams_asymDHPubKeyFromHW(blob, 24, 2, point);
    bm.HSMBareMetalECCParams_asymDsaSignatureFromHW(blob, 24, r, s);
    expect([point, r, s].map(toHex)).toEqual(['040102030a0b0c', '010203', '0a0b0c']);
    bm.HSMBareMetalECCParams_asymDsaSignatureToHW(s, r, 24, blob);
    expect(blob).toEqual(fromHex('18000002 0c0b0a00 18000102 03020100'));
    bm.HSMBareMetalECCParams_asymDHPriKeyToHW(r, 24, 0, blob);
    expect(blob.subarray(0, 8)).toEqual(fromHex('18000001 03020100'));
    expect(errorOf(() => bm.HSMBareMetalECCParams_asymDsaSignatureToHW(r, s, 24, point)).code).toBe('BUFFER_TOO_SHORT');
  });

  test('the small helpers compute as their C does', () => {
    const [out, word] = [new Uint8Array(6).fill(9), new Uint32Array(1)];
    const point = (length: number) =>
      bm.HSMBareMetalECCParams_getUncompressedGeneratorPoint(fromHex('0102'), fromHex('0304'), out, 16, length);
    expect([point(4), point(6), toHex(out)]).toEqual([-1, 0, '040201040300']);
    expect(toHex(bm.HSMBareMetalECCParams_reverseMemCpy(out, out, 3))).toBe('010204040300');
    expect([2, 3].map((size) => bm.HSMBareMetalECCParams_bufferMatch(out, fromHex('010203'), size))).toEqual([
      true,
      false,
    ]);
    bm.HSMBareMetalECCParams_asymVectorHeaderFormat(521, 2, 1, 1, word);
    expect(word[0]).toBe(0x12010209);
    const sizes = [
      bm.BITS_TO_BYTES,
      bm.BYTES_TO_BITS,
      bm.HSM_ASYM_DATA_SIZE_B2W,
      bm.HSM_ASYM_DATA_SIZE_B2WB,
      bm.HSM_ASYM_DATA_SIZE_VWB,
    ];
    expect(sizes.map((size) => size(521))).toEqual([66, 4168, 17, 68, 72]);
  });
});
