import type * as FastCheck from 'fast-check';

declare const requireShared: (name: string) => unknown;

// A fixed seed keeps runs repeatable; FC_SEED explores other cases. A test file with no property never loads the library.
jest.doMock('fast-check', () => {
  const fc = requireShared('fast-check') as typeof FastCheck;
  fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 2652) });
  return fc;
});
