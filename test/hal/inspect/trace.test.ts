import * as sdk from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { errorOf, powerUp } from '../../support/fixture';
import { keyOf, pattern } from '../../support/crypto';

const { HWREG, HWREGB, HWREGH } = sdk;
const BASE = 0x5000_0000;
const [OUTER, INNER] = [lib.INT_SWEV0, lib.INT_PROG0];

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice();
});

const attachLamp = () =>
  device.attach({
    name: 'LAMP',
    base: BASE,
    registers: {
      CTL: { offset: 0, fields: { ON: 0x1, HUE: { mask: 0x6, values: { RED: 0, BLUE: 2 } }, LEVEL: 0xfff0 } },
      WORD: { offset: 4 },
      BYTE: { offset: 8, fields: { LOW: 0xf, TOP: 0x80 } },
      PIN: { offset: 12, secret: true },
    },
  });

/** The text without its times. */
const story = (trace: sdk.Trace) =>
  trace
    .toText()
    .replace(/^.*µs {2}/gm, '')
    .split('\n');
const namesOf = (trace: sdk.Trace) => trace.events.map(({ name }) => name);

function nestHandlers(inner: () => void) {
  sdk.HwiP_create(INNER, inner, sdk.HwiP_Params({ priority: 0x20 }));
  sdk.HwiP_create(OUTER, () => sdk.HwiP_post(INNER), sdk.HwiP_Params({ priority: 0x40 }));
}

describe('register accesses', () => {
  test('an event has the cycle, the name, the address, the word and its fields', () => {
    powerUp(lib.PRCM_PERIPH_TIMER0);
    lib.TimerConfigure(lib.GPT0_BASE, lib.TIMER_CFG_PERIODIC);
    const [trace, cycle] = [device.trace(), device.cycles];
    lib.TimerEnable(lib.GPT0_BASE, lib.TIMER_A);
    expect(trace.events).toEqual([
      { kind: 'read', cycle, name: 'GPT0.CTL', address: 0x4001000c, value: 0, fields: '0' },
      { kind: 'write', cycle: cycle + 1, name: 'GPT0.CTL', address: 0x4001000c, value: 1, fields: 'TAEN' },
    ]);
  });

  test.each([
    [HWREG, lib.GPT0_BASE + lib.GPT_O_TAMR, 0x12, 'GPT0.TAMR ← TAMR=PERIODIC | TACDIR=UP'],
    [HWREG, lib.GPT0_BASE + lib.GPT_O_CFG, 0, 'GPT0.CFG ← CFG=32BIT_TIMER'],
    [HWREG, lib.GPT0_BASE + lib.GPT_O_TAILR, 47_999, 'GPT0.TAILR ← TAILR=0xBB7F'],
    [HWREG, lib.GPT0_BASE + 0x2000_0000 + lib.GPT_O_IMR, 0x101, 'GPT0.IMR ← TATOIM | TBTOIM'],
    [HWREG, lib.GPIO_BASE + lib.GPIO_O_DOUTSET31_0, 0x80000040, 'GPIO.DOUTSET31_0 ← DIO6 | DIO31'],
    [HWREGB, lib.GPIO_BASE + 6, 1, 'GPIO.DOUT7_4 ← DIO6'],
    [HWREGB, lib.GPIO_BASE + 6, 0, 'GPIO.DOUT7_4 ← DIO6=0'],
    [HWREG, BASE, 0x75, 'LAMP.CTL ← ON | HUE=BLUE | LEVEL=7'],
    [HWREG, BASE, 0x6, 'LAMP.CTL ← HUE=3'],
    [HWREG, BASE, 0x80000009, 'LAMP.CTL ← ON | 0x80000008'],
    [HWREGB, BASE + 1, 0xab, 'LAMP.CTL ← LEVEL[11:4]=0xAB'],
    [HWREG, BASE + 4, 0xdeadbeef, 'LAMP.WORD ← 0xDEADBEEF'],
    [HWREGH, BASE + 6, 0xbeef, 'LAMP.WORD ← [31:16]=0xBEEF'],
    [HWREGB, BASE + 8, 0x83, 'LAMP.BYTE ← LOW=3 | TOP'],
    [HWREG, BASE + 12, 1234, 'LAMP.PIN ← (masked)'],
    [HWREG, lib.PKA_RAM_BASE + 0x10, 1234, 'PKA.RAM[0x40026010] ← (masked)'],
  ])('write %#, of %p, is spelt in its fields', (macro, address, value, line) => {
    powerUp(lib.PRCM_PERIPH_TIMER0, lib.PRCM_PERIPH_GPIO, lib.PRCM_PERIPH_PKA);
    const trace = device.trace({ kinds: ['write'] });
    attachLamp();
    macro(address).value = value;
    expect(story(trace)).toEqual([line]);
  });

  test('secret must be a boolean', () => {
    const registers = { KEY: { offset: 0, secret: 'yes' as never } };
    expect(errorOf(() => device.attach({ name: 'A', base: BASE, registers })).message).toMatch(/KEY.secret must be/);
  });
});

describe('other events', () => {
  test('the text gives the cycle and the time, and indents what a handler does', () => {
    attachLamp();
    nestHandlers(() => void sdk.readReg(BASE));
    device.runFor({ cycles: 480 - device.cycles });
    const trace = device.trace({ exclude: ['CPU_SCS'] });
    device.pin(6).drive(1);
    sdk.HwiP_post(OUTER);
    device.runFor({ cycles: 4800 - device.cycles });
    device.pin(6).drive(0);
    expect(trace.toText().split('\n')).toEqual([
      ' 480   10.000 µs  DIO 6 rises',
      ' 481   10.021 µs  INT_SWEV0 begins',
      ' 482   10.042 µs    INT_PROG0 begins',
      ' 482   10.042 µs      LAMP.CTL → 0',
      ' 483   10.063 µs    INT_PROG0 returns',
      ' 483   10.063 µs  INT_SWEV0 returns',
      '4800  100.000 µs  DIO 6 falls',
    ]);
  });

  test('an engine works while the CPU sleeps', () => {
    sdk.Board_init();
    sdk.AESECB_init();
    const handle = sdk.AESECB_open(0, null)!;
    const trace = device.trace({ kinds: ['engine', 'power'] });
    const [input, output] = [pattern(4096), new Uint8Array(4096)];
    sdk.AESECB_oneStepEncrypt(
      handle,
      sdk.AESECB_Operation({ key: keyOf(pattern(16)), input, output, inputLength: 4096 }),
    );
    expect(story(trace).slice(-4)).toEqual(['CRYPTO: AES-ECB', 'power: idle', 'CRYPTO: idle', 'power: active']);
  });

  test('a long sleep is a standby', () => {
    sdk.Board_init();
    const trace = device.trace({ include: ['power'] });
    sdk.sleep(1);
    expect(story(trace).slice(0, 2)).toEqual(['power: standby', 'power: active']);
  });

  test("a diagnostic passes any choice of names, and a user's text stays on its line", () => {
    const block = device.attach({ name: 'A\nB', base: BASE, registers: {} });
    const trace = device.trace({ include: ['GPT0'] });
    block.diagnose('HARDWARE_MISUSE', 'too hot');
    expect(trace.events).toEqual([{ kind: 'diagnostic', cycle: 0, name: 'HARDWARE_MISUSE', message: 'A\nB: too hot' }]);
    expect(story(trace)).toEqual(['HARDWARE_MISUSE! A\\u000aB: too hot']);
  });

  test('handlers that an exception unwinds are seen to return', () => {
    nestHandlers(() => {
      throw new Error('boom');
    });
    const trace = device.trace({ kinds: ['interrupt'] });
    expect(() => sdk.HwiP_post(OUTER)).toThrow('boom');
    expect(story(trace)).toEqual([
      'INT_SWEV0 begins',
      '  INT_PROG0 begins',
      '  INT_PROG0 returns',
      'INT_SWEV0 returns',
    ]);
  });

  test('a trace that starts in a handler knows that it is running', () => {
    let trace!: sdk.Trace;
    nestHandlers(() => void (trace = device.trace({ kinds: ['interrupt'] })));
    sdk.HwiP_post(OUTER);
    expect(story(trace)).toEqual(['  INT_PROG0 returns', 'INT_SWEV0 returns']);
  });
});

describe('filters', () => {
  test.each<[sdk.TraceOptions, string[]]>([
    [{}, ['LAMP.CTL', 'LAMP.WORD', 'DIO 1', 'DIO 12']],
    [{ kinds: ['read', 'pin'] }, ['LAMP.WORD', 'DIO 1', 'DIO 12']],
    [{ include: ['LAMP'] }, ['LAMP.CTL', 'LAMP.WORD']],
    [{ include: ['LAMP.CTL', 'DIO 1'] }, ['LAMP.CTL', 'DIO 1']],
    [{ include: ['DIO12', 'PKA.RAM', 'FLASH.MEM'] }, ['DIO 12']],
    [{ include: ['L*.W*D', 'DIO1*'] }, ['LAMP.WORD', 'DIO 1', 'DIO 12']],
    [{ include: ['LAMP'], exclude: ['LAMP.CTL'] }, ['LAMP.WORD']],
    [{ exclude: ['LAMP', 'DIO1'] }, ['DIO 12']],
  ])('%j keeps %j', (options, names) => {
    attachLamp();
    const trace = device.trace(options);
    HWREG(BASE).value = 1;
    sdk.readReg(BASE + 4);
    device.pin(1).drive(1);
    device.pin(12).drive(1);
    expect(namesOf(trace)).toEqual(names);
  });

  test.each<[unknown, RegExp]>([
    [null, /options must be a struct/],
    [{ filter: [] }, /no member "filter"/],
    [{ kinds: ['pins'] }, /no kind "pins". Use: read, write/],
    [{ kinds: 'pin' }, /kinds must be an array/],
    [{ kinds: [] }, /kinds is empty/],
    [{ include: [] }, /include is empty/],
    [{ include: [6] }, /include\[0\] must be a string/],
    [{ include: ['GPT4'] }, /"GPT4", but the CC2652R has no such/],
    [{ include: ['gpt0.ctl'] }, /Did you mean GPT0.CTL\?/],
    [{ include: ['GPT0A'] }, /Did you mean INT_GPT0A /],
    [{ include: ['DIO 31'] }, /no such/],
    [{ exclude: ['GPT0.NOPE*'] }, /exclude has "GPT0.NOPE\*"/],
    [{ include: ['DIO 6'], kinds: ['write'] }, /kinds leaves out. Add one of: pin/],
    [{ capacity: 0 }, /capacity must be an integer from 1/],
    [{ capacity: 1_000_001 }, /capacity must be/],
    [{ revealSecrets: 'no' }, /revealSecrets must be a boolean/],
  ])('%j is rejected', (options, message) => {
    const error = errorOf(() => device.trace(options as sdk.TraceOptions));
    expect([error.code, error.message]).toEqual(['INVALID_ARGUMENT', expect.stringMatching(message)]);
  });

  test("an export's options are checked", () => {
    const trace = device.trace();
    expect(errorOf(() => trace.toHtml({ title: 1 as never })).message).toMatch(/title must be a string/);
    expect(errorOf(() => trace.toHtml('Title' as never)).message).toMatch(/options must be a struct/);
    expect(errorOf(() => trace.toVcd({ register: true } as never)).message).toMatch(/no member "register"/);
  });
});

describe('the buffer and its life', () => {
  const write = (...values: number[]) => values.forEach((value) => (HWREG(BASE + 4).value = value));
  const valuesOf = (trace: sdk.Trace) => trace.events.map((event) => ('value' in event ? event.value : event.kind));
  beforeEach(() => void attachLamp());

  test.each([0, 2, 3, 4, 6, 7])('a buffer of 3 keeps the latest of %i events, and counts the rest', (count) => {
    const trace = device.trace({ capacity: 3 });
    const values = Array.from({ length: count }, (_, n) => n);
    write(...values);
    expect([valuesOf(trace), trace.dropped]).toEqual([values.slice(-3), Math.max(0, count - 3)]);
    expect(/^\(\d earlier events? dropped\)/.test(trace.toText())).toBe(count > 3);
  });

  test('events that have been read stay as they were', () => {
    const trace = device.trace({ capacity: 1 });
    write(1);
    const { events } = trace;
    write(2);
    expect([events, trace.events]).toMatchObject([[{ value: 1 }], [{ value: 2 }]]);
  });

  test('clear forgets the events and the count, and the trace goes on', () => {
    const trace = device.trace({ capacity: 2 });
    write(1, 2, 3);
    trace.clear();
    write(4);
    expect([valuesOf(trace), trace.dropped]).toEqual([[4], 0]);
  });

  test('a stopped trace stays as it was, while another goes on', () => {
    const [first, second] = [device.trace(), device.trace()];
    write(1);
    first.stop();
    const vcd = first.toVcd();
    write(2);
    first.stop();
    expect([valuesOf(first), first.toVcd(), valuesOf(second)]).toEqual([[1], vcd, [1, 2]]);
    first.clear();
    write(3);
    expect(first.events).toEqual([]);
  });

  test('a trace outlives a reset, and shows it', () => {
    const trace = device.trace();
    write(1);
    device.reset();
    write(2);
    expect(valuesOf(trace)).toEqual([1, 'reset', 2]);
  });

  test('closing the device ends a trace, which can still be exported', () => {
    const trace = device.trace();
    write(1);
    device.close();
    expect(story(trace)).toEqual(['LAMP.WORD ← 1']);
    expect(trace.toHtml({ title: 'Last words' })).toContain('Last words');
    expect(errorOf(() => device.trace()).code).toBe('DEVICE_CLOSED');
  });

  test("a trace sees nothing of another device's", () => {
    const trace = device.trace();
    sdk.createDevice();
    sdk.Board_init();
    expect(trace.events).toEqual([]);
  });
});
