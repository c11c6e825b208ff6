// NIST's CTR_DRBG vectors through the driver: instantiate, perhaps reseed, and generate twice.
import * as sdk from 'simplelink-ts';
import { CHIP, ON_CC27XX } from '../support/chip';
import { expectBytes, readVectors, type VectorCase } from './nist-files';
import { CaseSet, type Suite } from './report';

const BEHAVIORS = [
  ['polling', sdk.AESCTRDRBG_RETURN_BEHAVIOR_POLLING],
  ['blocking', sdk.AESCTRDRBG_RETURN_BEHAVIOR_BLOCKING],
] as const;
const KEY_LENGTHS: Record<string, sdk.AESCTRDRBG_Params['keyLength']> = {
  'AES-128 no df': 16,
  'AES-192 no df': 24,
  'AES-256 no df': 32,
};

function succeed(what: string, status: number) {
  if (status !== 0) throw new Error(`${what} returned ${status}`);
}

function runCase(vector: VectorCase, returnBehavior: sdk.AESCTRDRBG_ReturnBehavior) {
  const keyLength = KEY_LENGTHS[vector.section];
  if (keyLength === undefined) throw new Error(`[${vector.section}] is no known generator`);
  const device = sdk.createDevice({ chip: CHIP });
  sdk.AESCTRDRBG_init();
  const personalizationData = vector.bytes('PersonalizationString');
  const params = sdk.AESCTRDRBG_Params({
    keyLength,
    returnBehavior,
    seed: vector.bytes('EntropyInput'),
    personalizationData,
    personalizationDataLength: personalizationData.length,
  });
  const handle = sdk.AESCTRDRBG_open(sdk.CONFIG_AESCTRDRBG_0, params);
  if (handle === null) throw new Error('the open failed');
  if (vector.has('EntropyInputReseed')) {
    const extra = vector.bytes('AdditionalInputReseed');
    succeed('the reseed', sdk.AESCTRDRBG_reseed(handle, vector.bytes('EntropyInputReseed'), extra, extra.length));
  }
  const output = new Uint8Array(vector.number('ReturnedBitsLen') / 8);
  for (const which of ['first', 'second']) {
    succeed(`the ${which} request`, sdk.AESCTRDRBG_getRandomBytes(handle, output, output.length));
  }
  expectBytes('the output', output, vector.bytes('ReturnedBits'));
  // The CC27xx does the longer keys on its HSM, and says that TI's driver would not.
  const due = ON_CC27XX && keyLength > 16 ? 'SDK_DIFFERENCE' : '';
  const seen = device.diagnostics.map(({ code }) => code).join();
  if (seen !== due) throw new Error(`the diagnostics are [${seen}], not [${due}]`);
}

export const drbgVectors: Suite = (root) => {
  const set = new CaseSet('ctr-drbg');
  for (const [index, vector] of readVectors(root, 'ctr-drbg').entries()) {
    const [style, returnBehavior] = BEHAVIORS[index % BEHAVIORS.length]!;
    if (vector.text('AdditionalInput', 0) !== '' || vector.text('AdditionalInput', 1) !== '') {
      set.skip("TI's API takes no additional input with a request");
    } else set.check(`${vector.title} (${style})`, () => runCase(vector, returnBehavior));
  }
  return [set];
};
