// The ECB, CBC and CTR vectors through the drivers. Each case runs in one step, and again a block at a time.
import { aesKey } from '../support/aes-keys';
import { CTR, ECB, MODES, operationOn, type Caller, type Mode } from '../support/crypto';
import { runThroughDrivers } from './driver-cases';
import { expectBytes, readVectors, type VectorCase } from './nist-files';
import type { Suite } from './report';

function runCase(mode: Mode, vector: VectorCase, caller: Caller, preferHsm: boolean) {
  const direction = vector.section.toLowerCase();
  if (direction !== 'encrypt' && direction !== 'decrypt') throw new Error(`[${vector.section}] is no direction`);
  const [plaintext, ciphertext] = [vector.bytes('PLAINTEXT'), vector.bytes('CIPHERTEXT')];
  const [input, expected] = direction === 'encrypt' ? [plaintext, ciphertext] : [ciphertext, plaintext];
  const key = aesKey(vector.bytes('KEY'), preferHsm || (direction === 'decrypt' && mode !== CTR));
  const iv = mode === ECB ? new Uint8Array(0) : vector.bytes('IV');
  const handle = mode.open(caller.params);

  const whole = operationOn(input, { key, iv });
  caller.complete(() => mode[direction](handle, whole));
  expectBytes('the one-step output', whole.output, expected);

  const output = new Uint8Array(input.length);
  const status = mode.setup(handle, direction, key, iv);
  if (status !== 0) throw new Error(`the setup returned ${status}`);
  for (let offset = 0; offset < input.length; offset += 16) {
    const part = operationOn(input.subarray(offset, offset + 16), { output: output.subarray(offset) });
    caller.complete(() => (offset + 16 < input.length ? mode.addData : mode.finalize)(handle, part));
  }
  expectBytes('the segmented output', output, expected);
  mode.close(handle);
}

export const aesVectors: Suite = (root) =>
  MODES.map((mode) => {
    const folder = `aes-${mode.name.toLowerCase()}`;
    // On the CC27xx, the cases that the LAES engine can do alternate between it and the HSM.
    let count = 0;
    return runThroughDrivers(folder, readVectors(root, folder), (vector, caller) =>
      runCase(mode, vector, caller, count++ % 2 === 1),
    );
  });
