import { createHash, createPrivateKey, createPublicKey, sign, verify } from 'node:crypto';
import { ed25519, ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { codesOf, errorOf, fromHex, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BEHAVIORS, keyOf, pattern } from '../../support/crypto';
import { toBig, toBytes } from '../../support/pka';
import { blankKey, bytesOf, generation, signatureOf, Signer, signing, verification } from './fixture';

const { Point } = ed25519;
const [P, L] = [Point.Fp.ORDER, Point.Fn.ORDER];

function nodeKeys(seed: Uint8Array) {
  const key = Buffer.concat([fromHex('302e020100300506032b657004220420'), seed]);
  const secret = createPrivateKey({ key, format: 'der', type: 'pkcs8' });
  const spki = createPublicKey(secret).export({ format: 'der', type: 'spki' });
  return { secret, spki, publicKey: Uint8Array.from(spki.subarray(-32)) };
}

function nodeVerifies(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array) {
  const key = Buffer.concat([fromHex('302a300506032b6570032100'), publicKey]);
  return verify(null, message, { key, format: 'der', type: 'spki' }, signature);
}

const [SEED, MESSAGE] = [pattern(32, 9), pattern(50)];
const { secret: SECRET, publicKey: PUBLIC, spki: SPKI } = nodeKeys(SEED);
const SIGNATURE = Uint8Array.from(sign(null, MESSAGE, SECRET));
const [R, S] = [SIGNATURE.slice(0, 32), SIGNATURE.slice(32)];
const joined = (...parts: Uint8Array[]) => Uint8Array.from(Buffer.concat(parts));

/** Section 7.1: tests 1, 2 and 3. */
const RFC_8032 = [
  [
    '9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60',
    'd75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a',
    '',
    'e5564300c360ac729086e2cc806e828a84877f1eb8e5d974d873e065224901555fb8821590a33bacc61e39701cf9b46bd25bf5f0595bbe24655141438e7a100b',
  ],
  [
    '4ccd089b28ff96da9db6c346ec114e0f5b8a319f35aba624da8cf6ed4fb8a6fb',
    '3d4017c3e843895a92b70aa74d1b7ebc9c982ccf2ec4968cc0cd55f12af4660c',
    '72',
    '92a009a9f0d4cab8720e820b5f642540a2b27b5416503f8fb3762223ebdb69da085ac1e43e15996e458f3613d0f11d8c387b2eaeb4302aeeb00d291612bb0c00',
  ],
  [
    'c5aa8df43f9f837bedb7442f31dcb7b166d38535076f094b85ce3a2e0b4458f7',
    'fc51cd8e6218a1a38da47ed00230f0580816ed13ba3303ac5deb911548908025',
    'af82',
    '6291d657deec24024827e69c3abe01a30ce548a284743a445e3680d7db5ac3ac18ff9b538d16f290ae67f760984dc6594a7c15e9716ed28dc027beceea1ec40a',
  ],
] as const;

describe('results', () => {
  test.each(BEHAVIORS)("RFC 8032's answers come out with the $style behaviour", ({ returnBehavior }) => {
    const signer = new Signer(returnBehavior);
    for (const [seed, publicKey, message, signature] of RFC_8032) {
      const [keys, operation] = [
        generation(fromHex(seed)),
        signing(fromHex(seed), fromHex(publicKey), fromHex(message)),
      ];
      expect([signer.generate(keys), signer.sign(operation)]).toEqual([0, 0]);
      expect([toHex(bytesOf(keys.myPublicKey)), toHex(signatureOf(operation))]).toEqual([publicKey, signature]);
      expect(keys.myPublicKey!.encoding).toBe(sdk.CryptoKey_PLAINTEXT);
      expect(signer.verify(fromHex(publicKey), fromHex(message), fromHex(signature))).toBe(0);
    }
    // The first message is empty.
    expect(signer.messages).toEqual(Array(ON_CC27XX ? 2 : 0).fill(expect.stringContaining('returns -34')));
  });

  test('signatures go both ways with node:crypto, and no changed bit gets through', () => {
    const seeds = fc.uint8Array({ minLength: 32, maxLength: 32 });
    const messages = fc.uint8Array({ maxLength: 300, size: 'max' });
    const property = fc.property(
      seeds,
      messages,
      fc.nat(),
      fc.constantFrom(...BEHAVIORS),
      (seed, message, bit, how) => {
        const signer = new Signer(how.returnBehavior);
        const { secret, publicKey } = nodeKeys(seed);
        const [keys, operation] = [generation(seed), signing(seed, publicKey, message)];
        expect([signer.generate(keys), signer.sign(operation)]).toEqual([0, 0]);
        expect(bytesOf(keys.myPublicKey)).toEqual(publicKey);
        expect(nodeVerifies(publicKey, message, signatureOf(operation))).toBe(true);
        expect(signer.verify(publicKey, message, sign(null, message, secret))).toBe(0);
        expect(signer.messages).toEqual([]);

        const all = joined(publicKey, signatureOf(operation), message);
        all[(bit >> 3) % all.length]! ^= 1 << (bit & 7);
        expect(signer.verify(all.subarray(0, 32), all.subarray(96), all.subarray(32, 96))).toBeLessThan(0);
      },
    );
    fc.assert(property, { numRuns: 6 });
  });

  test.each([64, 96, 192, 131_072 - 64, 131_072])(
    'a message of %i bytes is signed as node:crypto signs it',
    (length) => {
      const [signer, message] = [new Signer(), pattern(length)];
      const operation = signing(SEED, PUBLIC, message);
      expect(signer.sign(operation)).toBe(0);
      expect(toHex(signatureOf(operation))).toBe(toHex(sign(null, message, SECRET)));
      expect(signer.messages).toEqual([]);
    },
  );

  test('an empty message may be null', () => {
    const operation = { ...signing(SEED, PUBLIC, new Uint8Array()), preHashedMessage: null };
    expect(new Signer().sign(operation)).toBe(0);
    expect(toHex(signatureOf(operation))).toBe(toHex(sign(null, Buffer.alloc(0), SECRET)));
  });

  test('a signature may be written over its own message, and touches only 32 bytes of each buffer', () => {
    const buffer = joined(MESSAGE, new Uint8Array(20).fill(0xee));
    const operation = { ...signing(SEED, PUBLIC, buffer.subarray(0, 50)), R: buffer, S: buffer.subarray(32) };
    expect(new Signer().sign(operation)).toBe(0);
    expect(buffer).toEqual(joined(SIGNATURE, new Uint8Array(6).fill(0xee)));
  });
});

describe('verification of odd values', () => {
  const challenge = (...parts: Uint8Array[]) =>
    toBig(
      createHash('sha512')
        .update(joined(...parts))
        .digest(),
    ) % L;

  test.each([
    ['S plus the order', toBig(S) + L, sdk.EDDSA_STATUS_S_LARGER_THAN_ORDER],
    ['the order', L, sdk.EDDSA_STATUS_S_LARGER_THAN_ORDER],
    ['all ones', 2n ** 256n - 1n, sdk.EDDSA_STATUS_S_LARGER_THAN_ORDER],
    ['the order less 1', L - 1n, sdk.EDDSA_STATUS_ERROR],
    ['0', 0n, sdk.EDDSA_STATUS_ERROR],
  ])('%s is rejected as S', (_, value, status) => {
    const signer = new Signer();
    expect(signer.verify(PUBLIC, MESSAGE, joined(R, toBytes(value, 32)))).toBe(status);
    expect(signer.messages).toEqual([]);
  });

  test('S is checked before the key', () => {
    const status = new Signer().verify(toBytes(2n, 32), MESSAGE, joined(R, toBytes(L, 32)));
    expect(status).toBe(sdk.EDDSA_STATUS_S_LARGER_THAN_ORDER);
  });

  test('a small y is a key just if it decompresses, and never with the prime added', () => {
    const signer = new Signer();
    const decompresses = (y: bigint) => {
      try {
        return !Point.fromBytes(toBytes(y, 32)).isSmallOrder();
      } catch {
        return false;
      }
    };
    for (let y = 0n; y < 19n; y++) {
      const expected = decompresses(y) ? sdk.EDDSA_STATUS_ERROR : sdk.EDDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE;
      expect(signer.verify(toBytes(y, 32), MESSAGE, SIGNATURE)).toBe(expected);
      expect(signer.verify(toBytes(y + P, 32), MESSAGE, SIGNATURE)).toBe(sdk.EDDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE);
    }
  });

  test.each(ED25519_TORSION_SUBGROUP)('the key %s, of small order, is rejected with either sign', (hex) => {
    const [signer, key] = [new Signer(), fromHex(hex)];
    // This holds whenever the challenge is a multiple of the key's order.
    const forgery = joined(Point.BASE.toBytes(), toBytes(1n, 32));
    for (const encoding of [key, key.with(31, key[31]! ^ 0x80)]) {
      expect(signer.verify(encoding, MESSAGE, forgery)).toBe(sdk.EDDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE);
    }
    expect(codesOf(signer.device)).toContain('CALL_FAILED');
  });

  test.each(ED25519_TORSION_SUBGROUP.slice(1))(
    'with %s added to the key, the verdicts are those of node:crypto',
    (hex) => {
      const [signer, a, r] = [new Signer(), 0x1234_5678_9abcn, 0xfeed_f00dn];
      const key = Point.BASE.multiply(a).add(Point.fromHex(hex)).toBytes();
      const commitment = Point.BASE.multiply(r).toBytes();
      const seen = new Set<boolean>();
      for (let count = 0; seen.size < 2; count++) {
        const message = Uint8Array.of(count);
        const signature = joined(commitment, toBytes((r + challenge(commitment, key, message) * a) % L, 32));
        const valid = nodeVerifies(key, message, signature);
        if (!seen.has(valid)) expect(signer.verify(key, message, signature)).toBe(valid ? 0 : sdk.EDDSA_STATUS_ERROR);
        seen.add(valid);
      }
      expect(signer.messages).toEqual([]);
    },
  );

  test.each([
    ['the neutral element', 1n],
    ['the neutral element, with the prime added', P + 1n],
    ['the point of order two', P - 1n],
    ['no point', 2n],
  ])('an R that is %s is rejected, even from the holder of the key', (_, y) => {
    const [a, commitment] = [0xabcdefn, toBytes(y, 32)];
    const honest = Point.BASE.multiply(a);
    for (const key of [honest.toBytes(), honest.add(Point.fromBytes(toBytes(P - 1n, 32))).toBytes()]) {
      // An odd challenge keeps the second key's part of order two in the sum.
      const messages = Array.from({ length: 64 }, (_, count) => Uint8Array.of(count));
      const message = messages.find((candidate) => challenge(commitment, key, candidate) % 2n === 1n)!;
      const response = toBytes((challenge(commitment, key, message) * a) % L, 32);
      expect(new Signer().verify(key, message, joined(commitment, response))).toBe(sdk.EDDSA_STATUS_ERROR);
    }
  });
});

describe('advice', () => {
  test.each([
    ['the bytes of theirPublicKey reversed', PUBLIC.toReversed(), SIGNATURE],
    ['the bytes of R and of S reversed', PUBLIC, joined(R.toReversed(), S.toReversed())],
    ['the bytes of R reversed', PUBLIC, joined(R.toReversed(), S)],
    ['the bytes of S reversed', PUBLIC, joined(R, S.toReversed())],
    ['all its bytes reversed, R and S as one', PUBLIC, SIGNATURE.toReversed()],
    ['R and S swapped', PUBLIC, joined(S, R)],
    ['R and S swapped, and with the bytes of theirPublicKey reversed', PUBLIC.toReversed(), joined(S, R)],
  ])('a rejection says that the signature would be valid with %s', (mend, key, signature) => {
    const signer = new Signer();
    const status = signer.verify(key, MESSAGE, signature);
    expect(status).toBeLessThan(0);
    expect(signer.messages).toEqual([`EDDSA_verify returned ${status}: the signature would be valid with ${mend}.`]);
  });

  test.each([
    [/without its 0x04 prefix/, joined(Uint8Array.of(4), PUBLIC)],
    [/DER/, SPKI],
  ])('a public key of the wrong size is explained: %s', (advice, key) => {
    const signer = new Signer();
    expect(signer.verify(key, MESSAGE, SIGNATURE)).toBe(sdk.EDDSA_STATUS_INVALID_PUBLIC_KEY_SIZE);
    expect(signer.messages).toEqual([expect.stringMatching(advice)]);
  });

  test.each([
    [/pass its first 32/, joined(SEED, PUBLIC)],
    [/DER/, SECRET.export({ format: 'der', type: 'pkcs8' })],
  ])('a private key of the wrong size is explained: %s', (advice, key) => {
    const signer = new Signer();
    expect(signer.sign(signing(key, PUBLIC, MESSAGE))).toBe(sdk.EDDSA_STATUS_INVALID_PRIVATE_KEY_SIZE);
    expect(signer.messages).toEqual([expect.stringMatching(advice)]);
  });

  test.each([
    [/EDDSA_generatePublicKey/, new Uint8Array(32)],
    [/Reverse its bytes/, PUBLIC.toReversed()],
  ])('signing under the wrong public key succeeds, unless on the HSM, and gets advice: %s', (advice, key) => {
    const signer = new Signer();
    expect(signer.sign(signing(SEED, key, MESSAGE))).toBe(ON_CC27XX ? sdk.EDDSA_STATUS_KEY_ID_PARAM_MISMATCH : 0);
    expect(signer.messages).toEqual([expect.stringMatching(advice)]);
  });
});

describe('arguments', () => {
  type Row = [string, object, number];
  test.each<Row>([
    [
      'both keys short',
      { myPrivateKey: blankKey(31), myPublicKey: blankKey(31) },
      sdk.EDDSA_STATUS_INVALID_PRIVATE_KEY_SIZE,
    ],
    ['a long public key', { myPublicKey: blankKey(64) }, sdk.EDDSA_STATUS_INVALID_PUBLIC_KEY_SIZE],
    ['an uninitialised key', { myPrivateKey: sdk.CryptoKey() }, sdk.EDDSA_STATUS_ERROR],
    ...(ON_CC27XX ? [] : [['Curve25519', { curve: sdk.ECCParams_Curve25519 }, sdk.EDDSA_STATUS_ERROR] as Row]),
  ])('an operation with %s is rejected at once', (_, change, status) => {
    const signer = new Signer(sdk.EDDSA_RETURN_BEHAVIOR_CALLBACK);
    expect(sdk.EDDSA_generatePublicKey(signer.handle, { ...generation(SEED), ...change })).toBe(status);
    expect(sdk.EDDSA_sign(signer.handle, { ...signing(SEED, PUBLIC, MESSAGE), ...change })).toBe(status);
    signer.device.runFor({ seconds: 1 });
    expect(signer.statuses).toEqual([]);
  });

  test.each([
    [{ R: R.subarray(1) }, sdk.EDDSA_STATUS_INVALID_R_SIZE],
    [{ S: S.subarray(1) }, sdk.EDDSA_STATUS_INVALID_S_SIZE],
  ])('a short half of a signature has its own status (%#)', (change, status) => {
    const operation = { ...verification(PUBLIC, MESSAGE, SIGNATURE), ...change };
    expect(sdk.EDDSA_verify(new Signer().handle, operation)).toBe(status);
  });

  test.each([
    ['curve', ON_CC27XX ? 'Ed25519' : null],
    ['myPrivateKey', SEED],
    ['myPublicKey', null],
    ['myPublicKey', { ...keyOf(PUBLIC), u: { plaintext: { keyMaterial: R.subarray(1), keyLength: 32 } } }],
    ['preHashedMessage', 'text'],
    ['preHashedMessage', null],
    ['preHashedMessage', new Uint8Array(49)],
    ['preHashedMessageLength', NaN],
    ['preHashedMessageLength', -1],
    ['R', [...R]],
    ['S', new Uint8Array(31)],
  ])('a bad %s throws before any register is written (%#)', (name, value) => {
    const signer = new Signer();
    const onWrite = jest.fn();
    signer.device.onRegisterWrite(onWrite);
    expect(errorOf(() => signer.sign({ ...signing(SEED, PUBLIC, MESSAGE), [name]: value })).message).toContain(name);
    expect(onWrite).not.toHaveBeenCalled();
  });

  test('the init functions empty their structs', () => {
    const structs = [
      generation(SEED),
      signing(SEED, PUBLIC, MESSAGE),
      verification(PUBLIC, MESSAGE, SIGNATURE),
    ] as const;
    sdk.EDDSA_OperationGeneratePublicKey_init(structs[0]);
    sdk.EDDSA_OperationSign_init(structs[1]);
    sdk.EDDSA_OperationVerify_init(structs[2]);
    expect(structs.flatMap(Object.values).filter(Boolean)).toEqual([]);
  });
});
