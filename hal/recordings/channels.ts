// Finds the signal that the `channel` option names.
import { quote, type Recording } from './recording';

/** A VCD variable, or a CSV column. */
export interface Signal {
  /** What its values are filed under. Aliases share it. */
  readonly id: string;
  readonly name: string;
  /** The scopes around it, each followed by a dot. */
  readonly scope: string;
  /** Another name, which no other signal has. */
  readonly alias?: string;
  /** The numbers of its leftmost and rightmost bits, if it has them. */
  readonly range?: readonly [number, number];
  /** An `extra` is read only when asked for by name, and an `analogue` signal never. */
  readonly kind: 'logic' | 'extra' | 'analogue';
  /** Where it is declared. */
  readonly offset: number;
}

/** A signal, and which of its bits, counted from the right. */
export interface Choice {
  readonly signal: Signal;
  readonly shift: number;
}

const LISTED = 40;

export function widthOf({ range }: Signal): number {
  return range === undefined ? 1 : Math.abs(range[0] - range[1]) + 1;
}

function titleOf({ scope, name, range }: Signal): string {
  if (range === undefined) return scope + name;
  return `${scope}${name}[${range[0] === range[1] ? range[0] : range.join(':')}]`;
}

function list(signals: readonly Signal[]): string {
  const shown = signals.slice(0, LISTED);
  const titles = shown.map((signal) => {
    const hasDuplicate = shown.some((other) => other !== signal && other.name === signal.name);
    return (
      quote(titleOf(signal), 200) + (hasDuplicate && signal.alias !== undefined ? ` (${quote(signal.alias)})` : '')
    );
  });
  return titles.join(', ') + (signals.length > LISTED ? ` and ${signals.length - LISTED} more` : '');
}

export const loosely = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/[\s_]/g, '');

/** Whether `wanted` is the signal's name, with as many of its scopes as the user cared to give. */
function endsIn({ scope, name }: Signal, wanted: string): boolean {
  return wanted.endsWith(name) && `.${scope}${name}`.endsWith(`.${wanted}`);
}

/** Ways to match a name, strictest first. The first that finds anything decides. */
const MATCHERS: readonly ((signal: Signal, wanted: string) => boolean)[] = [
  ({ scope, name }, wanted) => scope.length + name.length === wanted.length && scope + name === wanted,
  (signal, wanted) => signal.alias === wanted || endsIn(signal, wanted),
  ({ name }, wanted) => loosely(name) === loosely(wanted),
];

function find(signals: readonly Signal[], channel: string): Choice[] {
  const index = /\[(-?\d{1,9})\]$/.exec(channel);
  const vector = channel.slice(0, index?.index).trimEnd();
  const bit = Number(index?.[1]);
  for (const matches of MATCHERS) {
    const found = signals.flatMap((signal) => {
      if (matches(signal, channel)) return { signal, shift: widthOf(signal) === 1 ? 0 : NaN };
      const { range } = signal;
      if (range === undefined) return [];
      if (bit >= Math.min(...range) && bit <= Math.max(...range) && matches(signal, vector)) {
        return { signal, shift: Math.abs(bit - range[1]) };
      }
      return [];
    });
    if (found.length > 0) return found;
  }
  return [];
}

/** The one signal that is meant. `offset` is where the declarations end. */
export function choose(recording: Recording, signals: readonly Signal[], offset: number): Choice {
  const { channel } = recording.options;
  if (signals.length === 0) throw recording.invalid(offset, 'there is no signal. Export at least one digital channel');
  const logic = signals.filter(({ kind }) => kind === 'logic');
  const found =
    channel === undefined
      ? (logic.length > 0 ? logic : signals).map((signal) => ({ signal, shift: widthOf(signal) === 1 ? 0 : NaN }))
      : find(signals, channel);

  const [first] = found;
  if (first === undefined) {
    const bits = signals.some((signal) => widthOf(signal) > 1) ? ', with one bit of a vector as "name[0]"' : '';
    throw recording.ambiguous(
      offset,
      `there is no signal ${quote(channel ?? '')}. Set channel to one of ${list(signals)}${bits}`,
    );
  }
  const { signal, shift } = first;
  if (found.some((other) => other.signal.id !== signal.id || !Object.is(other.shift, shift))) {
    const cause = channel === undefined ? 'there are several signals' : `several signals are called ${quote(channel)}`;
    throw recording.ambiguous(offset, `${cause}. Set channel to one of ${list(found.map((choice) => choice.signal))}`);
  }
  if (signal.kind === 'analogue') {
    const fix = logic.length > 0 ? `Set channel to one of ${list(logic)}` : 'Export a digital channel';
    throw recording.invalid(signal.offset, `${quote(signal.name)} is analogue, or otherwise not a logic level. ${fix}`);
  }
  if (Number.isNaN(shift)) {
    const example = quote(`${signal.name}[${signal.range?.[1] ?? 0}]`);
    throw recording.ambiguous(
      signal.offset,
      `${quote(titleOf(signal))} is a vector. Set channel to one bit, as in ${example}`,
    );
  }
  return first;
}
