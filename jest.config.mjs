const TRANSFORM = '<rootDir>/test/support/jest/transform.mjs';

export const common = {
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

/** The tests of the portable drivers and of PSA, which run once on each chip. */
const PORTABLE = [
  'hal/diagnostics/{power,lost-interrupts}',
  'drivers/{dpl/kernel,gpio/GPIO,power/Power}',
  'drivers/{timer/Timer,timer/periods,capture/Capture,pwm/PWM}',
  'drivers/aes/{aead*,cipher,cmac,worked-examples}',
  'drivers/sha2/*',
  'drivers/legacy/{SHA2,TRNG,psa-keys}',
  'drivers/trng/{TRNG,bounded,internal,worked-examples}',
  'drivers/{rng/RNG,aesctrdrbg/AESCTRDRBG}',
  'drivers/{ecdh/ECDH,ecdsa/ECDSA,eddsa/EDDSA,ecjpake/ECJPAKE,cryptoutils/ecc/pka-driver}',
  'drivers/{checks,faults,keystore,keystore-keys}/*',
  'drivers/psa/{accelerator,derivation,guide-example,primitives,symmetric}',
  'drivers/psa/{asymmetric,keys}/*',
  'drivers/psa/its/{its,damage,power-cuts}',
];
const CC27XX_ONLY = '/cc27xx/';

export default {
  testTimeout: 120_000,
  // Jest's default would leave one of two cores idle.
  maxWorkers: '100%',
  // A worker's heap grows with each suite, until collecting it is most of the cost of the suites that make many devices.
  workerIdleMemoryLimit: '768MB',
  projects: [
    {
      ...common,
      displayName: 'CC2652R',
      testMatch: ['**/*.test.ts'],
      testPathIgnorePatterns: [CC27XX_ONLY, '/test/memory/', 'on-demand.test'],
    },
    {
      ...common,
      displayName: 'CC2745R10',
      testMatch: [`**${CC27XX_ONLY}**/*.test.ts`, ...PORTABLE.map((files) => `<rootDir>/test/${files}.test.ts`)],
      setupFiles: [...common.setupFiles, '<rootDir>/test/support/on-cc27xx.ts'],
    },
    // The other tests get the library as one bundle, whose modules cannot be mocked.
    {
      ...common,
      displayName: 'modules',
      testMatch: ['**/on-demand.test.ts'],
      transform: { '\\.ts$': [TRANSFORM, { bundled: false }] },
    },
  ],
};
