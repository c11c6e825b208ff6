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
    private readonly fields: ReadonlyMap<string, string>,
  ) {}

  get title() {
    return `${this.file}:${this.line}`;
  }

  has(name: string) {
    return this.fields.has(name);
  }

  text(name: string) {
    const value = this.fields.get(name);
    if (value === undefined) throw new Error(`the case has no ${name}`);
    return value;
  }

  number(name: string) {
    const value = this.text(name);
    if (!/^\d+$/.test(value)) throw new Error(`${name} is not a number`);
    return Number(value);
  }

  bytes(name: string) {
    const value = this.text(name);
    if (!/^([0-9a-f]{2})*$/i.test(value)) throw new Error(`${name} is not hexadecimal`);
    return Uint8Array.from(Buffer.from(value, 'hex'));
  }
}

/** A line with no `=`, such as `FAIL`, becomes a field with an empty value. */
function splitField(text: string): [name: string, value: string] {
  const [name = '', ...value] = text.split('=');
  return [name.trim(), value.join('=').trim()];
}

function parse(file: string, text: string) {
  const cases: VectorCase[] = [];
  const sectionValues = new Map<string, string>();
  let section = '';
  let fields: Map<string, string> | null = null;
  for (const [index, raw] of text.split('\n').entries()) {
    const line = raw.trim();
    if (line.startsWith('#')) continue;
    if (line === '' || line.startsWith('[')) {
      fields = null;
      const heading = line.slice(1, -1);
      if (heading.includes('=')) for (const part of heading.split(',')) sectionValues.set(...splitField(part));
      else if (heading !== '') section = heading;
      continue;
    }
    if (fields === null) {
      fields = new Map(sectionValues);
      cases.push(new VectorCase(file, index + 1, section, fields));
    }
    fields.set(...splitField(line));
  }
  return cases;
}

/** Every case of every file in one folder of the vectors, in order. */
export function readVectors(root: string, folder: string) {
  const path = join(root, 'vectors', folder);
  return readdirSync(path)
    .sort()
    .flatMap((file) => parse(file, readFileSync(join(path, file), 'utf8')));
}

export function expectBytes(what: string, actual: Uint8Array, expected: Uint8Array) {
  if (Buffer.compare(actual, expected) === 0) return;
  throw new Error(`${what} is ${Buffer.from(actual).toString('hex')}, not ${Buffer.from(expected).toString('hex')}`);
}
