import { BEHAVIORS, Caller, cryptoDevice } from '../support/crypto';
import type { VectorCase } from './nist-files';
import { CaseSet } from './report';

/** Runs each case on a fresh device, with the three return behaviours in turn. Any diagnostic fails it. */
export function runThroughDrivers(
  name: string,
  cases: VectorCase[],
  run: (vector: VectorCase, caller: Caller) => void,
) {
  const set = new CaseSet(name);
  for (const [index, vector] of cases.entries()) {
    const { style, returnBehavior } = BEHAVIORS[index % BEHAVIORS.length]!;
    set.check(`${vector.title} (${style})`, () => {
      const device = cryptoDevice();
      run(vector, new Caller(device, returnBehavior));
      if (device.diagnostics[0]) throw new Error(device.diagnostics[0].message);
    });
  }
  return set;
}
