// Checks the product against published data that is not part of the project. Usage: run.ts FOLDER [SUITE...]
// The counts must be those in totals/, which the manual quotes. With --write, they are recorded there instead.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CHIP } from '../support/chip';
import { aeadVectors } from './aead-vectors';
import { aesVectors } from './aes-vectors';
import { drbgVectors } from './drbg-vectors';
import { driverlibWrites } from './driverlib-writes';
import { eccVectors } from './ecc-vectors';
import { ecjpakeVectors } from './ecjpake-vectors';
import { eddsaVectors } from './eddsa-vectors';
import { hkdfVectors } from './hkdf-vectors';
import { names } from './names';
import { psaCases } from './psa';
import { psaMacros } from './psa/macros';
import { recordings } from './recordings';
import { registers } from './registers';
import { psaArchChecks } from './replays/psa-arch';
import { tiDriverCalls } from './replays/ti-drivers';
import type { Suite } from './report';
import { rsaVectors } from './rsa-vectors';
import { sha2Vectors } from './sha2-vectors';
import { timing } from './timing';
import { ANY_CHIP, isRecorded, record, totalOf } from './totals';

const SUITES: Record<string, Suite> = {
  names,
  registers,
  driverlib: driverlibWrites,
  drivers: tiDriverCalls,
  aes: aesVectors,
  sha2: sha2Vectors,
  aead: aeadVectors,
  drbg: drbgVectors,
  ecc: eccVectors,
  eddsa: eddsaVectors,
  ecjpake: ecjpakeVectors,
  rsa: rsaVectors,
  hkdf: hkdfVectors,
  macros: psaMacros,
  psa: psaCases,
  arch: psaArchChecks,
  timing,
  recordings,
};
/** These name their chips themselves, or need none. */
const RUN_ONCE = ['names', 'registers', 'driverlib', 'drivers', 'macros', 'timing', 'recordings'];
const FAILURES_SHOWN = 10;

function refuse(message: string): never {
  console.error(`${message}\nUsage: npm run conformance -- FOLDER [${Object.keys(SUITES).join('|')}]... [--write]`);
  process.exit(2);
}

const flags = process.argv.slice(2).filter((argument) => argument === '--write');
const [folder = '../shared', ...asked] = process.argv.slice(2).filter((argument) => argument !== '--write');
const root = resolve(folder);
for (const part of ['recordings', 'reference', 'replays', 'spec', 'vectors']) {
  if (!existsSync(join(root, part))) refuse(`There is no conformance data: ${join(root, part)} is missing.`);
}
const chosen = asked.length > 0 ? asked : Object.keys(SUITES);
const suites = chosen.map((name) => [name, SUITES[name] ?? refuse(`There is no suite "${name}".`)] as const);

// Unless TEST_CHIP names one chip, the other runs alongside in a process of its own.
const portable = chosen.filter((name) => !RUN_ONCE.includes(name));
if (process.env['TEST_CHIP'] === undefined && portable.length > 0) {
  const env = { ...process.env, TEST_CHIP: 'CC2745R10' };
  const args = [...process.execArgv, __filename, root, ...portable, ...flags];
  execFile(process.execPath, args, { env }, (error, stdout, stderr) => {
    console.log(`\n${stdout}${stderr}`.trimEnd());
    if (error !== null) process.exitCode = 1;
  });
}

const total = { passed: 0, failed: 0, skipped: 0 };
const stale: string[] = [];
for (const [suiteName, suite] of suites) {
  const sets = suite(root);
  if (sets.length === 0) refuse(`A suite found no cases under ${root}.`);
  for (const { name, passed, failures, skipped } of sets) {
    if (passed + failures.length === 0) failures.push('no case ran');
    console.log(`${name.padEnd(28)} ${String(passed).padStart(6)} of ${passed + failures.length}`);
    for (const [reason, count] of skipped) console.log(`    ${count} skipped: ${reason}`);
    for (const failure of failures.slice(0, FAILURES_SHOWN)) console.log(`    FAIL ${failure}`);
    total.passed += passed;
    total.failed += failures.length;
    for (const count of skipped.values()) total.skipped += count;
  }
  if (sets.some(({ failures }) => failures.length > 0)) continue;
  const chip = RUN_ONCE.includes(suiteName) ? ANY_CHIP : CHIP;
  if (flags.length > 0) record(chip, suiteName, totalOf(sets));
  else if (!isRecorded(chip, suiteName, totalOf(sets))) stale.push(suiteName);
}
console.log(`conformance on the ${CHIP}: ${total.passed} passed, ${total.failed} failed, ${total.skipped} skipped`);
if (stale.length > 0) {
  console.log(
    `FAIL The recorded totals are out of date. Run: npm run conformance -- ${folder} ${stale.join(' ')} --write`,
  );
  console.log('Then, to put them in the manual: npm run compatibility');
}
process.exitCode = total.failed > 0 || stale.length > 0 ? 1 : 0;
