// The four messages of one handshake from Mbed TLS. They hold no private key, so what can be checked is every proof,
// and round two's generators, on which that round's proofs depend.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as sdk from 'simplelink-ts';
import { Party, type Proof } from '../drivers/ecjpake/fixture';
import { blankKey, bytesOf } from '../drivers/eddsa/fixture';
import { fromHex } from '../support/fixture';
import { BEHAVIORS, keyOf, pattern } from '../support/crypto';
import { CaseSet, type Suite } from './report';

/** Each case's function, who wrote its message, who reads it, and in which round. */
const CASES = [
  ['read_round_one:MBEDTLS_ECJPAKE_CLIENT', 'server', 'client', 1],
  ['read_round_one:MBEDTLS_ECJPAKE_SERVER', 'client', 'server', 1],
  ['read_round_two_cli', 'server', 'client', 2],
  ['read_round_two_srv', 'client', 'server', 2],
] as const;

function proofsIn(message: Uint8Array) {
  const items = [];
  for (let at = 0; at < message.length; at += 1 + message[at]!)
    items.push(message.slice(at + 1, at + 1 + message[at]!));
  const proofs: Proof[] = [];
  while (items.length > 0) proofs.push({ X: items.shift()!, V: items.shift()!, r: items.shift()! });
  return proofs;
}

/** The peer's generator, from the driver. It depends on none of the secrets, so any will do. */
function theirGenerator(party: Party, mine: Proof[], theirs: Proof[]) {
  const operation = sdk.ECJPAKE_OperationRoundTwoGenerateKeys({
    curve: party.curve,
    myPrivateKey2: keyOf(pattern(32, 1)),
    myPrivateV: keyOf(pattern(32, 2)),
    preSharedSecret: keyOf(pattern(8)),
    myPublicKey1: keyOf(mine[0]!.X),
    myPublicKey2: keyOf(mine[1]!.X),
    theirPublicKey1: keyOf(theirs[0]!.X),
    theirPublicKey2: keyOf(theirs[1]!.X),
    theirNewGenerator: blankKey(65),
    myNewGenerator: blankKey(65),
    myCombinedPrivateKey: blankKey(32),
    myCombinedPublicKey: blankKey(65),
    myPublicV: blankKey(65),
  });
  strictEqual(party.run(sdk.ECJPAKE_roundTwoGenerateKeys, operation), 0);
  return bytesOf(operation.theirNewGenerator);
}

export const ecjpakeVectors: Suite = (root) => {
  const set = new CaseSet('ecjpake/test_suite_ecjpake.data');
  const text = readFileSync(join(root, 'vectors/ecjpake/test_suite_ecjpake.data'), 'utf8');
  const roundOne: Record<string, Proof[]> = {};
  // The server's second message begins by naming the curve.
  for (const [, name, hex] of text.matchAll(/^(read_.*):"(?:030017)?(\w*)":.*$/gm)) {
    set.check(name!, () => {
      const [, prover, reader, round] = CASES.find(([known]) => known === name)!;
      const proofs = proofsIn(fromHex(hex!));
      ok(proofs.length === (round === 1 ? 2 : 1));
      if (round === 1) roundOne[prover] = proofs;
      for (const { returnBehavior } of BEHAVIORS) {
        const party = new Party(returnBehavior);
        const generator = round === 1 ? null : theirGenerator(party, roundOne[reader]!, roundOne[prover]!);
        for (const proof of proofs) {
          strictEqual(party.verify(prover, proof, generator), 0);
          strictEqual(party.verify(reader, proof, generator), sdk.ECJPAKE_STATUS_ERROR);
        }
        deepStrictEqual(party.messages, []);
      }
    });
  }
  return [set];
};
