// Runs the cases of Mbed TLS's PSA test suites. PSA_ONLY, a regular expression, picks functions by name.
import { AssertionError, ok } from 'node:assert';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PSA_ERROR_NOT_SUPPORTED } from 'simplelink-ts/psa';
import { CaseSet, type Suite } from '../report';
import { asymmetricHandlers } from './asymmetric';
import { MOCK_DRIVER, readCases, skip, Skip, start, UNSUPPORTED, type PsaCase } from './case';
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
  if (reason !== null && reason !== UNSUPPORTED) skip(reason);
  if (c.fields.some((field) => field.includes('TEST_DRIVER_LOCATION'))) skip(MOCK_DRIVER);
  const handler = HANDLERS[c.fn];
  ok(handler, `there is no handler for ${c.fn}`);
  start(c.title);
  try {
    handler(c);
  } catch (error) {
    // A case that needs what we lack is run too, and is excused only if PSA_ERROR_NOT_SUPPORTED is what stops it.
    if (reason !== null && error instanceof AssertionError && error.actual === PSA_ERROR_NOT_SUPPORTED) skip(reason);
    throw error;
  }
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
