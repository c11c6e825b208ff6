// How a derivation algorithm is described: the inputs that it takes, and the blocks that it makes of them.
import { hex } from '../../../hal/core/errors';
import type { HsmKey } from '../../cryptoutils/encodings';
import { badState, invalid } from '../../keys/errors';
import type { Key } from '../../keys/key';
import { typeName } from '../../keys/names';
import { unsuitable } from '../../keys/policy';
import * as psa from '../../keys/values';
import { vocabulary } from '../../keys/vocabulary';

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
  /** It serves only as a MAC's key, and `check` checks only its length, so it may stay in the HSM's asset store. */
  readonly keysMac?: boolean;
  /** Rejects a value that the algorithm cannot take. */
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

export interface KdfSpec {
  /** In their order. */
  readonly inputs: readonly InputRule[];
  readonly capacity: number;
  /** The capacity is one of the things that the output depends on. */
  readonly bindsCapacity?: boolean;
  /** Rejects a read that the algorithm cannot serve. */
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

const nameOfStep = (step: number): string => vocabulary().steps.get(step) ?? `the step ${hex(step)}`;

/** The rule for an input, which must come from a source that suits it. */
export function ruleFor({ inputs }: KdfSpec, step: number, source: number, key: Key | null): InputRule {
  const rule = inputs.find((input) => input.step === step);
  if (rule === undefined) throw invalid(`the algorithm does not take ${nameOfStep(step)}`);
  if ((rule.sources ?? SOURCES[step] ?? [BYTES, RAW_DATA]).includes(source)) return rule;
  const given = source === INTEGER ? 'an integer' : source === BYTES ? 'bytes' : `a key of type ${typeName(source)}`;
  const reason = `${nameOfStep(step)} cannot be given as ${given}`;
  throw key ? unsuitable(key.attributes, reason) : invalid(reason);
}

/** Rejects an input that is not due, after those that have been given. */
export function checkOrder({ inputs }: KdfSpec, rule: InputRule, given: Pick<Material, 'has'>): void {
  const misplaced = (why: string): Error => badState(`${nameOfStep(rule.step)} ${why}`);
  if (given.has(rule.step) && !rule.repeats) throw misplaced('has been given already');
  if (rule.unordered) return;
  const ordered = inputs.filter((input) => !input.unordered);
  const position = ordered.indexOf(rule);
  const skipped = ordered.slice(0, position).find((input) => !input.optional && !given.has(input.step));
  if (skipped) throw misplaced(`must come after ${nameOfStep(skipped.step)}`);
  const later = ordered.slice(position + 1).find((input) => given.has(input.step));
  if (later) throw misplaced(`must come before ${nameOfStep(later.step)}`);
}

export function checkComplete({ inputs }: KdfSpec, given: Pick<Material, 'has'>): void {
  const missing = inputs.find((input) => !input.optional && !given.has(input.step));
  if (missing) throw badState(`${nameOfStep(missing.step)} has not been given`);
}
