// Runs suites in this process, on the chip that TEST_CHIP names.
import { CHIP } from '../support/chip';
import { CaseSet, type Suite } from './report';
import { ANY_CHIP, isRecorded, record, totalOf } from './totals';

/** These name their chips themselves, or need none, or are for the default chip alone. */
export const RUN_ONCE = [
  'names',
  'pages',
  'registers',
  'layouts',
  'driverlib',
  'drivers',
  'nonces',
  'macros',
  'timing',
  'recordings',
];
const FAILURES_SHOWN = 10;

/** Data that is missing or broken fails its suite, and the other suites still run. */
function setsOf(name: string, suite: Suite, root: string) {
  const whole = new CaseSet(name);
  const sets: CaseSet[] = [];
  whole.check('the suite stopped', () => {
    sets.push(...suite(root));
    if (sets.length === 0) throw new Error(`there are no cases under ${root}`);
  });
  return whole.failures.length > 0 ? [whole] : sets;
}

/** The arguments are the data's folder, the names of the suites, and perhaps `--write`. */
export function runSuites(suites: Record<string, Suite>, [root, ...args]: string[], product: string) {
  const total = { passed: 0, failed: 0, skipped: 0 };
  const stale: string[] = [];
  for (const suiteName of args.filter((argument) => argument !== '--write')) {
    const sets = setsOf(suiteName, suites[suiteName]!, root!);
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
    if (args.includes('--write')) record(chip, suiteName, totalOf(sets));
    else if (!isRecorded(chip, suiteName, totalOf(sets))) stale.push(suiteName);
  }
  console.log(`On the ${CHIP}, ${product}: ${total.passed} passed, ${total.failed} failed, ${total.skipped} skipped\n`);
  if (stale.length > 0) {
    console.log(
      `FAIL The recorded totals are out of date. Run: npm run conformance -- ${root} ${stale.join(' ')} --write`,
    );
    console.log('Then, to put them in the manual: npm run compatibility');
  }
  process.exitCode = total.failed > 0 || stale.length > 0 ? 1 : 0;
}
