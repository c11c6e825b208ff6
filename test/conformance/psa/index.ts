// Runs the cases of Mbed TLS's PSA test suites. PSA_ONLY, a regular expression, picks functions by name.
import { ok } from 'node:assert';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CaseSet, type Suite } from '../report';
import { asymmetricHandlers } from './asymmetric';
import { MOCK_DRIVER, readCases, skip, Skip, start, type PsaCase } from './case';
import { unmet } from './dependencies';
import { derivationHandlers } from './derivation';
import { keysHandlers } from './keys';
import { metadataHandlers } from './metadata';
import { storageHandlers } from './storage';
import { symmetricHandlers } from './symmetric';

const HANDLERS = {
  ...keysHandlers,
  ...storageHandlers,
  ...metadataHandlers,
  ...symmetricHandlers,
  ...asymmetricHandlers,
  ...derivationHandlers,
};

function run(c: PsaCase) {
  // The macros describe every algorithm, supported or not.
  const reason = c.fn in metadataHandlers ? null : unmet(c.dependencies);
  if (reason !== null) skip(reason);
  if (c.fields.some((field) => field.includes('TEST_DRIVER_LOCATION'))) skip(MOCK_DRIVER);
  const handler = HANDLERS[c.fn];
  ok(handler, `there is no handler for ${c.fn}`);
  start(c.title);
  handler(c);
  ok(c.exhausted, 'the handler left arguments unread');
}

export const psaCases: Suite = (root) => {
  const folder = join(root, 'vectors', 'psa');
  const only = new RegExp(process.env.PSA_ONLY ?? '');
  return readdirSync(folder)
    .sort()
    .flatMap((file) => {
      const set = new CaseSet(`psa ${/crypto_(\w+)\./.exec(file)?.[1]?.replace('_', ' ') ?? 'main'}`);
      const cases = readCases(join(folder, file)).filter((c) => only.test(c.fn));
      for (const c of cases) {
        try {
          run(c);
          set.passed++;
        } catch (error) {
          if (error instanceof Skip) set.skip(error.message);
          else set.failures.push(`${c.fn} "${c.title}": ${error instanceof Error ? error.message : String(error)}`);
        }
      }
      return cases.length > 0 ? [set] : [];
    });
};
