// Rules for all exports. No loop of an exported call may be free of virtual time, unless the call is listed here as pure.
import { join } from 'node:path';
import {
  createDevice,
  CryptoKey,
  CryptoKey_isBlank,
  CryptoKeyPlaintext_initBlankKey,
  ref,
  SimulatorError,
} from 'simplelink-ts';
import * as sdk from 'simplelink-ts';
import ts from 'typescript';
import { readPackage } from '../.scripts/api/entry-points';
import { disagreements } from '../.scripts/compatibility/exports';
import { HEADERS } from '../.scripts/site/names';

/** What depends on its arguments alone, and has no result that an interrupt could change under a loop. */
const PURE = [
  /^[A-Z0-9_]+$/, // Macros
  /_(Params|\w*Operation\w*)_init$|^psa_\w+(operation|attributes|policy|generator)_init$/,
  /^(psa|KeyStore_PSA)_(get|set|reset|clear)_?[kK]ey_?([aA]lgorithm|[bB]its|[iI]d|[lL]ifetime|[tT]ype|[uU]sage_?[fF]lags|slot_number)$/,
  /^(psa_key_policy_|mbedtls_)|^(psa_reset_key_attributes|KeyStore_PSA_resetKeyAttributes|psa_key_handle_is_null)$/,
  /CryptoKeyPlaintext(HSM)?_|^CryptoKey_(initSecurityPolicy|markAsBlank|verifySecure\w+)$/,
  /^CryptoUtils_(copyPad|isNumberInRange|memset|reverse\w+)$|ECCParams_|^PKAZeroOutArray$/,
  /^(ClockP_handle|DebugP_assert|Power_getTransitionLatency|PowerCC26XX_(calibrate|noCalibrate)|ref)$/,
  // For the host
  /^(createDevice|makeHsmFirmware|parseEdges|readEdges)$|(KeyObject|Der)$/,
];

const { program, entries } = readPackage(join(__dirname, '..'), { noLib: true, lib: undefined, types: [] });
const checker = program.getTypeChecker();

const calls = entries.flatMap(({ path, symbols }) => {
  const values = jest.requireActual<Record<string, unknown>>(path);
  // What is a type too is a struct's function, or a class.
  return [...symbols]
    .filter(([name, { flags }]) => typeof values[name] === 'function' && !(flags & ts.SymbolFlags.Type))
    .filter(([name]) => !PURE.some((pattern) => pattern.test(name)))
    .map(([name, symbol]) => ({ name, symbol, call: values[name] as (...args: unknown[]) => unknown }));
});

const named = new Map<ts.Node, Set<ts.Node>>();

/** The declarations of the values that a declaration names. */
function namedBy(declaration: ts.Node) {
  const found = named.get(declaration) ?? new Set();
  const visit = (node: ts.Node) => {
    if (ts.isIdentifier(node)) {
      let symbol = checker.getSymbolAtLocation(node);
      if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
      const value = symbol?.valueDeclaration;
      if (value) found.add(ts.isBindingElement(value) ? ts.walkUpBindingElementsAndPatterns(value) : value);
    } else if (!ts.isTypeNode(node)) ts.forEachChild(node, visit);
  };
  if (!named.has(declaration)) visit(declaration);
  named.set(declaration, found);
  return found;
}

function looksUpDevice(declaration: ts.Node) {
  const reached = new Set([declaration]);
  for (const node of reached) {
    if (ts.isFunctionDeclaration(node) && node.name?.text === 'machine') return true;
    for (const next of namedBy(node)) reached.add(next);
  }
  return false;
}

test('every call looks the device up, which is what charges a loop', () => {
  expect(calls.length).toBeGreaterThan(500);
  expect(calls.filter(({ symbol }) => !looksUpDevice(symbol.valueDeclaration!)).map(({ name }) => name)).toEqual([]);
});

test.each(['CC2652R', 'CC2745R10', 'PokemonMini'] as const)(
  'on the %s, each call that takes zeros moves time',
  (chip) => {
    let tried = 0;
    const free = [...new Map(calls.map(({ call, name }) => [call, name]))].filter(([call]) => {
      const device = createDevice({ chip, maxWaitEvents: 1000 });
      try {
        for (let turn = 0; turn < 300 && device.cycles === 0; turn++) call(...Array<number>(call.length).fill(0));
      } catch (error) {
        if (error instanceof SimulatorError) return false;
        throw error;
      }
      tried++;
      return device.cycles === 0;
    });
    expect(tried).toBeGreaterThan(20);
    expect(free.map(([, name]) => name)).toEqual([]);
  },
);

test.each(['CC2652R', 'CC2745R10'] as const)('on the %s, loops on a handle or a key end', (chip) => {
  const device = createDevice({ chip });
  sdk.SHA2_init();
  sdk.TRNG_init();
  const [sha2, trng, key] = [sdk.SHA2_open(0, null)!, sdk.TRNG_open(0, null)!, CryptoKey()];
  CryptoKeyPlaintext_initBlankKey(key, new Uint8Array(16), 16);
  for (const call of [
    () => sdk.SHA2_control(sha2, 0, null),
    () => sdk.TRNG_control(trng, 0, null),
    () => CryptoKey_isBlank(key, ref(false)),
  ]) {
    const main = () => {
      for (let turn = 0; turn < 1e5; turn++) call();
    };
    expect(device.runMain(main, { us: 100 })).toBe(false);
  }
});

test('every CONFIG_ value is a number, so that comparing two compiles', () => {
  const configs = entries.flatMap(({ symbols }) => [...symbols]).filter(([name]) => name.startsWith('CONFIG_'));
  expect(configs.length).toBeGreaterThan(40);
  const others = configs.filter(([, symbol]) => checker.getTypeOfSymbol(symbol).flags !== ts.TypeFlags.Number);
  expect(others.map(([name]) => name)).toEqual([]);
});

test("the lists of TI's names agree with the exports", () => {
  const names = new Map(entries.map(({ name, symbols }) => [name, new Set(symbols.keys())]));
  expect(disagreements(HEADERS, names)).toEqual([]);
});
