import type * as FastCheck from 'fast-check';

// A fixed seed keeps runs repeatable; FC_SEED explores other cases. A test file with no property never loads the library.
jest.doMock('fast-check', () => {
  const fc = jest.requireActual<typeof FastCheck>('fast-check');
  fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 2652) });
  return fc;
});
