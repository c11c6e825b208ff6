import { lines, read, refusal } from './recordings';

/** A row for each second. */
const table = (label: string, ...cells: string[]) =>
  lines(`Time [s],${label}`, ...cells.map((cell, second) => `${second},${cell}`));
const PULSE = '0@0 1@1 0@2';

describe('a digit for each channel', () => {
  test.each([
    ['D0-D7', 'D1', ['10111111', '01000000', '00000010']],
    ['D7-D0', 'D1', ['11111101', '00000010', '01000000']],
    ['CH1..CH4', 'ch4', ['1110', '0001', '1000']],
    ['DIO 8 - DIO 10', 'DIO 8', ['011', '100', '0X-']],
  ])('%s is in the order of its label', (label, channel, cells) => {
    expect(read(table(label, ...cells), { channel })).toBe(PULSE);
  });

  test("the PPK2's X and - are unknown levels, packed or not", () => {
    for (const text of [table('D0-D1', '-0', '11', 'X0', '01'), table('D0', '-', '1', 'X', '0')]) {
      expect(refusal(text, { channel: 'D0' })).toMatch(/^AMBIGUOUS line 2: "D0" is -.*Set unknown/);
      expect(read(text, { channel: 'D0', unknown: 'hold' })).toBe('1@0 0@3');
    }
  });

  test('a channel that also has its own column is read from there', () => {
    expect(read(table('D0-D1,D0,D1', '00,0,0', '01,0,1', '00,0,0'), { channel: 'D1' })).toBe(PULSE);
  });

  test("leading zeros may be missing only in the PPK2's file, where the cells cannot be numbers", () => {
    expect(read(table('Current(uA),D0-D7', '3.5,0', '4.5,1000000', '3.5,10000000'), { channel: 'D1' })).toBe(PULSE);
    expect(refusal(table('D0-D7', '0', '1'), { channel: 'D0' })).toMatch(/^INVALID line 2.*a digit for each channel/);
  });

  test('the current is not a channel, and the error says how to name one', () => {
    const text = table('Current(uA),D0-D7', '1.000,00000000');
    expect(refusal(text)).toMatch(/^AMBIGUOUS line 2: "D0-D7" is a bus.*"D0"/);
    expect(refusal(text, { channel: 'Current(uA)' })).toMatch(/^INVALID.*analogue/);
    expect(refusal(text, { channel: 'D8' })).toMatch(/^AMBIGUOUS.*no signal "D8"/);
  });

  test('the last line needs no line break if it has all its digits', () => {
    const text = table('Current(uA),D0-D3', '1,0000', '1,1000', '1,0100').trim();
    expect(read(text, { channel: 'D0' })).toBe(PULSE);
    expect(refusal(text.slice(0, -1), { channel: 'D0' })).toMatch(/^INVALID line 4.*truncated/);
  });
});

describe('a number', () => {
  test.each([
    ['hexadecimal, by its letters', 'bus[7:0]', 'bus[4]', ['2', '10', 'EF']],
    ['hexadecimal, by its leading zeros', 'bus[7:0]', 'bus[4]', ['00', '10', '20']],
    ['decimal, by its size', 'bus[7:0]', 'bus[4]', ['10', '16', '224']],
    ['decimal, by its leading zeros', 'bus[7:0]', 'bus[4]', ['010', '016', '032']],
    ['written as a float', 'Port', 'Port[4]', ['10.0', '1.600000e+01', '3.2E+01']],
    ['negative', 'bus[7:0]', 'bus[7]', ['127', '-128', '0']],
    ['binary, by its length', 'bus[3:0]', 'bus[1]', ['0001', '0010', '1100']],
    ['in any base, if the bit is the same', 'bus[7:0]', 'bus[0]', ['10', '11', '12']],
    ['numbered upwards', 'bus[0:3]', 'bus[0]', ['7', '8', '1']],
    ['numbered from 8', 'bus [15..8]', 'bus[8]', ['FE', '01', '80']],
    ['wider than a double', 'bus[63:0] [Dec]', 'bus[0]', ['0', '18446744073709551615', '9007199254740994']],
    ['in the base of its label', 'Port (hex)', 'Port[4]', ['0', '10', '20']],
    ['octal', 'bus[5:0] [Oct]', 'bus[3]', ['7', '10', '20']],
    ['marked as in C', 'Port', 'Port[4]', ['0x0', '0x10', '0x20']],
    ['marked as binary', 'Port', 'Port[1]', ['0b01', '0b10', '0b100']],
    ['marked as in Verilog', 'Port', 'Port[4]', ["8'h0f", "8'h1x", "8'h20"]],
    ['marked as in WaveForms', 'Port', 'column 2[4]', ['h0F', 'h10', 'h20']],
  ])('may be %s', (_, label, channel, cells) => {
    expect(read(table(label, ...cells), { channel })).toBe(PULSE);
  });

  test("WaveForms' raw data is decimal, and has up to 32 pins", () => {
    const text = `#Digilent WaveForms Logic Analyzer Raw Data\n#Samples: 3\n\n${table('Data', '10', '16', '2147483648')}`;
    expect(read(text, { channel: 'Data[4]' })).toBe(PULSE);
    expect(read(text, { channel: 'Data[31]' })).toBe('0@0 1@2');
    expect(refusal(text)).toMatch(/^AMBIGUOUS line 5: "Data" is a bus.*"Data\[0\]"/);
  });

  test("Vivado's row of radixes gives the base", () => {
    const text = lines(
      'Sample in Buffer,Sample in Window,TRIGGER,a[7:0],b[7:0]',
      'Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,SIGNED',
      ...['0,0,1,0,10', '1,1,0,10,-1', '2,2,0,20,32'],
    );
    for (const channel of ['a[4]', 'b[4]']) expect(read(text, { channel, sampleRate: 1 })).toBe(PULSE);
  });

  test('rows that start with an empty cell count towards the base, and comments do not', () => {
    const text = lines('Note;Time [s];bus[7:0]', 'start;0;0', '# 0;0;FF', ';1;16', ';2;224');
    expect(read(text, { channel: 'bus[4]' })).toBe(PULSE);
  });

  test('a column with the very name comes first, and a bus of levels can be read whole', () => {
    expect(read(table('bus,bus[1]', '2,0', '0,1', '2,0'), { channel: 'bus[1]' })).toBe(PULSE);
    expect(read(table('en[0:0]', '0', '1', '0'))).toBe(PULSE);
  });

  test.each([
    ['bus[7:0]', 'bus[4]', ['0', '10', '20'], /^AMBIGUOUS line 3: the base of "10".*\[Hex\], \[Dec\]/],
    ['Port (decoded)', 'column 2[4]', ['0', '10'], /^AMBIGUOUS line 3: the base of "10"/],
    ['bus[3:0] [Bin]', 'bus[3]', ['0', 'x1'], /^AMBIGUOUS line 3.*Set unknown/],
    ['Port [Dec]', 'Port[0]', ['0', '4.1E+03'], /^INVALID line 3/],
    ['Port [Dec]', 'Port[0]', ['0', '1.000'], /^INVALID line 3/],
    ['bus[5:0]', 'bus[4]', ['07', '10'], /^AMBIGUOUS line 3: the base of "10"/],
    ['Port', 'Port[1]', ['00', '10'], /^AMBIGUOUS line 3: the base of "10"/],
    ['Port', 'Port', ['0', '7'], /^INVALID line 3.*If it is a bus.*"Port\[0\]"/],
    ['CLK', 'CLK[3]', ['0', '1'], /^AMBIGUOUS line 1: "CLK" is not a bus/],
    ['bus[3:0]', 'bus[4]', ['0'], /^AMBIGUOUS line 1: there is no signal/],
    ['bus[3:0]', 'bus[0]', ['A', '1F'], /^INVALID line 3: "1F" is not a value of the bus/],
    ['bus[3:0]', 'bus[0]', ['A', 'X'], /^AMBIGUOUS line 3.*Set unknown/],
    ['a[1:0],a[1:0]', 'a[0]', ['0,1'], /^AMBIGUOUS line 1: several columns.*"column 2\[0\]"/],
  ])('under %s, %s of %j is rejected', (label, channel, cells, message) => {
    expect(refusal(table(label, ...cells), { channel })).toMatch(message);
  });
});
