import { createDevice, parseEdges, SimulatorError, usleep } from 'simplelink-ts';
import { errorOf } from '../support/fixture';

test('the package loads no cryptographic library and no chip until one is needed', () => {
  const unwanted = ['node:crypto', 'node:zlib', '@noble/hashes/sha2', '@noble/curves/abstract/weierstrass'];
  const loaded: string[] = [];
  jest.isolateModules(() => {
    for (const name of [
      ...unwanted,
      '../../hal/chips/cc26x2/chip',
      '../../hal/chips/cc27xx/chip',
      '../../hal/inspect/trace',
    ]) {
      jest.doMock(name, () => {
        loaded.push(name);
        return jest.requireActual(name);
      });
    }
    const sdk = jest.requireActual<typeof import('simplelink-ts')>('simplelink-ts');
    expect(loaded).toEqual([]);
    sdk.createDevice();
  });
  expect(loaded).toEqual(['../../hal/chips/cc26x2/chip']);
});

test("parts that are first needed after Jest's resetModules still work, and throw errors of the known class", () => {
  jest.resetModules();
  const device = createDevice({ chip: 'CC2745R10' });
  const trace = device.trace({ kinds: ['power'] });
  usleep(5000);
  expect(trace.events.map((event) => event.kind === 'power' && event.state)).toEqual(['standby', 'active']);
  expect(errorOf(() => parseEdges(' ')).code).toBe('RECORDING_INVALID');
});

test('only a SimulatorError is one, and a subclass keeps its own test', () => {
  class Own extends SimulatorError {}
  const candidates = [new Own('DEADLOCK', ''), new SimulatorError('DEADLOCK', ''), new Error(), null, 'text'];
  expect(candidates.map((it) => it instanceof SimulatorError)).toEqual([true, true, false, false, false]);
  expect(candidates.map((it) => it instanceof Own)).toEqual([true, false, false, false, false]);
});
