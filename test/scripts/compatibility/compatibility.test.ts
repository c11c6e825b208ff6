import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { disagreements } from '../../../.scripts/compatibility/exports';
import { generationTable, headerSections } from '../../../.scripts/compatibility/name-sections';
import { page } from '../../../.scripts/compatibility/page';
import { absentNames, HEADERS, parseHeader, prototypeOf } from '../../../.scripts/site/names';

test('the compatibility page is up to date (to rewrite it: npm run compatibility)', () => {
  expect(readFileSync(join(__dirname, '../../../docs/compatibility.md'), 'utf8')).toBe(page(HEADERS));
});

const LAMP = parseHeader(
  'drivers/Lamp.txt',
  `header ti/drivers/Lamp.h

in f2 f3
  void Lamp_on(void (*done)(void))
  const Lamp_RED
in f3
  #define Lamp_DIM(level)

differs in f3: It is 1.
  Lamp_RED
absent: No dimmer.
  Lamp_DIM
`,
);

describe('the list is compared with the exports', () => {
  const faultsWith = (...names: string[]) => disagreements([LAMP], new Map([['drivers', new Set(names)]]));

  test('a true list passes', () => {
    expect(faultsWith('Lamp_on', 'Lamp_RED', 'somethingElse')).toEqual([]);
  });

  test('a ported name must be exported', () => {
    expect(faultsWith('Lamp_RED')).toEqual([expect.stringMatching(/^Lamp_on .* ported, but drivers does not export/)]);
  });

  test('an absent name must not be exported', () => {
    expect(faultsWith('Lamp_on', 'Lamp_RED', 'Lamp_DIM')).toEqual([expect.stringMatching(/^Lamp_DIM .* absent, but/)]);
  });

  test("a header's folder must be an entry point", () => {
    expect(disagreements([LAMP], new Map())).toEqual([expect.stringContaining('no entry point')]);
  });
});

test('a name counts as different only in the generations that it differs from', () => {
  const counts = generationTable([LAMP]).replace(/ +/g, ' ');
  expect(counts).toMatch(/^\| F2 \|.*\| 2 \| 0 \| 0 \|$/m);
  expect(counts).toMatch(/^\| F3 \|.*\| 1 \| 1 \| 1 \|$/m);
});

test("a header's section says how names differ and why they are absent", () => {
  const section = headerSections([LAMP]);
  expect(section).toContain('**Different from F3:** `Lamp_RED`. It is 1.');
  expect(section).toContain('**Absent:** `Lamp_DIM`. No dimmer.');
});

test.each([
  ['in f9\n  const A', 'x.txt:2: there is no generation "f9"'],
  ['in f2\n  const A\n  type A', 'x.txt:4: A is listed twice'],
  ['in f2\n  int A;', 'x.txt:3: this is no declaration'],
  ['  const A', 'x.txt:2: this line has no heading'],
  ['in f2\n  const A\nabsent\n  A', 'x.txt:4: this is no heading'],
  ['absent: Why.\n  A', 'x.txt:3: A is not listed above'],
  ['in f2\n  const A\ndiffers in f3: How.\n  A', 'x.txt:5: A is not in f3'],
])('the list %j is rejected', (text, message) => {
  expect(() => parseHeader('x.txt', `header x.h\n${text}`)).toThrow(message);
});

test.each([
  ['AESReadTag', 'driverlib', 'uint32_t AESReadTag(uint8_t *tag, uint32_t tagLength)'],
  ['AESReadTag', 'cc27xx', 'void AESReadTag(uint8_t tag[16])'],
  ['psa_destroy_key', 'psa', 'psa_status_t psa_destroy_key(psa_key_id_t key)'],
  ['psa_destroy_key', 'legacy', 'psa_status_t psa_destroy_key(psa_key_handle_t handle)'],
  ['ECDH_init', 'legacy', 'void ECDH_init(void)'],
  ['HWREG', 'simplelink-ts', '#define HWREG(x)'],
  ['AESReadTag', 'drivers', undefined],
  ['Timer_PERIOD_HZ', 'drivers', undefined],
])('the prototype of %s in %s is %s', (name, entry, prototype) => {
  expect(prototypeOf(name, entry)).toBe(prototype);
});

test('an absent name comes with its header and its reason', () => {
  expect(absentNames()).toContainEqual({
    name: 'Power_shutdown',
    header: 'ti/drivers/Power.h',
    reason: expect.stringContaining('not simulated'),
  });
});
