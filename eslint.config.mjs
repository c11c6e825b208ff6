import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const ban = (regex, message) => ({ regex, message });
const restrict = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const above = (...layers) => ban(`(^|/)(${layers.join('|')})(/|$)`, 'Imports point downward only.');
const ownEntry = ban('^simplelink-ts|^(\\.\\./)+index$', 'Import the module that defines the name.');
const host = ban('^[^.]', 'Node and library imports stay in hal/engines and hal/host.');
const models = ban(
  '/hal/(?!core/|[^/]+/hw/)',
  'The registers are the only way to the hardware: import hal/core or register constants.',
);
const modelsButEngines = ban('/hal/(?!core/|engines/)', 'Advice and conversions know no hardware.');
const wiring = ban('/hal/core/(block|bus)$', 'Use readReg and writeReg.');
const chips = ban('^\\.\\./(?!engines/)', 'The core knows no chip.');
const aboveHal = above('driverlib', 'drivers', 'examples', 'test');

export default defineConfig(
  { ignores: ['dist/', 'docs/api/', 'coverage/'] },
  js.configs.recommended,
  {
    files: ['**/*.mjs'],
    languageOptions: {
      globals: { console: 'readonly', performance: 'readonly', process: 'readonly', URL: 'readonly' },
    },
  },
  {
    files: ['**/*.{ts,mts}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  restrict(['hal/**'], [aboveHal, ownEntry, host]),
  restrict(['hal/core/**'], [aboveHal, ownEntry, host, chips]),
  restrict(['hal/host/**'], [aboveHal, ownEntry, ban('^\\.\\./(?!engines/)', 'The host knows no device.')]),
  restrict(['hal/engines/**'], [aboveHal, ownEntry, ban('^\\.\\./', 'Engines know no registers.')]),
  restrict(['driverlib/**'], [above('drivers', 'examples', 'test'), ownEntry, host, models, wiring]),
  restrict(['drivers/**'], [above('examples', 'test'), ownEntry, host, models, wiring]),
  // These are not firmware: they explain refusals, and convert keys for the host.
  restrict(
    ['drivers/**/hints.ts', 'drivers/*/formats.ts'],
    [above('driverlib', 'examples', 'test'), ownEntry, host, modelsButEngines, wiring],
  ),
  // What no accelerator offers, PSA computes in software.
  restrict(
    ['drivers/{psa,keys,storage}/**'],
    [above('examples', 'test'), ownEntry, host, { ...models, regex: '/hal/(?!core/|engines/|[^/]+/hw/)' }, wiring],
  ),
  // CCM's and GCM's blocks, and GHASH for the LAES engine, are software on the real part too.
  restrict(
    ['drivers/aes/cc27xx/{AEADLPF3,aead-parts}.ts', 'drivers/aes/cc26x2/AEADCC26XX.ts'],
    [above('examples', 'test'), ownEntry, host, modelsButEngines, wiring],
  ),
  // The optional checks watch firmware, and are no part of it.
  restrict(
    ['drivers/monitors/**'],
    [above('examples', 'test'), ownEntry, host, { ...models, regex: '/hal/(?!core/|engines/|[^/]+/hw/)' }, wiring],
  ),
  // The ECC ROM is software on the real part too, with no registers to use.
  restrict(['drivers/cc26x2/eccrom/rom.ts'], [above('examples', 'test'), ownEntry, host, modelsButEngines, wiring]),
  // Entry points, which also pass on the host's calls.
  restrict(['drivers/{cc27xx,legacy}/index.ts'], [above('examples', 'test'), ownEntry, host]),
  restrict(['examples/**'], [ban('^\\.\\./', 'Examples import only the public entry points.')]),
  {
    // Tests carry no annotations and pass bad arguments on purpose.
    files: ['test/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unsafe-argument': 'off',
      '@typescript-eslint/no-unsafe-assignment': 'off',
      '@typescript-eslint/no-unsafe-call': 'off',
      '@typescript-eslint/no-unsafe-member-access': 'off',
      '@typescript-eslint/no-unsafe-return': 'off',
      '@typescript-eslint/restrict-plus-operands': 'off',
      '@typescript-eslint/restrict-template-expressions': 'off',
    },
  },
);
