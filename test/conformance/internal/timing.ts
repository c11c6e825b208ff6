// Holds the simulator's durations, and the meter's currents, to the published figures.
import { ok, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { figuresOf } from '../../../hal/inspect/energy/figures';
import { CaseSet, type Suite } from '../report';
import { deviationOf, measureTables, TOLERANCE, type Published } from '../timing-tables';

type Pattern = Pick<Published, 'chip' | 'operation' | 'parameters'> & { readonly unit?: string };

const matches = (entry: Published, { chip, operation, parameters, unit = entry.unit }: Pattern) =>
  entry.chip === chip &&
  entry.operation === operation &&
  entry.unit === unit &&
  Object.entries(parameters).every(([name, value]) => isDeepStrictEqual(entry.parameters[name], value));

/** Why a duration has no measurement beside it. One with no reason fails. */
function excuse({ chip, operation, parameters }: Published) {
  if (chip === 'MSP432E4' || chip === 'CC23x0') return 'for a chip that is not simulated';
  if (parameters['pkcpBits'] === 32) return 'for the 32-bit PKA';
  if (operation === 'pka.engineWidth' || operation === 'driver.returnBehaviorOverhead') return 'not a duration';
  if (operation === 'aes.block') return "at odds with the same manual's tables, which the model follows";
  if (operation.startsWith('flash.') && parameters['bound'] === 'approximate') return "the NVS header's rough figures";
  if (operation === 'flash.sectorErase' && parameters['eraseCycles'] === 30_000) return 'wear is not modelled';
  if (/^oscillator\.|^power\.\w+To[A-Z]\w+$/.test(operation)) {
    return 'oscillators, resets and all transitions but waking from standby take no time';
  }
  return null;
}

function durations(entries: Published[]) {
  const set = new CaseSet('durations');
  const used = new Set<Published>();
  for (const comparison of Object.values(measureTables()).flatMap(({ comparisons }) => comparisons)) {
    const { what, published, modelled, expected } = comparison;
    if (published === null) continue;
    set.check(what, () => {
      const found = entries.filter((entry) => matches(entry, published));
      strictEqual(found.length, 1, `${found.length} published figures match`);
      used.add(found[0]!);
      strictEqual(published.value, found[0]!.value);
      ok(Math.abs(deviationOf(comparison)) <= TOLERANCE, `${modelled} cycles, not ${expected}`);
    });
  }
  for (const entry of entries.filter((entry) => !used.has(entry) && !entry.operation.startsWith('current.'))) {
    const reason = excuse(entry);
    if (reason === null) set.failures.push(`nothing measures ${entry.operation} of the ${entry.chip}`);
    else set.skip(reason);
  }
  return set;
}

const delta = (module: string) => ['current.peripheralDelta', { module }] as const;
const SIBLINGS: Record<string, Record<string, readonly [operation: string, parameters: Pattern['parameters']]>> = {
  CC1312R7: {
    active: ['current.active', {}],
    idle: ['current.idle', {}],
    standby: ['current.standby', { ramKB: 144, cacheRetention: false, lfClock: 'RCOSC_LF' }],
    'PERIPH domain': delta('peripheral power domain'),
    'SERIAL domain': delta('serial power domain'),
    'RFC domain': delta('RF core'),
    ...Object.fromEntries([0, 1, 2, 3].map((index) => [`GPT${index}`, delta('GPTimer (one)')])),
    CRYPTO: delta('CRYPTO (AES)'),
    PKA: delta('PKA'),
    TRNG: delta('TRNG'),
    'FLASH erase': ['current.flashEraseDelta', {}],
    'FLASH program': ['current.flashWriteDelta', {}],
  },
  CC2340R2: {
    active: ['current.active', { dcdc: true }],
    idle: ['current.idle', { flash: false, dma: false, dcdc: true }],
    standby: ['current.standby', { lfClock: 'LFOSC' }],
  },
};

function currents(entries: Published[]) {
  const set = new CaseSet("the meter's figures");
  const valueOf = (chip: string, operation: string, parameters = {}) => {
    const { value, unit } = entries.find((entry) => matches(entry, { chip, operation, parameters }))!;
    return unit === 'mA' ? 1000 * value : value;
  };
  for (const [chip, sibling] of Object.entries({ CC2652R: 'CC1312R7', CC2745R10: 'CC2340R2' })) {
    for (const [name, { value, basis }] of figuresOf(chip).microamps) {
      // An estimate is the sibling's figure, scaled from 48 MHz to 96.
      const scale = basis === 'estimate' ? 2 : 1;
      set.check(`${chip}, ${name}`, () => strictEqual(value, scale * valueOf(sibling, ...SIBLINGS[sibling]![name]!)));
    }
  }
  const wakeUp = (chip: string, sleep: 'idle' | 'standby', source: string, ...operations: string[]) =>
    set.check(`${chip}, ${sleep} wake-up`, () => {
      const micros = operations.reduce((sum, operation) => sum + valueOf(source, `power.${operation}`), 0);
      strictEqual(figuresOf(chip).wakeUp[sleep]?.value, micros);
    });
  wakeUp('CC2652R', 'idle', 'CC1312R7', 'idleToActive');
  wakeUp('CC2652R', 'standby', 'CC1312R7', 'activeToStandby', 'standbyToActive');
  wakeUp('CC2745R10', 'standby', 'CC27xx', 'standbyWakeDelay');
  return set;
}

export const timing: Suite = (root) => {
  const entries = JSON.parse(readFileSync(join(root, 'reference/silicon-timing.json'), 'utf8')) as Published[];
  return [durations(entries), currents(entries)];
};
