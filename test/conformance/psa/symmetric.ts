import { ok } from 'node:assert/strict';
import { psa_generate_random } from 'simplelink-ts/psa';
import { aeadHandlers } from './aead';
import { expectStatus, type Handler } from './case';
import { cipherHandlers } from './cipher';
import { hashHandlers, macHandlers } from './hash-mac';

export const symmetricHandlers: Record<string, Handler> = {
  ...hashHandlers,
  ...macHandlers,
  ...cipherHandlers,
  ...aeadHandlers,
  generate_random(c) {
    const length = c.int();
    const written = new Uint8Array(length + 1);
    for (let run = 0; run < 10; run++) {
      const output = new Uint8Array(length + 1);
      expectStatus(psa_generate_random(output, length));
      output.forEach((byte, index) => (written[index]! |= byte));
    }
    ok(written.indexOf(0) === length, 'exactly the bytes that were asked for must be written');
  },
};
