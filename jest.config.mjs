import { fileURLToPath } from 'node:url';

const TRANSFORM = '<rootDir>/test/support/jest/transform.mjs';

const common = {
  rootDir: fileURLToPath(new URL('.', import.meta.url)),
  roots: ['<rootDir>/test'],
  globalSetup: '<rootDir>/test/support/jest/bundle.mjs',
  transform: { '\\.ts$': TRANSFORM },
  moduleNameMapper: {
    '^simplelink-ts$': '<rootDir>/index.ts',
    '^simplelink-ts/(psa|cc27xx|legacy)$': '<rootDir>/drivers/$1/index.ts',
    '^simplelink-ts/pokemon-mini$': '<rootDir>/driverlib/pokemon-mini/index.ts',
    '^simplelink-ts/(.+)$': '<rootDir>/$1/index.ts',
  },
  setupFiles: ['<rootDir>/test/support/seed.ts'],
  testEnvironment: '<rootDir>/test/support/jest/environment.mjs',
};
/** `npm test` leaves these out, and `npm run check:long` runs them. */
const LONG = '\\.long\\.test\\.ts$';

/** Tests of no chip's code, and tests that choose their own chips. */
const ONCE = [
  '<rootDir>/test/(?!(drivers|driverlib|hal)/)',
  '<rootDir>/test/hal/(core(?!/diagnostics)|crypto|host|inspect|recordings)/',
  '/pokemon-mini/',
  '\\.once\\.',
];
/** Mocks the library's own modules, so it cannot use the bundle. */
const UNBUNDLED = '/on-demand.test.ts';

/** Every test runs on each TI chip, unless it is one of the above or lies in the other chip's folder. */
export function onBothChips(testMatch, ...skipped) {
  const onChip = (displayName, ...others) => ({
    ...common,
    displayName,
    testMatch,
    testPathIgnorePatterns: [...skipped, ...others],
  });
  return [
    onChip('CC2652R', '/cc27xx/'),
    {
      ...onChip('CC2745R10', '/cc26x2/', ...ONCE),
      setupFiles: [...common.setupFiles, '<rootDir>/test/support/on-cc27xx.ts'],
    },
  ];
}

export default {
  testTimeout: 120_000,
  // Jest's default would leave one of two cores idle.
  maxWorkers: '100%',
  // A worker's heap grows with each suite, until collecting it is most of the cost of the suites that make many devices.
  workerIdleMemoryLimit: '768MB',
  projects: [
    ...onBothChips(['**/*.test.ts'], LONG, UNBUNDLED),
    {
      ...common,
      displayName: 'unbundled',
      testMatch: [`**${UNBUNDLED}`],
      transform: { '\\.ts$': [TRANSFORM, { bundled: false }] },
    },
  ],
};
