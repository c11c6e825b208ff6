// A fixture for the ECJPAKE driver, shared by the tests and the conformance suite.
import { createHash } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import { BLOCKING, keyOf } from '../../support/crypto';
import { Fixture } from '../eddsa/fixture';

/** A public key with the proof of its scalar. */
export interface Proof {
  X: Uint8Array;
  V: Uint8Array;
  r: Uint8Array;
}

export function generatorBytes(curve: sdk.ECCParams_CurveParams) {
  const bytes = new Uint8Array(2 * curve.length + 1);
  sdk.ECCParams_getUncompressedGeneratorPoint(curve, bytes, bytes.length);
  return bytes;
}

/** The challenge as TLS and Thread have it: SHA-256 of each item after its length. It is fitted to `length` bytes. */
export function challenge(length: number, generator: Uint8Array, V: Uint8Array, X: Uint8Array, prover: string) {
  const hash = createHash('sha256');
  for (const item of [generator, V, X, Buffer.from(prover)])
    hash.update(Uint8Array.of(0, 0, 0, item.length)).update(item);
  return Uint8Array.from(Buffer.concat([Buffer.alloc(length), hash.digest()]).subarray(-length));
}

export class Party extends Fixture {
  readonly handle;

  constructor(
    returnBehavior: sdk.AES_ReturnBehavior = BLOCKING,
    readonly curve = sdk.ECCParams_NISTP256,
    timeout = sdk.SemaphoreP_WAIT_FOREVER,
  ) {
    super(returnBehavior, timeout);
    sdk.ECJPAKE_init();
    this.handle = sdk.ECJPAKE_open(sdk.CONFIG_ECJPAKE_0, sdk.ECJPAKE_Params(this.params))!;
  }

  run<O>(call: (handle: sdk.ECJPAKE_Handle, operation: O) => number, operation: O) {
    return this.outcome(() => call(this.handle, operation));
  }

  /** The operation that checks a proof, on the curve's own generator if that is null. */
  verification(prover: string, { X, V, r }: Proof, generator: Uint8Array | null = null) {
    const { curve } = this;
    const hash = challenge(curve.length, generator ?? generatorBytes(curve), V, X, prover);
    const keys = { theirGenerator: generator && keyOf(generator), theirPublicKey: keyOf(X), theirPublicV: keyOf(V) };
    return sdk.ECJPAKE_OperationVerifyZKP({ curve, ...keys, hash, r });
  }

  verify(prover: string, proof: Proof, generator: Uint8Array | null = null) {
    return this.run(sdk.ECJPAKE_verifyZKP, this.verification(prover, proof, generator));
  }
}
