import { createDecipheriv, createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ChipName } from 'simplelink-ts';
import { EXAMPLES } from '../../../examples/catalogue';
import { runExample, runWithHost } from '../../../examples/example';

/** An example's output, as [whole milliseconds, text]. A diagnostic has no stamp, and so fails the test. */
function run(name: string, chip?: ChipName) {
  const lines: string[] = [];
  runExample(EXAMPLES.get(name)!, (line) => lines.push(line), chip);
  return lines.map((line) => {
    const match = /^\[ *([\d.]+) ms\] (.*)$/.exec(line);
    if (match === null) throw new Error(line);
    return [Math.round(Number(match[1])), match[2]!] as const;
  });
}

test('the sensor node reads the meter every 100 ms, and node:crypto opens and checks its packet', () => {
  const lines = run('sensor-node');
  const field = (label: string) =>
    lines
      .find(([, text]) => text.startsWith(label))![1]
      .split(' ')
      .at(-1)!;
  const readings = lines.filter(([, text]) => text.startsWith('reading'));
  expect(readings.map(([, text]) => /(\d+) Hz/.exec(text)![1])).toEqual(['200', '250', '400', '500']);
  expect(readings.map(([ms]) => ms - readings[0]![0])).toEqual([0, 100, 200, 300]);

  const decipher = createDecipheriv('aes-128-ctr', Buffer.from(field('key'), 'hex'), Buffer.alloc(16));
  const packet = decipher.update(field('AES-CTR'), 'hex');
  expect([0, 2, 4, 6].map((offset) => packet.readUInt16BE(offset))).toEqual([200, 250, 400, 500]);
  expect(field('SHA-256')).toBe(createHash('sha256').update(packet).digest('hex'));
});

test('two devices reach one key, under which node:crypto opens their packet, and a forgery is dropped', () => {
  const [gatewayKey, sensorKey, sent, ...rest] = run('pairing').map(([, text]) => text.slice(15));
  expect(sensorKey).toBe(gatewayKey);
  expect(rest).toEqual(['21.5 degrees', 'heating off', 'a forgery, and drops it']);

  const packet = Buffer.from(sent!, 'hex');
  const key = Buffer.from(sensorKey!, 'hex');
  const decipher = createDecipheriv('aes-128-ccm', key, packet.subarray(0, 8), { authTagLength: 8 });
  decipher.setAuthTag(packet.subarray(-8));
  expect(Buffer.concat([decipher.update(packet.subarray(8, -8)), decipher.final()]).toString()).toBe('21.5 degrees');
});

test('only the image that the vendor signed boots', () => {
  expect(run('signed-image').map(([, text]) => text)).toEqual([
    'the release: boots',
    'one byte changed: rejected',
    "another vendor's release: rejected",
  ]);
});

test("the secure element signs with a key that it made, and derives RFC 5869's third case", () => {
  expect(run('secure-element').map(([, text]) => text)).toEqual([
    'The identity key is in slot 0',
    'The element made and verified a signature of 64 bytes',
    'The master secret is in slot 3',
    'The element derived 8da4e775a563c18f715f802a063c5a31',
  ]);
});

test('blink toggles its LED once a second until it is stopped', () => {
  expect(run('blink')).toEqual([
    [1000, 'LED on'],
    [2000, 'LED off'],
    [3000, 'LED on'],
    [4000, 'LED off'],
  ]);
});

test.each(['CC2652R', 'CC2745R10', 'PokemonMini'] as const)('timer-blink blinks once a second on the %s', (chip) => {
  expect(run('timer-blink', chip)).toEqual([
    [500, 'on'],
    [1000, 'off'],
    [1500, 'on'],
    [2000, 'off'],
  ]);
});

test('the button is reported 10 ms after its last edge, having woken for each edge and each timeout', () => {
  expect(run('button')).toEqual([
    [512, 'pressed, after 4 wake-ups from standby'],
    [810, 'released, after 6 wake-ups from standby'],
  ]);
});

test('the servo gets pulses of 1, 1.5 and 2 ms', () => {
  expect(run('servo')).toEqual([
    [50, '0 degrees: pulses of 1000 us'],
    [100, '90 degrees: pulses of 1500 us'],
    [150, '180 degrees: pulses of 2000 us'],
  ]);
});

test("each return behaviour gives FIPS 197's ciphertext, a callback only after its call has returned", () => {
  const ciphertext = '69c4e0d86a7b0430d8cdb78070b4c55a';
  const outputs = run('return-behaviours').map(([, text]) => text.split(' ').at(-1));
  expect(outputs).toEqual([ciphertext, ciphertext, '00'.repeat(16), ciphertext]);
});

test('the bare-register program toggles its pin every 250 ms', () => {
  expect(run('bare-registers')).toEqual([
    [250, 'DIO 6 is 1'],
    [500, 'DIO 6 is 0'],
    [750, 'DIO 6 is 1'],
    [1000, 'DIO 6 is 0'],
  ]);
});

test('the key store takes a persistent key under the id that was asked for', () => {
  expect(run('keystore-import').map(([, text]) => text)).toEqual(['stored key 65', 'flash holds a key of 128 bits']);
});

test("a stored key gives RFC 3610's first packet, as the plaintext key does", () => {
  const packet = ['588c979a61c663d2f066d0c2c0f989806d5f6b61dac384', '17e8d12cfdf926e0'];
  expect(run('keystore-ccm').map(([, text]) => text.split(' ').slice(-2))).toEqual([packet, packet]);
});

test.each(['CC2652R', 'CC2745R10'] as const)("a server opens the %s's readings, and works its fan", async (chip) => {
  const lines: string[] = [];
  const began = performance.now();
  await runWithHost(EXAMPLES.get('uplink')!, (line) => lines.push(line.replace(/^\[.*? ms\] /, '')), chip);
  const reads = (degrees: number) => `the server reads ${degrees} degrees`;
  expect(lines).toEqual([reads(21), reads(24), reads(27), 'fan on', reads(22), 'fan off']);
  expect(performance.now() - began).toBeGreaterThanOrEqual(400);
});

test.each([...EXAMPLES].filter(([, { only, host }]) => !only && !host).map(([name]) => name))(
  '%s says the same on both chips',
  (name) => {
    const texts = (chip: ChipName) => run(name, chip).map(([, text]) => text);
    expect(texts('CC2745R10')).toEqual(texts('CC2652R'));
  },
);

test("the README shows the sensor node's output as it is", () => {
  const lines: string[] = [];
  runExample(EXAMPLES.get('sensor-node')!, (line) => lines.push(line));
  expect(readFileSync(join(__dirname, '../../../README.md'), 'utf8')).toContain(lines.join('\n'));
});
