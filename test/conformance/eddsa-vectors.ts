// The Ed25519 authors' known answers, each through all three operations, and once more with one bit wrong.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EDDSA_STATUS_ERROR } from 'simplelink-ts';
import { bytesOf, generation, signatureOf, Signer, signing } from '../drivers/eddsa/fixture';
import { ON_CC27XX } from '../support/chip';
import { fromHex } from '../support/fixture';
import { BEHAVIORS } from '../support/crypto';
import { CaseSet, type Suite } from './report';

export const eddsaVectors: Suite = (root) => {
  const set = new CaseSet('ed25519/sign.input');
  const lines = readFileSync(join(root, 'vectors/ed25519/sign.input'), 'utf8').trim().split('\n');
  for (const [index, line] of lines.entries()) {
    const { style, returnBehavior } = BEHAVIORS[index % BEHAVIORS.length]!;
    set.check(`line ${index + 1} (${style})`, () => {
      // The first field ends in the public key, and the last in the message.
      const [pair, publicKey, message, signed] = line.split(':').map(fromHex);
      const [privateKey, signature] = [pair!.slice(0, 32), signed!.slice(0, 64)];
      const signer = new Signer(returnBehavior);

      const keys = generation(privateKey);
      strictEqual(signer.generate(keys), 0);
      deepStrictEqual(bytesOf(keys.myPublicKey), publicKey);
      const operation = signing(privateKey, publicKey!, message!);
      strictEqual(signer.sign(operation), 0);
      deepStrictEqual(signatureOf(operation), signature);
      strictEqual(signer.verify(publicKey!, message!, signature), 0);
      signature[index % 63]! ^= 1 << (index % 8);
      strictEqual(signer.verify(publicKey!, message!, signature), EDDSA_STATUS_ERROR);
      // TI's driver for the CC27xx rejects an empty message, so the two calls that succeed say so.
      const warned = signer.messages.map((text) => text.includes('returns -34'));
      deepStrictEqual(warned, ON_CC27XX && message!.length === 0 ? [true, true] : []);
    });
  }
  return [set];
};
