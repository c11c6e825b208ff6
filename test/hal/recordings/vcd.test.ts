import { lines, read, refusal } from './recordings';

const WIRE = '$var wire 1 ! clk $end';
/** The declarations are on line 2, and the values start on line 4. */
const vcd = (values: string, declarations = WIRE, timescale = '1 s') =>
  lines(`$timescale ${timescale} $end`, declarations, '$enddefinitions $end', values);

describe('time', () => {
  test.each([
    ['1 s', 25],
    ['100ms', 2.5],
    ['10 us', 25e-5],
    ['1 µs', 25e-6],
    ['\n\t1ns\n', 25e-9],
    ['100 PS', 25e-10],
    ['1fs', 25e-15],
    ['1.0 ns', 25e-9],
    ['2 s', 50],
    ['0.5 s', 12.5],
  ])('25 ticks of %j are %d s', (timescale, seconds) => {
    expect(read(vcd('#0 0! #25 1!', WIRE, timescale))).toBe(`0@0 1@${seconds}`);
  });

  test.each([
    ['#2.5', '1 ns', 2.5e-9],
    ['#0.30000000000000004', '1 us', 3e-7],
    ['#1e-05', '1 s', 1e-5],
    ['#1.5e+16', '1 fs', 15],
    ['#0.25', '2 s', 0.5],
  ])("Migen's time %s, at %s, is %d s", (time, timescale, seconds) => {
    expect(read(vcd(`#0 0! ${time} 1!`, WIRE, timescale))).toBe(`0@0 1@${seconds}`);
  });

  test('times beyond 2^53 keep every tick', () => {
    const start = 2n ** 70n;
    expect(read(vcd(`#${start} 0! #${start + 1n} 1! #${start + 3n} 0!`, WIRE, '1 fs'))).toBe('0@0 1@1e-15 0@3e-15');
  });

  test.each(['#100 1! #103 0!', '#-2 1! #1 0!', '$dumpvars 1! $end #3 0!'])('zero is the first time: %s', (values) => {
    expect(read(vcd(values))).toBe('1@0 0@3');
  });

  test('with no timescale, timeUnit gives it', () => {
    const text = lines(WIRE, '$enddefinitions $end', '#0 0! #7 1!');
    expect(refusal(text)).toMatch(/^AMBIGUOUS line 2: there is no \$timescale.*timeUnit/);
    expect(read(text, { timeUnit: 'ms' })).toBe('0@0 1@0.007');
    expect(refusal(vcd('#0 0!'), { timeUnit: 'ms' })).toMatch(/^AMBIGUOUS.*contradicts/);
  });

  test('repeats are dropped, and a pulse of no width is kept, except at time zero', () => {
    expect(read(vcd('#0 0! 1! #1 1! $dumpall 1! $end #2 0! 1! #2 #3 0!'))).toBe('1@0 0@2 1@2 0@3');
  });
});

describe('layout', () => {
  const text = vcd('#0 $dumpvars 0! $end $comment #9 1! $end #2 b1 ! #4 0!');
  test.each([
    ['on one line', text.replaceAll('\n', ' ').trim()],
    ['with a word on each line', text.replaceAll(' ', '\r')],
    ['under a title', `META samplerate: 1\n# Bench 3\n${text}`],
    ['with a comment that holds declarations', `$comment $var wire 1 ! no $end\n${text}`],
    ['with notes on lines of their own', text.replace(/\n| (?=#[24])/g, '\r; a #1 1!\n  // b\r\n# Über $end\n')],
    ['with no $enddefinitions', text.replace('$enddefinitions $end', '')],
    ['with $dumpvars in place of $enddefinitions', text.replace('$enddefinitions $end', '$dumpvars 1! $end')],
    [
      "with sigrok's frame markers on any line",
      `FRAME-BEGIN\n${text.replace(/\n| (?=#[24])/g, '\nFRAME-END\nFRAME-BEGIN\n')}`,
    ],
    ['with frame markers directly after a word', text.replace(/(?<=b1 !|#4 0!|#2)/g, 'FRAME-END\n')],
    ['with no space before $end', text.replace('1 s $end', '1s$end')],
    ['with a $dumpvars that is never closed', text.replace('0! $end', '0!')],
    ["with a tool's own section", `$date now $end $attrbegin misc 07 x 1 $end ${text}`],
  ])('a file may be written %s', (_, variant) => {
    expect(read(variant)).toBe('0@0 1@2 0@4');
  });

  test.each(['# 5', ';', '0! // low'])('%j is not taken for a note', (line) => {
    expect(refusal(vcd(`#0 1!\n${line}\n#9 0!`))).toMatch(/^INVALID line \d+: .* is neither a time nor a value/);
  });

  test.each(['#', '$', 'b', '1', '#5', '$x'])('%s may be an identifier', (id) => {
    const declarations = `$var wire 2 ${id} v $end`;
    expect(read(vcd(`#0 b10 ${id} #1 0${id}`, declarations), { channel: 'v[1]' })).toBe('1@0 0@1');
  });
});

describe('signals', () => {
  const text = vcd(
    '#0 0! 1" b0 # b1 % 1& r0.5 \' b10 ( #1 1! b101 # #2 0" b1000 # b1000 % #3 0&',
    `$scope module top $end $var wire 1 ! clk $end $var reg 4 # down [3:0] $end $var reg 4 % up[4:7] $end
     $scope module a $end $var wire 1 " tx $end $var wire 1 ! clk $end $upscope $end
     $scope module b $end $var wire 1 & tx $end $var wire 1 & my pin [2] $end $upscope $end
     $var real 64 ' volts $end $var reg 2 ( mem[5] $end $upscope $end`,
  );

  test.each([
    ['clk', '0@0 1@1'],
    ['top.a.clk', '0@0 1@1'],
    ['CLK', '0@0 1@1'],
    ['a.tx', '1@0 0@2'],
    ['top.b.tx', '1@0 0@3'],
    ['my pin[2]', '1@0 0@3'],
    ['down[0]', '0@0 1@1 0@2'],
    ['top.down[3]', '0@0 1@2'],
    ['up[7]', '1@0 0@2'],
    ['up[4]', '0@0 1@2'],
    ['mem[5][1]', '1@0'],
  ])('%s is %s', (channel, expected) => {
    expect(read(text, { channel })).toBe(expected);
  });

  test.each([
    [undefined, /^AMBIGUOUS line 6: there are several signals.*"top.clk", "top.down\[3:0\]"/],
    ['tx', /^AMBIGUOUS.*one of "top.a.tx", "top.b.tx"\.$/],
    ['op.clk', /^AMBIGUOUS.*no signal "op.clk".*"top.b.my pin\[2\]"/],
    ['down', /^AMBIGUOUS line 2.*vector.*"down\[0\]"/],
    ['down[4]', /^AMBIGUOUS.*no signal/],
    ['volts', /^INVALID line 5: "volts" is analogue/],
  ])('the channel %s is rejected', (channel, message) => {
    expect(refusal(text, { channel })).toMatch(message);
  });

  test('aliases of one signal, and analogue signals beside it, need no channel', () => {
    expect(read(vcd('#0 1! r2 "', `${WIRE} $var wire 1 ! same $end $var real 64 " v $end`))).toBe('1@0');
  });
});

describe('unknown levels', () => {
  test.each([
    ['#0 x! #1 1! #2 0!', 4, '0@0 1@1 0@2', '1@0 0@2', '1@0 0@2'],
    ['#0 0!\n#1 z! #2 0! #3 1!', 5, '0@0 1@3', '0@0 1@1 0@2 1@3', '0@0 1@3'],
    ['#0 1!\n#1 U!', 5, '1@0 0@1', '1@0', '1@0'],
    ['#0 #4 1!', 2, '0@0 1@4', '1@0', '1@0'],
    ['#0 1!\n#1 $dumpoff x! $end\n#5 $dumpon 1! $end', 5, '1@0 0@1 1@5', '1@0', '1@0'],
    ['#0 0!\n#1 $dumpoff $end\n#5 $dumpon 1! $end', 5, '0@0 1@5', '0@0 1@1', '0@0 1@5'],
  ])('%j is rejected at line %d unless a rule is given', (values, line, low, high, held) => {
    expect(refusal(vcd(values))).toMatch(new RegExp(`^AMBIGUOUS line ${line}: "clk".*Set unknown`));
    expect(([0, 1, 'hold'] as const).map((unknown) => read(vcd(values), { unknown }))).toEqual([low, high, held]);
  });

  test.each([
    ['an x that is replaced at the same time', '$dumpvars x! $end #0 0! #1 x! 1!'],
    ['a $dumpoff that ends the recording', '#0 0! #1 1! #2 $dumpoff x! $end #9'],
    ["VHDL's weak levels", '#0 L! #1 H!'],
  ])('no rule is needed for %s', (_, values) => {
    expect(read(vcd(values))).toBe('0@0 1@1');
  });

  test('a short vector is extended with x only if it starts with x', () => {
    const text = vcd('#0 b1x ! #1 bx1 !', '$var reg 4 ! v $end');
    expect(read(text, { channel: 'v[3]', unknown: 1 })).toBe('0@0 1@1');
  });
});

test.each([
  ['time that goes back', vcd('#5 0!\n#4 1!'), /^INVALID line 5: "#4" is earlier/],
  ['a time with a comma', vcd('#0 0! #1,500 1!'), /^INVALID line 4: "#1,500"/],
  [
    'a variable after the values',
    lines('$timescale 1 s $end', WIRE, '#0 0!', WIRE),
    /^INVALID line 4: \$var comes after/,
  ],
  [
    'frames whose times start again',
    vcd('#0 0! #5 1!\nFRAME-END\nFRAME-BEGIN\n#0 0!'),
    /^INVALID line 7: "#0" is earlier/,
  ],
  ['an undeclared identifier', vcd('#0 0! 1?'), /^INVALID line 4: "1\?"/],
  ["sigrok's analogue lines", vcd('#0 0!\nA0: -10.0000 V DC'), /^INVALID line 5.*without analogue channels/],
  ['a value wider than its signal', vcd('#0 b10 !'), /^INVALID line 4.*1-bit/],
  ['a real value on a wire', vcd('#0 r1 !'), /^INVALID line 4/],
  ['a signal that is never known', vcd('#0 x!'), /^INVALID line 4.*never 0 or 1/],
  ['a timescale in furlongs', vcd('#0 0!', WIRE, '1 furlong'), /^INVALID line 1.*not a timescale/],
  ['two timescales', vcd('#0 0!', `${WIRE} $timescale 1 ns $end`), /^INVALID line 2.*second/],
  ['a variable with no $end', vcd('#0 0!', `$var wire 1 " a ${WIRE}`), /^INVALID line 2.*not a variable/],
  ['no variables', vcd('#0', ''), /^INVALID line 3: there is no signal/],
  ['two files joined', vcd('#0 0!').repeat(2), /^INVALID line 5.*one recording/],
  ['a cut in the declarations', `$timescale 1 s $end\n$var wire 1`, /^INVALID line 2: the file is truncated/],
  ['a cut before the values', vcd(''), /^INVALID line 3: the file is truncated/],
  ['a cut in a dump', vcd('#0\n$dumpvars 0!'), /^INVALID line 5: the file is truncated/],
  ['a cut in a value', `${vcd('#0 0!')}#5 1`, /^INVALID line 5: the file is truncated/],
  ['a cut in a time', `${vcd('#100 0!')}#2`, /^INVALID line 5: the file is truncated/],
  [
    'a cut in an identifier',
    `${vcd('#0 0!', `${WIRE} $var real 1 !a v $end`)}#2 1!`,
    /^INVALID line 5.*may be truncated/,
  ],
])('%s is rejected', (_, text, message) => {
  expect(refusal(text, { unknown: 'hold' })).toMatch(message);
});
