// CTR_DRBG without a derivation function (NIST SP 800-90A, section 10.2.1), on a chip's AES in counter mode.
import { BLOCK_BYTES, type CipherBackEnd } from '../aes/back-end';
import { readBlock } from '../aes/checks';
import { callFailed, ERROR, SUCCESS, type Blocking, type Client, type Steps } from '../framework';
import { watchOutput } from '../monitors/buffers';
import { checkFilled } from '../monitors/unfilled';
import { AESCTRDRBG_STATUS_RESEED_REQUIRED, AESCTRDRBG_STATUS_UNINSTANTIATED } from './types';

/** `counter + amount`, big-endian and modulo 2^128. */
function advanced(counter: Uint8Array, amount: number): Uint8Array {
  const sum = counter.slice();
  for (let place = BLOCK_BYTES - 1, carry = amount; place >= 0 && carry > 0; place--) {
    carry += sum[place] as number;
    sum[place] = carry;
    carry >>>= 8;
  }
  return sum;
}

/** One open handle. Its state moves on only in a job's last step, so a call that is aborted changes nothing. */
export class Generator {
  /** The standard's Key and then its V; null once wiped. Seeding these zeros is how it instantiates. */
  private state: Uint8Array | null;
  /** The requests that the seed may still serve; null until there is a seed. */
  private requestsLeft: number | null = null;
  readonly seedLength: number;

  constructor(
    readonly backEnd: CipherBackEnd,
    readonly client: Client,
    private readonly keyLength: number,
    private readonly reseedInterval: number,
  ) {
    this.seedLength = keyLength + BLOCK_BYTES;
    this.state = new Uint8Array(this.seedLength);
  }

  /** @param seed - Exactly `seedLength` bytes, and `extra` no more. */
  *reseed(fn: string, seed: Uint8Array, extra: Uint8Array): Blocking<number> {
    if (this.state === null) return this.rejectWiped(fn);
    checkFilled(fn, 'the seed', seed);
    const material = new Uint8Array(seed);
    for (const [index, byte] of extra.entries()) material[index] = (material[index] as number) ^ byte;
    return yield* this.run(
      fn,
      this.update(fn, this.state, 0, material),
      () => (this.requestsLeft = this.reseedInterval),
    );
  }

  /** Fills `output` as a whole or not at all, and then calls `filled` with interrupts still disabled. */
  *generate(fn: string, output: Uint8Array, filled?: () => void): Blocking<number> {
    const { state, requestsLeft } = this;
    if (state === null || requestsLeft === null) return this.rejectWiped(fn);
    if (requestsLeft === 0) {
      if (this.reseedInterval > 0) return AESCTRDRBG_STATUS_RESEED_REQUIRED;
      return callFailed(fn, AESCTRDRBG_STATUS_RESEED_REQUIRED, 'reseedInterval is 0, so no seed can serve a request');
    }
    const bytes = new Uint8Array(output.length);
    const inspect = watchOutput(fn, 'the output buffer', output, false);
    return yield* this.run(fn, this.draw(fn, state, bytes), () => {
      inspect?.();
      this.requestsLeft = requestsLeft - 1;
      output.set(bytes);
      filled?.();
    });
  }

  uninstantiate(): void {
    this.state?.fill(0);
    this.state = null;
  }

  /** One job holds the lock from the output to the update. As in TI's driver, a fault of the cipher is final. */
  private *run(fn: string, steps: Steps<number>, commit: () => void): Blocking<number> {
    const status = yield* this.client.run(fn, {
      steps,
      end: (outcome) => {
        if (outcome === SUCCESS) commit();
        else if (outcome === ERROR) this.uninstantiate();
      },
    });
    return status === ERROR ? AESCTRDRBG_STATUS_UNINSTANTIATED : status;
  }

  private *draw(fn: string, state: Uint8Array, bytes: Uint8Array): Steps<number> {
    const status = yield* this.encrypt(fn, state, 0, bytes);
    if (status !== SUCCESS) return status;
    return yield* this.update(fn, state, Math.ceil(bytes.length / BLOCK_BYTES), new Uint8Array(this.seedLength));
  }

  /** The standard's update is the key stream XORed with the provided data, which is just what counter mode does. */
  private *update(fn: string, state: Uint8Array, blocksUsed: number, provided: Uint8Array): Steps<number> {
    const status = yield* this.encrypt(fn, state, blocksUsed, provided);
    if (status === SUCCESS) state.set(provided);
    provided.fill(0);
    return status;
  }

  /** Encrypts in place, from the counter that follows V and the blocks already used. */
  private encrypt(fn: string, state: Uint8Array, blocksUsed: number, data: Uint8Array): Steps<number> {
    return this.backEnd.transform(fn, {
      mode: 'CTR',
      encrypt: true,
      key: state.subarray(0, this.keyLength),
      chain: readBlock(fn, 'the counter', advanced(state.subarray(this.keyLength), blocksUsed + 1)),
      continues: false,
      input: data,
      output: data,
      length: data.length,
    });
  }

  private rejectWiped(fn: string): number {
    const reason = 'the generator has no state. Close the handle, and open it with a fresh seed';
    return callFailed(fn, AESCTRDRBG_STATUS_UNINSTANTIATED, reason);
  }
}
