// Reads response files in the style of NIST's CAVP: `[sections]`, then cases of `Name = value` lines between blank lines.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** One group of lines, with the section values that were in force. */
export class VectorCase {
  constructor(
    /** The file's name, without its folder. */
    readonly file: string,
    readonly line: number,
    /** The text of the last heading that has no value, such as `ENCRYPT`. */
    readonly section: string,
    private readonly fields: ReadonlyMap<string, readonly string[]>,
  ) {}

  get title() {
    return `${this.file}:${this.line}`;
  }

  has(name: string) {
    return this.fields.has(name);
  }

  /** @param index - Which of several lines with this name, counting from 0. */
  text(name: string, index = 0) {
    const value = this.fields.get(name)?.[index];
    if (value === undefined) throw new Error(`the case has no ${name}${index > 0 ? ` number ${index + 1}` : ''}`);
    return value;
  }

  number(name: string) {
    const value = this.text(name);
    if (!/^\d+$/.test(value)) throw new Error(`${name} is not a number`);
    return Number(value);
  }

  bytes(name: string, index = 0) {
    const value = this.text(name, index);
    if (!/^([0-9a-f]{2})*$/i.test(value)) throw new Error(`${name} is not hexadecimal`);
    return Uint8Array.from(Buffer.from(value, 'hex'));
  }
}

/** A line with no `=`, such as `FAIL`, becomes a field with an empty value. */
function splitField(text: string): [name: string, value: string] {
  const [name = '', ...value] = text.split('=');
  return [name.trim(), value.join('=').trim()];
}

function parse(file: string, text: string, marker?: string) {
  const cases: VectorCase[] = [];
  const inForce = new Map<string, string[]>();
  let section = '';
  let group = new Map<string, string[]>();
  let firstLine = 0;
  const endGroup = () => {
    if (group.size === 0) return;
    if (marker !== undefined && !group.has(marker)) for (const [name, values] of group) inForce.set(name, values);
    else cases.push(new VectorCase(file, firstLine, section, new Map([...inForce, ...group])));
    group = new Map();
  };
  for (const [index, raw] of text.split('\n').entries()) {
    const line = raw.trim();
    if (line.startsWith('#')) continue;
    if (line === '' || line.startsWith('[')) {
      endGroup();
      const heading = line.slice(1, -1);
      if (heading.includes('='))
        for (const [name, value] of heading.split(',').map(splitField)) inForce.set(name, [value]);
      else if (heading !== '') section = heading;
      continue;
    }
    if (group.size === 0) firstLine = index + 1;
    const [name, value] = splitField(line);
    group.set(name, [...(group.get(name) ?? []), value]);
  }
  endGroup();
  return cases;
}

/**
 * Every case of every file in one folder of the vectors, in order.
 * @param marker - A field that every case has, such as `Count`. A group of lines without it is then no case, and its
 * values hold until they are replaced.
 */
export function readVectors(root: string, folder: string, marker?: string) {
  const path = join(root, 'vectors', folder);
  return readdirSync(path)
    .sort()
    .flatMap((file) => parse(file, readFileSync(join(path, file), 'utf8'), marker));
}

export function expectBytes(what: string, actual: Uint8Array, expected: Uint8Array) {
  if (Buffer.compare(actual, expected) === 0) return;
  throw new Error(`${what} is ${Buffer.from(actual).toString('hex')}, not ${Buffer.from(expected).toString('hex')}`);
}
