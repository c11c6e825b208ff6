import { createHash } from 'node:crypto';
import { p256, p384, p521 } from '@noble/curves/nist';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { codesOf, errorOf, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BEHAVIORS, BLOCKING, CALLBACK, keyOf, pattern } from '../../support/crypto';
import { toBig, toBytes } from '../../support/pka';
import { blankKey, bytesOf, generation, pkaRamIsBlank } from '../eddsa/fixture';
import { challenge, generatorBytes, Party, type Proof } from './fixture';

const valueOf = (bytes: Uint8Array) => toBig(bytes.toReversed());
const bigEndian = (value: bigint, length = 32) => toBytes(value, length).reverse();
const PASSWORD = Buffer.from('J01NME');

/** One side of an exchange, on a device of its own. */
class Peer extends Party {
  readonly first;

  constructor(
    readonly name: string,
    returnBehavior: sdk.AES_ReturnBehavior,
    curve: sdk.ECCParams_CurveParams,
    private readonly seed: number,
  ) {
    super(returnBehavior, curve);
    this.first = sdk.ECJPAKE_OperationRoundOneGenerateKeys({
      curve,
      myPrivateKey1: this.secret('x1'),
      myPrivateKey2: this.secret('x2'),
      myPrivateV1: this.secret('v1'),
      myPrivateV2: this.secret('v2'),
      myPublicKey1: this.blankPoint(),
      myPublicKey2: this.blankPoint(),
      myPublicV1: this.blankPoint(),
      myPublicV2: this.blankPoint(),
    });
  }

  roundOne() {
    const { first } = this;
    expect(this.run(sdk.ECJPAKE_roundOneGenerateKeys, first)).toBe(0);
    return [
      this.prove(
        generatorBytes(this.curve),
        first.myPrivateKey1,
        first.myPublicKey1,
        first.myPrivateV1,
        first.myPublicV1,
      ),
      this.prove(
        generatorBytes(this.curve),
        first.myPrivateKey2,
        first.myPublicKey2,
        first.myPrivateV2,
        first.myPublicV2,
      ),
    ];
  }

  roundTwo(theirs: Proof[], password: Uint8Array) {
    const { curve, myPrivateKey2, myPublicKey1, myPublicKey2 } = this.first;
    const second = sdk.ECJPAKE_OperationRoundTwoGenerateKeys({
      ...{ curve, myPrivateKey2, myPublicKey1, myPublicKey2 },
      theirPublicKey1: keyOf(theirs[0]!.X),
      theirPublicKey2: keyOf(theirs[1]!.X),
      preSharedSecret: keyOf(password),
      myPrivateV: this.secret('v3'),
      theirNewGenerator: this.blankPoint(),
      myNewGenerator: this.blankPoint(),
      myCombinedPrivateKey: blankKey(this.curve.length),
      myCombinedPublicKey: this.blankPoint(),
      myPublicV: this.blankPoint(),
    });
    expect(this.run(sdk.ECJPAKE_roundTwoGenerateKeys, second)).toBe(0);
    const { myNewGenerator, myCombinedPrivateKey, myCombinedPublicKey, myPrivateV, myPublicV } = second;
    return {
      second,
      proof: this.prove(bytesOf(myNewGenerator), myCombinedPrivateKey, myCombinedPublicKey, myPrivateV, myPublicV),
    };
  }

  finish(second: sdk.ECJPAKE_OperationRoundTwoGenerateKeys, theirs: Proof) {
    const { curve, myCombinedPrivateKey, theirPublicKey2, myPrivateKey2 } = second;
    const last = sdk.ECJPAKE_OperationComputeSharedSecret({
      ...{ curve, myCombinedPrivateKey, theirPublicKey2, myPrivateKey2 },
      theirCombinedPublicKey: keyOf(theirs.X),
      sharedSecret: this.blankPoint(),
    });
    expect(this.run(sdk.ECJPAKE_computeSharedSecret, last)).toBe(0);
    return last;
  }

  private prove(generator: Uint8Array, ...[myPrivateKey, publicKey, myPrivateV, publicV]: (sdk.CryptoKey | null)[]) {
    const { curve } = this;
    const proof = { X: bytesOf(publicKey!), V: bytesOf(publicV!), r: new Uint8Array(curve.length) };
    const hash = challenge(curve.length, generator, proof.V, proof.X, this.name);
    const operation = sdk.ECJPAKE_OperationGenerateZKP({ curve, myPrivateKey, myPrivateV, hash, r: proof.r });
    expect(this.run(sdk.ECJPAKE_generateZKP, operation)).toBe(0);
    return proof;
  }

  private secret(label: string) {
    const { length, order } = this.curve;
    const random = valueOf(
      createHash('shake256', { outputLength: 80 }).update(`${this.seed}${this.name}${label}`).digest(),
    );
    return keyOf(bigEndian(random % toBig(order), length));
  }

  private blankPoint() {
    return blankKey(2 * this.curve.length + 1);
  }
}

function exchange(curve: sdk.ECCParams_CurveParams, seed: number, passwords: Uint8Array[]) {
  const peers = ['client', 'server'].map(
    (name, side) => new Peer(name, BEHAVIORS[(seed + side) % 3]!.returnBehavior, curve, seed),
  );
  const ones = peers.map((peer) => peer.roundOne());
  const twos = peers.map((peer, side) => peer.roundTwo(ones[1 - side]!, passwords[side]!));
  return peers.map((peer, side) => {
    const [prover, { second, proof }, theirs] = [peers[1 - side]!.name, twos[side]!, twos[1 - side]!.proof];
    expect(ones[1 - side]!.map((one) => peer.verify(prover, one))).toEqual([0, 0]);
    expect(peer.verify(prover, theirs, bytesOf(second.theirNewGenerator))).toBe(0);
    const last = peer.finish(second, theirs);
    expect(peer.messages).toEqual([]);
    return { first: peer.first, second, last, proof, ones: ones[side]!, secret: toHex(bytesOf(last.sharedSecret)) };
  });
}

type Side = ReturnType<typeof exchange>[number];

/** RFC 8236's closed form: (x1 + x3) x2 x4 s G. */
function expectedSecret({ Point }: typeof p256, sides: Side[], password: Uint8Array) {
  const [x1, x2, x3, x4] = sides
    .flatMap(({ first }) => [first.myPrivateKey1, first.myPrivateKey2])
    .map((key) => valueOf(bytesOf(key)));
  return Point.BASE.multiply(((x1! + x3!) * x2! * x4! * valueOf(password)) % Point.Fn.ORDER).toHex(false);
}

describe('an exchange between two devices', () => {
  test.each([
    [0, 1],
    [1, 32],
    [2, 256],
  ])("gives both the secret of RFC 8236's formula, with seed %i and a password of %i bytes", (seed, length) => {
    const password = pattern(length, 1);
    const sides = exchange(sdk.ECCParams_NISTP256, seed, [password, password]);
    const expected = expectedSecret(p256, sides, password);
    expect(sides.map(({ secret }) => secret)).toEqual([expected, expected]);
  });

  test.each([
    ['P-384', sdk.ECCParams_NISTP384, p384],
    ['P-521', sdk.ECCParams_NISTP521, p521],
  ])('works on %s, with the longest password', (_, curve, library) => {
    const password = pattern(256, 1);
    const sides = exchange(curve, 1, [password, password]);
    const expected = expectedSecret(library, sides, password);
    expect(sides.map(({ secret }) => secret)).toEqual([expected, expected]);
  });

  test('with different passwords succeeds at every step, and gives different secrets', () => {
    const [client, server] = exchange(sdk.ECCParams_NISTP256, 2, [PASSWORD, Buffer.from('J01NMF')]);
    expect(client!.secret).not.toBe(server!.secret);
  });
});

describe('each operation', () => {
  const { Point } = p256;
  const N = Point.Fn.ORDER;
  const curve = sdk.ECCParams_NISTP256;
  const pointOf = (key: sdk.CryptoKey | null) => Point.fromBytes(bytesOf(key));
  const keyFor = (point: typeof Point.BASE) => keyOf(point.toBytes(false));
  let side: Side;
  beforeAll(() => {
    side = exchange(curve, 0, [PASSWORD, PASSWORD])[0]!;
  });

  const blanks = (...names: string[]) =>
    Object.fromEntries(names.map((name) => [name, blankKey(name.includes('Private') ? 32 : 65)]));
  const proving = () => ({
    curve,
    myPrivateKey: side.first.myPrivateKey1,
    myPrivateV: side.first.myPrivateV1,
    hash: pattern(32),
  });
  /** Each call with valid inputs, and fresh outputs. */
  const CALLS = {
    roundOneGenerateKeys: () => [side.first, blanks('myPublicKey1', 'myPublicKey2', 'myPublicV1', 'myPublicV2')],
    generateZKP: () => [proving(), { r: new Uint8Array(32) }],
    verifyZKP: (party: Party) => [party.verification('client', side.ones[0]!), {}],
    roundTwoGenerateKeys: () => [
      side.second,
      blanks('theirNewGenerator', 'myNewGenerator', 'myCombinedPrivateKey', 'myCombinedPublicKey', 'myPublicV'),
    ],
    computeSharedSecret: () => [side.last, blanks('sharedSecret')],
  };
  type Call = keyof typeof CALLS;
  const NAMES = Object.keys(CALLS) as Call[];

  function prepare(party: Party, call: Call, change: object = {}) {
    const [inputs, outputs] = CALLS[call](party);
    const operation = { ...inputs, ...outputs, ...change };
    const before = JSON.stringify(outputs);
    const start = (handle = party.handle) => sdk[`ECJPAKE_${call}`](handle, operation as never);
    return { operation, start, outputs: outputs!, wroteNothing: () => JSON.stringify(outputs) === before };
  }

  /** Expects a status that writes nothing and wipes the RAM, and gives the diagnostics. */
  function refusal(call: Call, change: object, status: number) {
    const party = new Party();
    const { start, wroteNothing } = prepare(party, call, change);
    expect([start(), wroteNothing()]).toEqual([status, true]);
    party.device.runFor({ ms: 1 });
    expect(pkaRamIsBlank()).toBe(true);
    return party.messages.join('\n');
  }

  test.each(NAMES)('%s calls back with its struct and type, its outputs marked, and the RAM wiped', (call) => {
    const party = new Party();
    const callbackFxn = jest.fn();
    const config = sdk.ECJPAKE_Config({ object: sdk.ECJPAKECC26X2_Object(), hwAttrs: sdk.ECJPAKECC26X2_HWAttrs() });
    const handle = sdk.ECJPAKE_construct(config, sdk.ECJPAKE_Params({ returnBehavior: CALLBACK, callbackFxn }))!;
    const { operation, start, outputs } = prepare(party, call);
    expect(start(handle)).toBe(0);
    party.device.runFor({ seconds: 2 });
    expect(callbackFxn.mock.calls).toEqual([[handle, 0, expect.anything(), NAMES.indexOf(call) + 1]]);
    expect(new Set(Object.values(callbackFxn.mock.calls[0][2]))).toEqual(new Set([operation]));
    expect(Object.values(outputs).filter((key) => key.encoding === sdk.CryptoKey_BLANK_PLAINTEXT)).toEqual([]);
    expect(pkaRamIsBlank()).toBe(true);
  });

  test.each(BEHAVIORS)(
    'a $style call that is cancelled after two of its points writes neither',
    ({ returnBehavior }) => {
      const party = new Party(returnBehavior);
      const { start, wroteNothing } = prepare(party, 'roundOneGenerateKeys');
      expect(sdk.ECJPAKE_cancelOperation(party.handle)).toBe(sdk.ECJPAKE_STATUS_ERROR);
      sdk.ClockP_start(
        sdk.ClockP_create(() => sdk.ECJPAKE_cancelOperation(party.handle), ON_CC27XX ? 40_000 : 27_000, null),
      );
      expect([party.outcome(start), wroteNothing(), pkaRamIsBlank()]).toEqual([
        sdk.ECJPAKE_STATUS_CANCELED,
        true,
        true,
      ]);
      expect(party.outcome(start)).toBe(0);
    },
  );

  test('close cancels, says so, and writes nothing', () => {
    const party = new Party(CALLBACK);
    const { start, wroteNothing } = prepare(party, 'roundOneGenerateKeys');
    start();
    sdk.ECJPAKE_close(party.handle);
    party.device.runFor({ seconds: 1 });
    expect([party.statuses, codesOf(party.device), wroteNothing()]).toEqual([
      [sdk.ECJPAKE_STATUS_CANCELED],
      ['CLOSED_WHILE_BUSY'],
      true,
    ]);
  });

  test.each([
    ...BEHAVIORS.map((behavior) => ({ ...behavior, timeout: 100, status: sdk.ECJPAKE_STATUS_RESOURCE_UNAVAILABLE })),
    { style: 'blocking', returnBehavior: BLOCKING, timeout: 50_000, status: 0 } as const,
  ])(
    'while EDDSA runs, a $style call with a timeout of $timeout gives $status',
    ({ returnBehavior, timeout, status }) => {
      const party = new Party(returnBehavior, curve, timeout);
      sdk.EDDSA_init();
      const other = sdk.EDDSA_open(0, sdk.EDDSA_Params({ returnBehavior: CALLBACK, callbackFxn: () => undefined }))!;
      sdk.EDDSA_generatePublicKey(other, generation(pattern(32)));
      expect(party.outcome(prepare(party, 'generateZKP').start)).toBe(status);
    },
  );

  test('a response is v - x h, for any numbers', () => {
    const scalars = fc.bigInt(1n, N - 1n);
    const party = new Party();
    const property = fc.property(scalars, scalars, fc.bigInt(0n, 2n ** 256n - 1n), (x, v, h) => {
      const [myPrivateKey, myPrivateV, r] = [keyOf(bigEndian(x)), keyOf(bigEndian(v)), new Uint8Array(32)];
      expect(party.run(sdk.ECJPAKE_generateZKP, { curve, myPrivateKey, myPrivateV, hash: bigEndian(h), r })).toBe(0);
      expect(valueOf(r)).toBe((((v - x * h) % N) + N) % N);
    });
    fc.assert(property, {
      numRuns: 15,
      examples: [
        [1n, 5n, 5n],
        [N - 1n, 1n, 0n],
        [1n, N - 1n, N],
      ],
    });
    expect(party.messages).toEqual([]);
  });

  test.each(['X', 'V', 'r'] as const)("a proof with another's %s does not hold, and needs no advice", (part) => {
    const party = new Party(CALLBACK);
    expect(party.verify('client', { ...side.ones[0]!, [part]: side.ones[1]![part] })).toBe(sdk.ECJPAKE_STATUS_ERROR);
    expect(party.messages).toEqual([]);
  });

  test('a proof does not hold with V negated, a response of 0, or the wrong generator', () => {
    const negated = keyFor(Point.fromBytes(side.ones[0]!.V).negate());
    for (const change of [
      { theirPublicV: negated },
      { r: bigEndian(0n) },
      { theirGenerator: side.second.myNewGenerator },
    ]) {
      expect(refusal('verifyZKP', change, sdk.ECJPAKE_STATUS_ERROR)).toBe('');
    }
  });

  test.each([0n, N])('a hash of %s proves nothing, though the equation holds', (hash) => {
    const change = { hash: bigEndian(hash), r: bigEndian(1n), theirPublicV: keyFor(Point.BASE) };
    expect(refusal('verifyZKP', change, sdk.ECJPAKE_STATUS_ERROR)).toMatch(/proves nothing/);
  });

  test.each(['r', 'hash'] as const)('a proof whose %s is reversed gets advice', (name) => {
    const given = new Party().verification('client', side.ones[0]!)[name]!;
    expect(refusal('verifyZKP', { [name]: given.toReversed() }, sdk.ECJPAKE_STATUS_ERROR)).toMatch(`${name} reversed`);
  });

  const BASE = Point.BASE.toBytes(false);
  const LITTLE_ENDIAN = keyOf(Uint8Array.of(4, ...BASE.slice(1, 33).reverse(), ...BASE.slice(33).reverse()));

  test('a V that is little-endian gets advice', () => {
    expect(refusal('verifyZKP', { theirPublicV: LITTLE_ENDIAN }, sdk.ECJPAKE_STATUS_ERROR)).toMatch(
      /theirPublicV.*reversed/,
    );
  });

  test.each([
    ['verifyZKP', 'theirPublicKey'],
    ['verifyZKP', 'theirGenerator'],
    ['roundTwoGenerateKeys', 'myPublicKey1'],
    ['roundTwoGenerateKeys', 'myPublicKey2'],
    ['roundTwoGenerateKeys', 'theirPublicKey1'],
    ['roundTwoGenerateKeys', 'theirPublicKey2'],
    ['computeSharedSecret', 'theirCombinedPublicKey'],
    ['computeSharedSecret', 'theirPublicKey2'],
  ] as const)('%s validates %s', (call, name) => {
    const cases = [
      [keyOf(BASE.with(64, 0)), sdk.ECJPAKE_STATUS_PUBLIC_KEY_NOT_ON_CURVE, 'is not a point'],
      [keyOf(new Uint8Array(65).with(0, 4)), sdk.ECJPAKE_STATUS_PUBLIC_KEY_NOT_ON_CURVE, 'is not a point'],
      [LITTLE_ENDIAN, sdk.ECJPAKE_STATUS_PUBLIC_KEY_NOT_ON_CURVE, 'would be valid with the bytes of each coordinate'],
      [keyOf(BASE.slice().fill(0xff, 33)), sdk.ECJPAKE_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME, 'is not a point'],
      [keyOf(BASE.slice(1)), sdk.ECJPAKE_STATUS_INVALID_PUBLIC_KEY, 'would be valid with the 0x04 prefix'],
      [blankKey(65), sdk.ECJPAKE_STATUS_INVALID_PUBLIC_KEY, 'must be 65 bytes'],
      [sdk.CryptoKey(), sdk.ECJPAKE_STATUS_ERROR, 'is not a plaintext key'],
    ] as const;
    for (const [key, status, advice] of cases)
      expect(refusal(call, { [name]: key }, status)).toMatch(`${name} ${advice}`);
  });

  test.each([
    ['roundOneGenerateKeys', 'myPrivateKey1'],
    ['roundOneGenerateKeys', 'myPrivateKey2'],
    ['roundOneGenerateKeys', 'myPrivateV1'],
    ['roundOneGenerateKeys', 'myPrivateV2'],
    ['generateZKP', 'myPrivateKey'],
    ['generateZKP', 'myPrivateV'],
    ['roundTwoGenerateKeys', 'myPrivateKey2'],
    ['roundTwoGenerateKeys', 'myPrivateV'],
    ['computeSharedSecret', 'myCombinedPrivateKey'],
    ['computeSharedSecret', 'myPrivateKey2'],
  ] as const)('%s rejects a %s that is 0, the order or too short', (call, name) => {
    const status = name.startsWith('myPrivateV')
      ? sdk.ECJPAKE_STATUS_INVALID_PRIVATE_V
      : sdk.ECJPAKE_STATUS_INVALID_PRIVATE_KEY;
    for (const bytes of [bigEndian(0n), bigEndian(N), pattern(31)])
      expect(refusal(call, { [name]: keyOf(bytes) }, status)).toMatch(name);
  });

  test.each([new Uint8Array(), new Uint8Array(8), bigEndian(N), pattern(257)])(
    'a password that is empty, 0 or too long is rejected (%#)',
    (bytes) => {
      const status = sdk.ECJPAKE_STATUS_INVALID_PRIVATE_KEY;
      expect(refusal('roundTwoGenerateKeys', { preSharedSecret: keyOf(bytes) }, status)).toMatch('preSharedSecret');
    },
  );

  test('points that cancel to infinity are rejected', () => {
    const { myPublicKey1, myPublicKey2, theirPublicKey2, myCombinedPrivateKey } = side.second;
    for (const other of [myPublicKey2, theirPublicKey2]) {
      const theirPublicKey1 = keyFor(pointOf(myPublicKey1).add(pointOf(other)).negate());
      refusal('roundTwoGenerateKeys', { theirPublicKey1 }, sdk.ECJPAKE_STATUS_ERROR);
    }
    const theirCombinedPublicKey = keyFor(pointOf(theirPublicKey2).multiply(valueOf(bytesOf(myCombinedPrivateKey))));
    refusal('computeSharedSecret', { theirCombinedPublicKey }, sdk.ECJPAKE_STATUS_ERROR);
  });

  test('an output of the wrong length, and a curve of another form, are rejected', () => {
    expect(
      refusal('computeSharedSecret', { sharedSecret: blankKey(64) }, sdk.ECJPAKE_STATUS_INVALID_PUBLIC_KEY),
    ).toMatch('65 bytes');
    for (const other of [sdk.ECCParams_Curve25519, sdk.ECCParams_Ed25519, sdk.ECCParams_Wei25519]) {
      expect(refusal('generateZKP', { curve: other }, sdk.ECJPAKE_STATUS_ERROR)).toMatch('Weierstrass');
    }
  });

  test("a peer's point may be in a key that is still marked blank", () => {
    const party = new Party();
    const theirPublicKey = blankKey(65);
    bytesOf(theirPublicKey).set(side.ones[0]!.X);
    expect(prepare(party, 'verifyZKP', { theirPublicKey }).start()).toBe(0);
  });

  test.each(NAMES)('%s throws for any member that is missing or a string, before it writes a register', (call) => {
    const party = new Party();
    const onWrite = jest.fn();
    party.device.onRegisterWrite(onWrite);
    for (const name of Object.keys(prepare(party, call).operation)) {
      for (const value of [undefined, 'text'])
        expect(errorOf(prepare(party, call, { [name]: value }).start).message).toContain(name);
    }
    expect(onWrite).not.toHaveBeenCalled();
  });
});
