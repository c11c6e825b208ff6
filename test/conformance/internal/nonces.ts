// NIST's ECDSA signatures, bit for bit. They need a chosen nonce, which the CC27xx's HSM cannot be given.
import { signing } from '../../support/ecc';
import { feedNonces } from '../../support/nonces';
import { expectStatus, runFile } from '../ecc-vectors';
import { expectBytes } from '../nist-files';
import type { Suite } from '../report';

export const chosenNonces: Suite = (root) => [
  runFile(root, 'ecdsa', 'SigGen.txt', (vector, fixture) => {
    const operation = signing(vector.curve, vector.number('d'), vector.hash);
    feedNonces(fixture.device, vector.number('k'));
    expectStatus('ECDSA_sign', fixture.sign(operation));
    expectBytes('r', operation.r, vector.number('R'));
    expectBytes('s', operation.s, vector.number('S'));
  }),
];
