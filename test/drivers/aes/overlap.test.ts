import { errorOf, toHex } from '../../support/fixture';
import { cryptoDevice, MODES, operationOn, pattern, reference } from '../../support/crypto';

const TEXT = pattern(32);

describe.each(MODES)('AES$name, with its input and output in one buffer', (mode) => {
  /** The output begins `lead` bytes after the start of the input. */
  function encrypt(lead: number) {
    cryptoDevice();
    const memory = new Uint8Array(96);
    memory.set(TEXT, 32);
    const operation = operationOn(memory.subarray(32, 64), { output: memory.subarray(32 + lead, 64 + lead) });
    return { status: mode.encrypt(mode.open(), operation), output: toHex(operation.output) };
  }

  test.each([
    ['directly before', -32],
    ['exactly on', 0],
    ['directly after', 32],
  ])('accepts an output %s the input', (_, lead) => {
    expect(encrypt(lead)).toEqual({ status: 0, output: toHex(reference(mode, TEXT)) });
  });

  test.each([1, 31])('rejects an output that begins at byte %i of the input', (lead) => {
    expect(errorOf(() => encrypt(lead)).message).toContain(`begins ${lead} bytes into the input`);
  });
});
