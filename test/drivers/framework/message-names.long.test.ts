// An audit of every exported function: a message about a call names that call, and not one that it makes inside.
import * as sdk from 'simplelink-ts';
import * as cc27xx from 'simplelink-ts/cc27xx';
import * as driverlib from 'simplelink-ts/driverlib';
import * as legacy from 'simplelink-ts/legacy';
import * as psa from 'simplelink-ts/psa';
import { ON_CC27XX } from '../../support/chip';

type Call = (...args: unknown[]) => unknown;
type Api = Record<string, Call | undefined>;

// PSA and the legacy calls check their arguments in the same code on both chips.
const ENTRY_POINTS = ON_CC27XX ? { sdk, cc27xx } : { sdk, psa, legacy, driverlib };
/** They act on the host, or make devices. */
const SKIPPED = /^(createDevice|SimulatorError|parseRecording|readRecording|__error__|ASSERT)$/;
/** A name that starts a message, in the style of a C function. */
const SUBJECT = /^(\w*[a-z]\w*[A-Z_]\w*|\w*[A-Z_]\w*[A-Z_]\w*[a-z]\w*)(?:: | (?!is pending)[a-z])/;

/** Wrong for every parameter, and then likely to be right for one. */
const candidates = () => [
  ...[Symbol('wrong'), -1, 0.5, 0x7fff_fff0, 200, null, {}],
  ...[
    0,
    1,
    20,
    driverlib.GPT0_BASE,
    driverlib.TIMER_A,
    () => true,
    new Uint8Array(64),
    new Uint32Array(16),
    sdk.ref(0),
  ],
];

/** The handle or struct that the module of a function gives. */
function objectsFor(api: Api, name: string) {
  const module = name.split('_')[0]!;
  const makers = [
    () => (api[`${module}_init`]?.(), api[`${module}_open`]?.(0, null)),
    () => api[`${module}_Struct`]?.(),
    () => api[`${module}_create`]?.(...(module === 'HwiP' ? [20, () => 0, null] : [0, null])),
  ];
  return makers.flatMap((make) => {
    try {
      return make() ?? [];
    } catch {
      return [];
    }
  });
}

/** Finds an argument that passes for each parameter in turn, and gives every message on the way. */
function messagesOf(api: Api, name: string) {
  const device = sdk.createDevice({ maxWaitEvents: 100 });
  if (name.startsWith('psa_')) psa.psa_crypto_init();
  if (name.startsWith('GPIO_')) sdk.GPIO_init();
  if (!ON_CC27XX && !name.includes('_')) {
    for (const block of ['GPT0', 'GPIO', 'CRYPTO', 'PKA', 'TRNG'] as const) {
      sdk.Power_setDependency(sdk[`PowerCC26XX_PERIPH_${block}`]);
    }
  }
  const values = [...candidates(), ...objectsFor(api, name)];
  const start = device.diagnostics.length;
  const call = api[name]!;
  const args: unknown[] = Array.from({ length: call.length }, () => values[0]);
  const seen = new Set<string>();
  const attempt = () => {
    try {
      call(...args);
      return '';
    } catch (error) {
      if (!(error instanceof sdk.SimulatorError)) return 'not ours';
      seen.add(error.message);
      return error.message;
    }
  };
  let last = attempt();
  for (const position of args.keys()) {
    const subjectOf = (message: string) => message.replace(/ (must|holds) .*/, '');
    let best = { value: values[0], message: last };
    for (const value of values.slice(1)) {
      args[position] = value;
      const message = attempt();
      const passed = subjectOf(message) !== subjectOf(last) && (message === '' || message.includes('a symbol'));
      if (passed || position === args.length - 1) best = { value, message };
    }
    [args[position], last] = [best.value, best.message];
  }
  return [...seen, ...device.diagnostics.slice(start).map(({ message }) => message)];
}

test.each(Object.entries(ENTRY_POINTS))(
  'every message from %s names the function that was called',
  (entry, exports) => {
    const api = exports as unknown as Api;
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 0;
    const wrong = new Map<string, string>();
    let named = 0;
    try {
      for (const [name, call] of Object.entries(api)) {
        if (
          typeof call !== 'function' ||
          SKIPPED.test(name) ||
          (entry !== 'sdk' && call === (sdk as unknown as Api)[name])
        )
          continue;
        // TI's macros that are only another name for a function share its messages.
        const names = Object.keys(api).filter((other) => api[other] === call);
        for (const message of messagesOf(api, name)) {
          const subject = SUBJECT.exec(message)?.[1];
          if (subject === undefined) continue;
          if (names.includes(subject)) named++;
          else wrong.set(`${name} -> ${subject}`, message);
        }
      }
    } finally {
      Error.stackTraceLimit = limit;
    }
    expect([...wrong].map((entry) => entry.join(': '))).toEqual([]);
    expect(named).toBeGreaterThan(20);
  },
);
