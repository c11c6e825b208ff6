import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import local from './.scripts/lint/plugin.mjs';

const LIBRARY = ['index.ts', '{hal,driverlib,drivers}/**/*.ts'];
const NODE_GLOBALS = ['Buffer', 'process', 'global', 'performance', 'setImmediate', 'setTimeout', '__dirname'];
/** The members of a machine that are not for drivers, each with what to use. */
const NOT_FOR_DRIVERS = {
  waits: 'Block with `yield pend(…)`, or spin with spinUntil.',
  guard: 'Use withCleanup.',
  faults: 'A driver sees a fault only through the registers.',
  bus: 'Use readReg and writeReg.',
};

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
  { files: [...LIBRARY, 'examples/**/*.ts'], plugins: { local }, rules: { 'local/layers': 'error' } },
  {
    files: LIBRARY,
    ignores: ['hal/host/**', 'hal/inspect/timeline/viewer/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        {
          globals: NODE_GLOBALS.map((name) => ({ name, message: 'Only hal/host uses Node.' })),
          checkGlobalObject: true,
        },
      ],
    },
  },
  {
    files: ['drivers/**/*.ts'],
    ignores: ['drivers/framework/call.ts', 'drivers/kernel/wait.ts'],
    rules: {
      'local/cleanup': 'error',
      'no-restricted-syntax': [
        'error',
        ...Object.entries(NOT_FOR_DRIVERS).map(([name, message]) => ({
          selector: `MemberExpression[property.name="${name}"], ObjectPattern > Property[key.name="${name}"]`,
          message,
        })),
      ],
    },
  },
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
