// The text of docs/compatibility.md.
import type { Header } from '../site/names';
import { ANY_CHIP, recordedTotals, type Total } from '../../test/conformance/totals';
import { CHIPS, driversByChip } from './chips';
import { count, folded, table } from './markdown';
import { generationTable, headerSections, headerTable } from './name-sections';

const SUITES: Record<string, string> = {
  names: "This page's names, against TI's headers",
  pages: "This page's names, against TI's and Arm's published pages",
  registers: "Reset values and register constants, against TI's headers",
  layouts: "Register offsets and fields, against TI's headers",
  driverlib: "driverlib's register writes, against TI's C library",
  drivers: "Statuses, callbacks and outputs, against TI's C drivers",
  nonces: 'Known ECDSA signatures, made with a chosen nonce',
  macros: "PSA's macros, against a C compiler's values",
  timing: 'Durations, against [published figures](timing.md)',
  recordings: '[Recordings](recordings.md) from real tools, against an independent reader',
  aes: 'Known answers for ECB, CBC and CTR',
  sha2: 'Known answers for SHA-2 and HMAC',
  aead: 'Known answers for CCM, GCM and CMAC',
  drbg: 'Known answers for CTR_DRBG',
  ecc: 'Known answers for ECDH, ECDSA and X25519',
  eddsa: 'Known answers for Ed25519',
  ecjpake: 'Known answers for EC J-PAKE',
  rsa: 'Known answers for RSA',
  hkdf: 'Known answers for HKDF',
  psa: "Mbed TLS's cases for PSA Crypto",
  arch: "Arm's psa-arch-tests for PSA Crypto and storage",
};

const RUNS = [ANY_CHIP, 'CC2652R', 'CC2745R10'];
const RUN_HEADS = ['Run once', ...RUNS.slice(1)];

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

function conformance(): string {
  const runs = RUNS.map(recordedTotals);
  const unknown = runs.flatMap((run) => Object.keys(run)).find((suite) => !(suite in SUITES));
  if (unknown !== undefined) throw new Error(`The page has no words for the conformance suite "${unknown}".`);

  const skippedIn = (total?: Total): Total['skipped'] => total?.skipped ?? {};
  const passed = runs.map((run) => sum(Object.values(run).map((total) => total.passed)));
  const skipped = runs.map((run) => sum(Object.values(run).flatMap((total) => Object.values(total.skipped))));
  const suites = Object.entries(SUITES).map(([suite, what]) => [
    `\`${suite}\``,
    what,
    ...runs.map((run) => run[suite]?.passed ?? ''),
  ]);
  const reasons = Object.keys(SUITES).flatMap((suite) =>
    [...new Set(runs.flatMap((run) => Object.keys(skippedIn(run[suite]))))]
      .sort()
      .map((reason) => [`\`${suite}\``, reason, ...runs.map((run) => skippedIn(run[suite])[reason] ?? '')]),
  );
  return `[\`npm run conformance -- FOLDER\`](../CONTRIBUTING.md#checks) checks the product against independent data, which is not part
of the project. ${count(sum(passed))} cases pass and none fails, counting a case once for each chip that it runs on. The run fails if
its counts are not these.

${table(['Suite', 'What it checks', ...RUN_HEADS], [...suites, ['', '**Passed**', ...passed], ['', '**Skipped**', ...skipped]])}

${folded('Why cases are skipped', table(['Suite', 'Reason', ...RUN_HEADS], reasons))}`;
}

export function page(headers: readonly Header[]): string {
  const drivers = driversByChip().map(([driver, works]) => [driver, ...works.map((yes) => (yes ? 'Yes' : '–'))]);
  return `<!-- Written by \`npm run compatibility\` from .scripts/site/names. Edit those files, not this. -->

# API compatibility

Which of TI's and PSA's C names are here: their functions, macros, constants and types.

${generationTable(headers)}

- **Ported:** it is exported under its C name, with its value or its parameters, [spelt in TypeScript](porting.md).
- **Differs:** it is exported, but has another value, prototype or members than in that generation. What a call _does_
  differently is on the pages for [the CC2652R](differences.md), [the CC27xx](cc27xx.md) and [older generations](legacy.md).
- **Absent:** it is not exported from the header's entry point. The reason is given below.

Only the headers [below](#headers) are counted: the radio, the serial ports and [the other blocks that are not
simulated](differences.md#what-is-not-simulated) have no drivers here. Register constants, SysConfig's \`CONFIG_\` names and most
headers of one chip's implementation are not counted either.

## Drivers on each chip

Each was opened, or given a first call, on a fresh device with its default board. Where there is a dash, open gives \`null\` or
the call throws \`NOT_SIMULATED\`.

${table(['Driver', ...CHIPS], drivers)}

## Conformance

${conformance()}

## Headers

Import a header's names from \`simplelink-ts/\` and its entry point. Those of \`drivers\` and \`hal\` are in \`simplelink-ts\` too.

${headerTable(headers)}

## Names by header

${headerSections(headers)}
`;
}
