// How a derivation algorithm is described: the inputs that it takes, and the blocks that it makes of them.
import { hex } from '../../../hal/core/errors';
import type { HsmKey } from '../../cryptoutils/encodings';
import * as psa from '../../keys/values';
import * as names from '../../keys/values/derivations';
import { refusal } from '../../keys/call';
import { typeName } from '../../keys/names';

/** One of an algorithm's inputs. */
export interface InputRule {
  readonly step: number;
  readonly optional?: boolean;
  /** It may come before or after any of the others. */
  readonly unordered?: boolean;
  /** It may come in pieces. */
  readonly repeats?: boolean;
  /** The types of key that can supply it, if not the step's usual ones. `PSA_KEY_TYPE_NONE` stands for bytes. */
  readonly sources?: readonly number[];
  /** It serves only as a MAC's key, and `check` judges only its length, so it may stay in the HSM's asset store. */
  readonly keysMac?: boolean;
  /** Refuses a value that the algorithm cannot take. */
  readonly check?: (data: Uint8Array) => void;
}

/** The output, a block at a time. A block is needed only until the next is asked for, and its reader wipes it. */
export type Blocks = Generator<Uint8Array, void>;

/** What an algorithm has to work with. */
export interface Material {
  /** The capacity when output began. */
  readonly capacity: number;
  has(step: number): boolean;
  /** Empty if it was not given. */
  get(step: number): Uint8Array;
  /** An input whose rule has `keysMac`. */
  macKey(step: number): HsmKey;
  /** Has a secret wiped with the operation, and gives it back. */
  keep(secret: Uint8Array): Uint8Array;
}

export interface Recipe {
  /** In their order. */
  readonly inputs: readonly InputRule[];
  readonly capacity: number;
  /** The capacity is one of the things that the output depends on. */
  readonly bindsCapacity?: boolean;
  /** Refuses a read that the algorithm cannot serve. */
  readonly checkRead?: (length: number, material: Material) => void;
  blocks(material: Material): Blocks;
}

const { PSA_KEY_TYPE_NONE: BYTES, PSA_KEY_TYPE_DERIVE: DERIVE, PSA_KEY_TYPE_RAW_DATA: RAW_DATA } = psa;

/** Stands among key types for the value of `psa_key_derivation_input_integer`. */
export const INTEGER = -1;

const SOURCES: Readonly<Record<number, readonly number[]>> = {
  [psa.PSA_KEY_DERIVATION_INPUT_SECRET]: [BYTES, DERIVE],
  [psa.PSA_KEY_DERIVATION_INPUT_OTHER_SECRET]: [BYTES, DERIVE],
  [psa.PSA_KEY_DERIVATION_INPUT_PASSWORD]: [BYTES, DERIVE, psa.PSA_KEY_TYPE_PASSWORD],
  [psa.PSA_KEY_DERIVATION_INPUT_SALT]: [BYTES, RAW_DATA, psa.PSA_KEY_TYPE_PEPPER],
  [psa.PSA_KEY_DERIVATION_INPUT_COST]: [INTEGER],
};

export const invalid = (reason: string): Error => refusal(psa.PSA_ERROR_INVALID_ARGUMENT, reason);

function nameOfStep(step: number): string {
  const found = Object.entries<unknown>(names).find(([name, value]) => value === step && name.includes('_INPUT_'));
  return found?.[0] ?? `the step ${hex(step)}`;
}

/** The rule for an input, which must come from a source that suits it. */
export function ruleFor({ inputs }: Recipe, step: number, source: number): InputRule {
  const rule = inputs.find((input) => input.step === step);
  if (rule === undefined) throw invalid(`the algorithm does not take ${nameOfStep(step)}`);
  if ((rule.sources ?? SOURCES[step] ?? [BYTES, RAW_DATA]).includes(source)) return rule;
  const given = source === INTEGER ? 'an integer' : source === BYTES ? 'bytes' : `a key of type ${typeName(source)}`;
  throw invalid(`${nameOfStep(step)} cannot be given as ${given}`);
}

/** Refuses an input that is not due, after those that have been given. */
export function checkOrder({ inputs }: Recipe, rule: InputRule, given: Pick<Material, 'has'>): void {
  const misplaced = (why: string): Error => refusal(psa.PSA_ERROR_BAD_STATE, `${nameOfStep(rule.step)} ${why}`);
  if (given.has(rule.step) && !rule.repeats) throw misplaced('has been given already');
  if (rule.unordered) return;
  const ordered = inputs.filter((input) => !input.unordered);
  const position = ordered.indexOf(rule);
  const skipped = ordered.slice(0, position).find((input) => !input.optional && !given.has(input.step));
  if (skipped) throw misplaced(`must come after ${nameOfStep(skipped.step)}`);
  const later = ordered.slice(position + 1).find((input) => given.has(input.step));
  if (later) throw misplaced(`must come before ${nameOfStep(later.step)}`);
}

export function checkComplete({ inputs }: Recipe, given: Pick<Material, 'has'>): void {
  const missing = inputs.find((input) => !input.optional && !given.has(input.step));
  if (missing) throw refusal(psa.PSA_ERROR_BAD_STATE, `${nameOfStep(missing.step)} has not been given`);
}
