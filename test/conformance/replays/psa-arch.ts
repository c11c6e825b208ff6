// Makes the calls that Arm's psa-arch-tests make, each check on a new device, and compares the statuses and outputs.
import { createDevice, ref, type Ref } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { fromHex, toHex } from '../../support/fixture';
import { CHIP } from '../../support/chip';
import { CaseSet, type Suite } from '../report';
import { differenceOf } from './psa-arch-differences';
import { callExport, eachStep, expectSame, readRecords } from './records';

type Numbers = Record<string, number>;

type Argument =
  | number
  | null
  | { hex: string }
  | { u64: string }
  | { attr: Numbers }
  | { op: string; id: number }
  | { newKey: number }
  | { key: number }
  /** An output buffer of this size. */
  | { out: number }
  /** Receives the length of the output with this index. */
  | { ref: number }
  | { info: unknown };

interface Call {
  /** The function, without `psa_`. */
  f: string;
  args: Argument[];
  /** Without it, the check accepts any status. */
  status?: number[] | { not: number } | { range: [low: number, high: number] };
  outs?: { len?: number; bytes?: string; attr?: Numbers; info?: Numbers }[];
}

interface Check {
  id: string;
  calls: Call[];
}

/** What one of a call's outputs is written to. */
interface Output {
  bytes?: Uint8Array;
  length?: Ref<number>;
  attributes?: psa.psa_key_attributes_t;
  info?: object;
}

/** The end of the name of an attribute's getter and setter. */
const accessorOf = (field: string) => ({ usage: 'usage_flags', alg: 'algorithm' })[field] ?? field;

function attributesOf(fields: Numbers) {
  const attributes = psa.psa_key_attributes_init();
  // A setter can change other fields, and so is not called for a field that the check leaves at zero.
  for (const [field, value] of Object.entries(fields)) {
    if (value !== 0) callExport(psa, `psa_set_key_${accessorOf(field)}`, attributes, value);
  }
  return attributes;
}

function isAccepted(status: number, accepted: Call['status']) {
  if (accepted === undefined) return true;
  if ('range' in accepted) return accepted.range[0] <= status && status <= accepted.range[1];
  return 'not' in accepted ? status !== accepted.not : accepted.includes(status);
}

function compare(output: Output, { len, bytes, attr = {}, info = {}, ...unchecked }: Required<Call>['outs'][number]) {
  expectSame('what has no rule', unchecked, {});
  const length = output.length?.value;
  if (len !== undefined) expectSame('the length', length, len);
  if (bytes !== undefined) expectSame('the output', toHex(output.bytes!.subarray(0, length)), bytes);
  for (const [field, value] of Object.entries(attr)) {
    expectSame(field, callExport(psa, `psa_get_key_${accessorOf(field)}`, output.attributes), value);
  }
  for (const [field, value] of Object.entries(info)) expectSame(field, Reflect.get(output.info!, field), value);
}

/** The keys and operations of one check. */
class Program {
  private readonly keys: Ref<number>[] = [];
  private readonly operations: Record<number, unknown> = {};

  run({ f, args, status: accepted, outs = [] }: Call) {
    const outputs: Output[] = [];
    const values = args.map((argument) => this.valueOf(argument, outputs));
    if (f === 'get_key_attributes') outputs.push({ attributes: values[1] as psa.psa_key_attributes_t });
    const status = callExport(psa, `psa_${f}`, ...values) as number;
    if (!isAccepted(status, accepted)) throw new Error(`the status is ${status}, not ${JSON.stringify(accepted)}`);
    for (const [index, expected] of outs.entries()) compare(outputs[index] ?? {}, expected);
  }

  private valueOf(argument: Argument, outputs: Output[]): unknown {
    const add = (output: Output) => (outputs[outputs.length] = output);
    if (typeof argument !== 'object' || argument === null) return argument;
    if ('hex' in argument) return fromHex(argument.hex);
    if ('u64' in argument) return BigInt(argument.u64);
    if ('attr' in argument) return attributesOf(argument.attr);
    if ('op' in argument)
      return (this.operations[argument.id] ??= callExport(psa, `psa_${argument.op}_operation_init`));
    if ('newKey' in argument) return (this.keys[argument.newKey] = ref(0));
    if ('key' in argument) return this.keys[argument.key]!.value;
    if ('out' in argument) return add({ bytes: new Uint8Array(argument.out) }).bytes;
    if ('ref' in argument) return ((outputs[argument.ref] ??= {}).length = ref(0));
    if ('info' in argument) return add({ info: psa.psa_storage_info_t() }).info;
    throw new Error(`there is no rule for the argument ${JSON.stringify(argument)}`);
  }
}

function replay(calls: Call[]) {
  createDevice({ chip: CHIP });
  const program = new Program();
  eachStep(
    calls,
    ({ f }) => `psa_${f}`,
    (call) => program.run(call),
  );
}

function holds(calls: Call[]) {
  try {
    replay(calls);
    return true;
  } catch {
    return false;
  }
}

export const psaArchChecks: Suite = (root) => {
  const [crypto, storage] = [new CaseSet("Arm's crypto checks"), new CaseSet("Arm's storage checks")];
  for (const { id, calls } of readRecords<Check>(root, 'arch-calls.jsonl')) {
    const set = id.startsWith('s') ? storage : crypto;
    const known = differenceOf(id);
    // A known difference excuses a check only if the check first fails at that very call.
    if (known && holds(calls.slice(0, known.call - 1)) && !holds(calls.slice(0, known.call))) set.skip(known.reason);
    else set.check(id, () => replay(calls));
  }
  return [crypto, storage];
};
