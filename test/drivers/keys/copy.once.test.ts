import fc from 'fast-check';
import { ref, type Device } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import {
  attributes,
  attributesOf,
  COPY,
  EXPORT,
  HMAC,
  importKey,
  OK,
  read,
  restart,
  secret,
  start,
  type Wanted,
} from './fixture';

const { PSA_ERROR_INVALID_ARGUMENT: INVALID, PSA_KEY_USAGE_ENCRYPT: ENCRYPT, PSA_KEY_USAGE_DECRYPT: DECRYPT } = psa;
const { PSA_KEY_TYPE_AES: AES, PSA_ALG_CCM: CCM, PSA_ALG_GCM: GCM, PSA_ALG_CMAC: CMAC, PSA_ALG_CTR: CTR } = psa;
const { PSA_ALG_TRUNCATED_MAC: mac, PSA_ALG_AT_LEAST_THIS_LENGTH_MAC: macFrom } = psa;
const { PSA_ALG_AEAD_WITH_SHORTENED_TAG: tag, PSA_ALG_AEAD_WITH_AT_LEAST_THIS_LENGTH_TAG: tagFrom } = psa;
const { PSA_ALG_ANY_HASH: ANY, PSA_ALG_SHA_256: SHA_256, PSA_ALG_ECDSA: ecdsa } = psa;

let device: Device;
beforeEach(() => {
  device = start();
});

function copy(source: psa.AnyKeyId, wanted: Wanted) {
  const key = ref(psa.mbedtls_svc_key_id_make(1, 9));
  return { status: psa.psa_copy_key(source, attributes({ type: 0, ...wanted }), key), key: key.value };
}

test('a key without the flag cannot be copied', () => {
  expect(copy(importKey(), {})).toMatchObject({ status: psa.PSA_ERROR_NOT_PERMITTED, key: { key_id: 0 } });
});

test('usage flags intersect, so a copy cannot be made exportable', () => {
  const { key } = copy(importKey({ usage: COPY | ENCRYPT | DECRYPT }), { usage: EXPORT | ENCRYPT });
  expect([attributesOf(key).usage, read(key)]).toEqual([ENCRYPT, psa.PSA_ERROR_NOT_PERMITTED]);
});

test.each([
  ['the same algorithm', AES, CTR, CTR, CTR],
  ['two algorithms', AES, CTR, CCM, null],
  ['an algorithm and none', AES, CTR, 0, 0],
  ['any hash and one', AES, ecdsa(ANY), ecdsa(SHA_256), ecdsa(SHA_256)],
  ['any hash twice', AES, ecdsa(ANY), ecdsa(ANY), ecdsa(ANY)],
  ['any hash in another scheme', AES, ecdsa(ANY), psa.PSA_ALG_DETERMINISTIC_ECDSA(SHA_256), null],
  ['any hash, which OAEP does not know', AES, psa.PSA_ALG_RSA_OAEP(ANY), psa.PSA_ALG_RSA_OAEP(SHA_256), null],
  ['two least tag lengths', AES, tagFrom(CCM, 4), tagFrom(CCM, 8), tagFrom(CCM, 8)],
  ['a tag that is long enough', AES, tagFrom(CCM, 8), tag(CCM, 8), tag(CCM, 8)],
  ['a tag that is too short', AES, tagFrom(CCM, 8), tag(CCM, 6), null],
  ['a tag of another mode', AES, tagFrom(CCM, 8), GCM, null],
  ['a full MAC and a least length', psa.PSA_KEY_TYPE_HMAC, macFrom(HMAC, 20), HMAC, HMAC],
  ['a MAC that is too short', psa.PSA_KEY_TYPE_HMAC, macFrom(HMAC, 20), mac(HMAC, 16), null],
  ['two spellings of a full MAC', AES, CMAC, mac(CMAC, 16), mac(CMAC, 16)],
])('policies resolve either way round: %s', (_, type, first, second, expected) => {
  for (const [from, to] of [
    [first, second],
    [second, first],
  ]) {
    const { status, key } = copy(importKey({ type, usage: COPY, alg: from }), { alg: to });
    expect(status === OK ? attributesOf(key).alg : status).toBe(expected ?? INVALID);
  }
});

test("a type or size must be the source's, or 0", () => {
  const source = importKey({ type: AES, usage: COPY });
  const wanted = [{}, { type: AES, bits: 256 }, { type: psa.PSA_KEY_TYPE_HMAC }, { bits: 128 }];
  expect(wanted.map((each) => copy(source, each).status)).toEqual([OK, OK, INVALID, INVALID]);
});

test('a copy takes its own lifetime, id and owner, and outlives its source', () => {
  const source = importKey({ usage: COPY | EXPORT });
  const { key } = copy(source, { id: 4, owner: 7 });
  psa.psa_destroy_key(source);
  expect([key, read(key)]).toEqual([{ key_id: 4, owner: 7 }, secret(0)]);
  restart(device);
  expect(read(key)).toEqual(secret(0));
});

test('a copy never replaces a key, its source included', () => {
  const [source] = [importKey({ id: 1, usage: COPY | EXPORT }), importKey({ id: 2 })];
  for (const id of [1, 2]) {
    expect([copy(source, { id }).status, read(id)]).toEqual([psa.PSA_ERROR_ALREADY_EXISTS, secret(id)]);
  }
});

test('a copy can do exactly what both policies allow, so it never gains a right', () => {
  const lengths = [8, 12, 16];
  const macs = [CMAC, ...lengths.map((n) => mac(CMAC, n))];
  const aeads = lengths.flatMap((n) => [tag(CCM, n), tag(GCM, n)]);
  const wildcards = lengths.flatMap((n) => [macFrom(CMAC, n), tagFrom(CCM, n), tagFrom(GCM, n)]);
  const flags = [EXPORT, COPY, ENCRYPT, DECRYPT, psa.PSA_KEY_USAGE_SIGN_HASH, psa.PSA_KEY_USAGE_VERIFY_MESSAGE];
  const policy = fc.record({
    usage: fc.subarray(flags).map((some) => some.reduce((all, flag) => all | flag, 0)),
    alg: fc.constantFrom(0, ...macs, ...aeads, ...wildcards, ...wildcards),
  });

  /** What a key is allowed to do, found by trying. */
  const rightsOf = (key: psa.AnyKeyId) => {
    const statuses: Record<string, unknown> = { export: read(key) };
    const [signing, sealing] = [psa.psa_mac_operation_init(), psa.psa_aead_operation_init()];
    for (const alg of macs) {
      for (const setup of [psa.psa_mac_sign_setup, psa.psa_mac_verify_setup]) {
        statuses[`${setup.name} ${alg}`] = setup(signing, key, alg);
        psa.psa_mac_abort(signing);
      }
    }
    for (const alg of aeads) {
      for (const setup of [psa.psa_aead_encrypt_setup, psa.psa_aead_decrypt_setup]) {
        statuses[`${setup.name} ${alg}`] = setup(sealing, key, alg);
        psa.psa_aead_abort(sealing);
      }
    }
    const second = copy(key, {});
    psa.psa_destroy_key(second.key);
    return Object.entries({ ...statuses, copy: second.status }).flatMap(([right, status]) =>
      status === psa.PSA_ERROR_NOT_PERMITTED ? [] : [right],
    );
  };

  let withAlgorithms = 0;
  fc.assert(
    fc.property(policy, policy, (from, to) => {
      const source = importKey({ type: AES, alg: from.alg, usage: from.usage | COPY });
      const asked = importKey({ type: AES, ...to });
      const ofSource = rightsOf(source);
      const both = rightsOf(asked).filter((right) => ofSource.includes(right));
      const { status, key } = copy(source, to);
      const needsAlgorithm = both.some((right) => right.startsWith('psa_'));
      if (status === OK) expect(rightsOf(key)).toEqual(both);
      else expect([status, needsAlgorithm]).toEqual([INVALID, false]);
      withAlgorithms += Number(needsAlgorithm);
      for (const each of [source, asked, key]) psa.psa_destroy_key(each);
    }),
    { numRuns: 200 },
  );
  expect(withAlgorithms).toBeGreaterThan(5);
});
