export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': 'ts-jest' },
  moduleNameMapper: {
    '^simplelink-ts$': '<rootDir>/index.ts',
    '^simplelink-ts/psa$': '<rootDir>/drivers/psa/index.ts',
    '^simplelink-ts/(.+)$': '<rootDir>/$1/index.ts',
  },
  setupFiles: ['<rootDir>/test/support/seed.ts'],
  testTimeout: 120_000,
};
