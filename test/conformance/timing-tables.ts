// The tables of docs/timing.md: what the probes measure, beside what is published.
import * as sdk from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import * as tokens from '../../hal/chips/cc27xx/hw/hsm-tokens';
import * as probe from './timing-probes';

export const TOLERANCE = 0.05;
const MHZ: Record<string, number> = { CC2652R: 48, CC2745R10: 96 };

/** A published figure, as the conformance data has it. */
export interface Published {
  readonly chip: string;
  readonly operation: string;
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly value: number;
  readonly unit: string;
}

/** A measurement and its published figure, both in cycles. */
export interface Comparison {
  readonly what: string;
  readonly modelled: number;
  readonly expected: number;
  /** Null if the conformance data does not have it. */
  readonly published: Published | null;
}

export interface Table {
  /** The headings first. */
  readonly rows: string[][];
  readonly comparisons: Comparison[];
}

export const deviationOf = ({ modelled, expected }: Comparison) => modelled / expected - 1;

const whole = (cycles: number) => Math.round(cycles).toLocaleString('en-GB');

function percent(comparison: Comparison) {
  const text = Math.abs(100 * deviationOf(comparison)).toFixed(1);
  return text === '0.0' ? '0 %' : `${deviationOf(comparison) > 0 ? '+' : '-'}${text} %`;
}

function time(micros: number) {
  const [size, unit] =
    micros >= 1e6 ? [1e6, 's'] : micros >= 1e3 ? [1e3, 'ms'] : micros >= 1 ? [1, 'µs'] : [1e-3, 'ns'];
  return micros === 0 ? '0' : `${Number((micros / size).toPrecision(3))} ${unit}`;
}

const published = (chip: string, operation: string, value: number, unit: string, parameters = {}): Published => ({
  chip,
  operation,
  parameters,
  value,
  unit,
});
const cc26x2 = (operation: string, value: number, unit: string, parameters = {}) =>
  published('CC13x2/CC26x2', operation, value, unit, parameters);

/** What, its cycles, its basis, and the figure that it is held to: a published one, or one in cycles. */
type Row = readonly [what: string, cycles: number, basis: string, against?: Published | number];

function listed(chip: sdk.ChipName, rows: readonly Row[]): Table {
  const mhz = MHZ[chip]!;
  const comparisons: Comparison[] = [];
  const cells = rows.map(([what, modelled, basis, against]) => {
    const measured = [what, whole(modelled), time(modelled / mhz)];
    if (against === undefined) return [...measured, '', '', basis];
    const { value, unit } = typeof against === 'number' ? { value: against, unit: 'cycles' } : against;
    const expected = value * { cycles: 1, us: mhz, ms: 1000 * mhz }[unit as 'us'];
    const comparison = { what, modelled, expected, published: typeof against === 'number' ? null : against };
    comparisons.push(comparison);
    return [...measured, unit === 'cycles' ? whole(value) : time(expected / mhz), percent(comparison), basis];
  });
  if (comparisons.length > 0) {
    return { rows: [['What', 'Cycles', 'Time', 'Published', 'Deviation', 'Source or basis'], ...cells], comparisons };
  }
  return { rows: [['What', 'Cycles', 'Time', 'Basis'], ...cells.map((row) => row.toSpliced(3, 2))], comparisons };
}

const LENGTHS = ['raw', 1, 20, 100] as const;

/** The manual's rates are in Mbit/s at 200 MHz, by the number of blocks. */
type Rates = readonly [operation: string, parameters: { blockBits: number }, rates: number[]];

function throughput(rows: readonly (readonly [what: string, cycles: (blocks: number) => number, Rates?])[]): Table {
  const comparisons: Comparison[] = [];
  const cells = rows.map(([what, cycles, rates]) => [
    what,
    ...LENGTHS.map((blocks, index) => {
      const modelled = blocks === 'raw' ? (cycles(100) - cycles(20)) / 80 : cycles(blocks);
      if (rates === undefined) return whole(modelled);
      const [operation, parameters, values] = rates;
      const comparison = {
        what: `${what}, ${blocks} blocks`,
        modelled,
        expected: ((blocks === 'raw' ? 1 : blocks) * parameters.blockBits * 200) / values[index]!,
        published: cc26x2(operation, values[index]!, 'Mbps', { ...parameters, blocks, clockMHz: 200 }),
      };
      comparisons.push(comparison);
      return `${whole(modelled)} / ${whole(comparison.expected)} (${percent(comparison)})`;
    }),
  ]);
  return { rows: [['What', 'Each further block', '1 block', '20 blocks', '100 blocks'], ...cells], comparisons };
}

const KEY_BITS = [128, 192, 256];
// prettier-ignore
const AES_RATES = {
  ECB: [[492, 111, 420, 476], [412, 107, 361, 401], [355, 102, 316, 347]],
  CBC: [[483, 104, 408, 466], [406, 100, 352, 394], [350, 96, 309, 341]],
  CTR: [[492, 104, 415, 474], [412, 100, 357, 400], [355, 96, 313, 346]],
  GCM: [[492, 77, 382, 459], [412, 73, 330, 388], [355, 63, 291, 336]],
};

const aes = (mode: probe.AesMode, rates?: number[][]) =>
  KEY_BITS.map((keyBits, index) => {
    const parameters = { mode, keyBits, blockBits: 128 };
    const against: Rates | undefined = rates && ['aes.throughput', parameters, rates[index]!];
    return [`AES-${keyBits} ${mode}`, (blocks: number) => probe.aes(mode, keyBits, blocks), against] as const;
  });

function sha2(bits: number, rates?: number[]) {
  const parameters = { algorithm: `SHA-${bits}`, blockBits: 2 * bits };
  const against: Rates | undefined = rates && ['sha2.throughput', parameters, rates];
  return [`SHA-${bits}`, (blocks: number) => probe.sha2(bits, blocks), against] as const;
}

const [POWER, INVERSE] = [4, 7].map((number) => number << dl.PKA_FUNCTION_SEQUENCER_OPERATIONS_S) as [number, number];

function pkaRows(): Row[] {
  const basic = (what: string, bit: number, name: string, cycles: number, scaling: string, bits = [1024]): Row => [
    what,
    probe.pka(bit, bits[0]!, bits[1]),
    `Table 13-41; ${scaling}`,
    cc26x2(`pka.${name}`, cycles, 'cycles', { pkcpBits: 16 }),
  ];
  const inverses = [29_226, 75_483, 220_647, 719_587, 2_594_516, 9_812_581].map((cycles, index): Row => {
    const bits = 128 << index;
    const against = cc26x2('pka.modularInverse', cycles, 'cycles', { pkcpBits: 16, operandBits: [bits] });
    return [`Inverse, ${bits} bits`, probe.pka(INVERSE, bits), 'Table 13-42', against];
  });
  return [
    basic('Add', dl.PKA_FUNCTION_ADD, 'add', 195, '6n + 3'),
    basic('Subtract', dl.PKA_FUNCTION_SUBTRACT, 'subtract', 194, '6n + 2'),
    basic('Add and subtract', dl.PKA_FUNCTION_ADDSUB, 'addSubtract', 259, '8n + 3'),
    basic('Shift left', dl.PKA_FUNCTION_LSHIFT, 'shift', 133, '4n + 5'),
    basic('Shift right', dl.PKA_FUNCTION_RSHIFT, 'shift', 133, '4n + 5'),
    basic('Compare', dl.PKA_FUNCTION_COMPARE, 'compare', 133, '4n + 5'),
    basic('Copy', dl.PKA_FUNCTION_COPY, 'copy', 128, '4n'),
    basic('Multiply', dl.PKA_FUNCTION_MULTIPLY, 'multiply', 4210, 'as m × n'),
    basic('Divide 2048 bits', dl.PKA_FUNCTION_DIVIDE, 'divideOrModulo', 19_241, 'as (m - n) × n', [2048, 1024]),
    basic('Reduce 2048 bits', dl.PKA_FUNCTION_MODULO, 'divideOrModulo', 19_241, 'as (m - n) × n', [2048, 1024]),
    ...inverses,
    ['`PKAClearPkaRam`', probe.pkaClearRam(), "The wait in TI's `pka.c`", cc26x2('pka.clearRam', 256, 'cycles')],
  ];
}

function pkaEstimates(): Row[] {
  const multiply = (name: string, curve: sdk.ECCParams_CurveParams, basis = 'The same'): Row => [
    `Multiply a point, ${name}`,
    probe.pkaCurve('multiply', curve),
    basis,
  ];
  return [
    ['Inverse, 384 bits', probe.pka(INVERSE, 384), 'The power law through the two nearest published sizes'],
    ['Power, 1024 bits', probe.pka(POWER, 1024), '4 products for every 3 bits of the exponent'],
    ['Add points, P-256', probe.pkaCurve('add', sdk.ECCParams_NISTP256), 'An inverse and 3 products'],
    multiply('P-224', sdk.ECCParams_NISTP224, 'An inverse, and 13.5 products for each bit of the scalar'),
    multiply('P-256', sdk.ECCParams_NISTP256),
    multiply('P-384', sdk.ECCParams_NISTP384),
    multiply('P-521', sdk.ECCParams_NISTP521),
    ['Ladder, Curve25519', probe.pkaCurve('ladder', sdk.ECCParams_Curve25519), 'An inverse, and 10 products a bit'],
  ];
}

function trngRows(): Row[] {
  const number = (what: string, samples: number, setting: string, value = samples, unit = 'cycles'): Row => [
    what,
    probe.trng(samples, 'next'),
    "TI's `TRNGCC26XX.h`",
    cc26x2('trng.generate', value, unit, { setting }),
  ];
  return [
    ['The first 64 bits', probe.trng(240_000, 'first'), 'SWCU185F', cc26x2('trng.startUp', 5, 'ms')],
    number('64 bits, by default', 240_000, 'default'),
    number('The same, as a time', 240_000, 'default', 5, 'ms'),
    number('64 bits, fewest samples', 256, 'minimum'),
    number('64 bits, most samples', 2 ** 24, 'maximum'),
    ['Soft reset', probe.trngReset(), "TI's `trng.h`, roughly", cc26x2('trng.softReset', 5, 'cycles')],
  ];
}

function flashRows(chip: sdk.ChipName): Row[] {
  const basis = 'Estimate: a sibling, the CC1312R7 (data sheet, 7.7)';
  const [write, erase] = [
    published('CC1312R7', 'flash.write', 21.6, 'us'),
    published('CC1312R7', 'flash.sectorErase', 10, 'ms', { eraseCycles: 0 }),
  ];
  return [
    ['Program a word of flash', probe.flash(chip, 'program'), basis, write],
    ['Erase a sector', probe.flash(chip, 'erase'), basis, erase],
  ];
}

function coreRows(chip: sdk.ChipName): Row[] {
  const older = chip === 'CC2652R';
  const sibling = (micros: string) => `Not modelled${older ? `; ${micros} µs on the CC1312R7` : ''}`;
  const header = `TI's \`Power${older ? 'CC26X2' : 'CC27XX'}.h\``;
  const family = older ? 'CC13x2/CC26x2' : 'CC27xx';
  const waking = probe.transition(chip, 'standby', 'leave');
  const wakeDelay = published(family, 'power.standbyWakeDelay', older ? 240 : 150, 'us');
  const reserve = (type: 'RESUME' | 'TOTAL', operation: string, micros: number): Row => [
    `\`Power_${type}\` latency`,
    probe.reserve(chip, sdk[`Power_${type}`]) * MHZ[chip]!,
    header,
    published(family, operation, micros, 'us'),
  ];
  return [
    ['A register access', probe.registerAccess(chip), 'Estimate: the least that it can take'],
    older
      ? ['A `CPUdelay` loop', probe.delayLoop(chip), "TI's `cpu.h`, for cached flash", 4]
      : ['A `CPUDelay` loop', probe.delayLoop(chip), "Estimate: the CC2652R's"],
    [
      'Entering an interrupt',
      probe.interruptEntry(chip),
      `Not modelled${older ? '; Arm gives 12 cycles or more' : ''}`,
    ],
    ['Idle to active', probe.transition(chip, 'idle', 'leave'), sibling('15')],
    ['Active to standby', probe.transition(chip, 'standby', 'enter'), `${sibling('39')}. These are register accesses.`],
    older
      ? [
          'Standby to active',
          waking,
          'Estimate: a sibling, the CC1312R7',
          published('CC1312R7', 'power.standbyToActive', 165, 'us'),
        ]
      : ['Standby to active', waking, "Estimate: the delay that TI's policy allows", wakeDelay],
    ['The policy starts to wake early by', probe.earlyWake(chip, waking), header, wakeDelay],
    ['Reset to active', probe.reset(chip), sibling('850 to 4,000')],
    reserve('RESUME', 'power.standbyResumeReserve', older ? 750 : 400),
    reserve('TOTAL', 'power.standbyTotalReserve', older ? 1000 : 500),
    ...flashRows(chip),
  ];
}

type TokenName = keyof typeof tokens extends infer K ? (K extends `OP_${infer Name}` ? Name : never) : never;
/** A token, what it is measured on, the rule for its work, its parameters, and its buffers' lengths. */
type Token = readonly [name: TokenName, on: string, rule: string, params?: number[], lengths?: number[]];

const CURVE = 6 * 32;
const TOKENS: readonly Token[] = [
  ['BOOT', '', '2 ms; none once booted'],
  ['HASH', 'SHA-256, 1 KB', '2 cycles a byte, and one block more', [1, 1, 0, 0], [1024, 0, 32]],
  ['HMAC', 'SHA-256, 1 KB', '2 cycles a byte, and four blocks more', [1, 1, 0, 0, 0], [1024, 0, 32, 32]],
  ['RANDOM', 'DRBG, 1 KB', '12 cycles a byte', [0], [1024]],
  ['RANDOM', 'raw, 1 KB', '1 ms for each 256 bytes begun', [1], [1024]],
  ['RESEED', '', 'One block of raw noise', [], []],
  ['AES_CIPHER', 'AES-128, 1 KB', '40, 48 or 56 cycles a block, by key size', [0, 0, 1], [16, 0, 1024, 1024]],
  ['AES_MAC', 'AES-256, 1 KB', 'The same', [0, 1], [32, 16, 1024]],
  ['AES_CCM', '1 KB', '64 cycles a block, and 2 blocks more', [0, 3, 0, 1024, 16, 0], [16, 12, 16, 0, 1024, 1024]],
  ['AES_GCM', '1 KB', '32 cycles a block, and 2 blocks more', [0, 3, 0, 1024, 16, 0], [16, 12, 16, 0, 1024, 1024]],
  ['ECC_MULTIPLY', '256 bits', 'S + M', [0, 0], [CURVE, 32, 0, 64]],
  ['ECC_MULTIPLY', '384 bits', 'S + M', [0, 0], [6 * 48, 48, 0, 96]],
  ['ECC_ADD', '256 bits', 'S + M / 50', [], [CURVE, 64, 64, 64]],
  ['ECC_CHECK_POINT', '', 'S', [], [CURVE, 64]],
  ['ECC_SCALARS', '', 'S', [0], [32, 32, 32, 32]],
  ['ECDSA_SIGN', '256 bits', 'S + 1.1 M', [0, 0], [CURVE, 32, 32, 64]],
  ['ECDSA_VERIFY', '256 bits', 'S + 2 M', [], [CURVE, 64, 32, 64]],
  ['EDDSA_PUBLIC_KEY', '', 'S + M', [0], [32, 32]],
  ['EDDSA_SIGN', '1 KB', 'S + M, and 4 cycles a byte', [0], [32, 32, 1024, 64]],
  ['EDDSA_VERIFY', '1 KB', 'S + 2 M, and 2 cycles a byte', [], [32, 64, 1024]],
  ['EDDSA_CHECK_KEY', '', 'M / 10', [], [32]],
  ['RSA_PUBLIC', '2048 bits', 'S + 8 ms × (bits / 2048)³', [0], [1, 256, 256]],
  ['RSA_PRIVATE', '2048 bits', 'S + 250 ms × (bits / 2048)³', [0], [1, 256, 256]],
  ['RSA_PUBLIC_KEY', '', 'S', [0], [1, 300]],
  ['DH', '2048 bits', 'S + 1 s × (bits / 2048)³', [0], [256, 256, 256]],
  ['ASSET_GENERATE', '', '50 µs', [1]],
  ['ASSET_GENERATE_RSA', '2048 bits', '3 s × (bits / 2048)⁴', [1, 2048]],
  ['ASSET_WRAP', '', '200 µs', [1], [16, 32]],
  ['ASSET_UNWRAP', '', '200 µs', [1], [16, 32]],
  ['ASSET_DERIVE', '', '200 µs', [1, 1], [16, 16]],
  ['PROVISION_HUK', '', '5 ms; none once there is a key'],
];

function hsmRows(): Row[] {
  const others = Object.entries(tokens).filter(
    ([constant]) => constant.startsWith('OP_') && !TOKENS.some(([name]) => constant === `OP_${name}`),
  );
  // A token that does take longer gets a row of its own here, and so shows up on the page.
  const times = new Set(others.map(([, opcode]) => probe.hsm(opcode as number, [1, 1], [16])));
  return [
    ...TOKENS.map(([name, on, rule, params = [], lengths = []]): Row => {
      return [`\`${name}\`${on && `, ${on}`}`, probe.hsm(tokens[`OP_${name}`], params, lengths), rule];
    }),
    ...[...times].map((cycles): Row => ['Any other token', cycles, 'None']),
  ];
}

/** Runs every probe. The keys are the names of the page's markers. */
export function measureTables(): Record<string, Table> {
  const rom = published('CC13xx/CC26xx', 'ecc.bleKeyPairOrSharedSecret', 160, 'ms');
  return {
    'cc2652r-core': listed('CC2652R', coreRows('CC2652R')),
    crypto: throughput([
      ...Object.entries(AES_RATES).flatMap(([mode, rates]) => aes(mode as probe.AesMode, rates)),
      sha2(256, [1575, 375, 1358, 1526]),
      sha2(512, [2528, 671, 2221, 2460]),
    ]),
    'crypto-estimates': throughput([...aes('CBC-MAC'), ...aes('CCM'), sha2(224), sha2(384)]),
    'key-store': listed('CC2652R', [
      ['Write a 128-bit key', probe.keyStore('write', 128), 'Estimate: 16, and 2 a word'],
      ['Write a 256-bit key', probe.keyStore('write', 256), 'The same'],
      ['Read a key', probe.keyStore('read', 128), 'Estimate'],
    ]),
    pka: listed('CC2652R', pkaRows()),
    'pka-estimates': listed('CC2652R', pkaEstimates()),
    rom: listed('CC2652R', [
      ['A public key or shared secret', probe.eccRom('multiply'), "TI's BLE5-Stack guide, roughly", rom],
      ['Sign', probe.eccRom('sign'), 'Estimate: one multiplication, and the TRNG for a nonce'],
      ['Verify', probe.eccRom('verify'), 'Estimate: two multiplications'],
    ]),
    trng: listed('CC2652R', trngRows()),
    'cc2745r10-core': listed('CC2745R10', [
      ...coreRows('CC2745R10'),
      ['Erase a bank', probe.flash('CC2745R10', 'eraseBank'), 'Estimate: as a sector'],
      ['An AES block on LAES', probe.laes(), "TI's `AESECBLPF3.c`", 23],
    ]),
    hsm: listed('CC2745R10', hsmRows()),
  };
}
