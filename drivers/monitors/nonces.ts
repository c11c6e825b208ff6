// The `nonces` check. CTR, CCM and GCM all use one key stream for each key. A counter block is a position in it.
import { sameBytes, toHex } from '../../hal/core/bytes';
import { machine } from '../../hal/core/current';
import { describeTime } from '../../hal/core/diagnostics/time';
import { counterBlock } from '../../hal/crypto/aead-blocks';
import { fingerprint } from '../../hal/crypto/fingerprint';
import { numberFromBigEndian } from '../../hal/crypto/key-formats';
import type { HsmKey } from '../cryptoutils/encodings';
import type { Steps } from '../framework';
import { lasting } from './history';
import { identityOf } from './key-identity';
import { UseLog, type Use } from './use-log';

/** The bytes in a key's stream. A second range of this size follows it, for GCM nonces that are hashed into a counter. */
const STREAM_BYTES = 1n << 132n;
const GCM_NONCE_BYTES = 12;
/** How much of one call's ciphertext is kept. */
const KEPT_TEXT_BYTES = 256 * 2 ** 10;
const NO_TEXT = new Uint8Array();

const useLog = lasting(() => new UseLog());

const originOf = (key: bigint): bigint => 2n * STREAM_BYTES * key;

/** Records a use, when the call that made it has succeeded. */
export type Commit = () => void;

/** One message that is being encrypted, in any number of calls. It is reported at most once. */
export class Encryption {
  private reported = false;
  private nonceUsed = false;

  /**
   * Describes a call in counter mode that is about to run.
   * @param offset - How many bytes of key stream after the counter's first it begins.
   * @returns What to call with the output, once the call has succeeded.
   */
  counter(
    fn: string,
    key: HsmKey,
    counter: Uint8Array,
    offset: number,
    input: Uint8Array,
  ): (output: Uint8Array) => void {
    const identity = identityOf(key);
    const start = (16n * numberFromBigEndian(counter) + BigInt(offset)) % STREAM_BYTES;
    // The work may be in place.
    const given = new Uint8Array(input);
    return (output) => {
      const beforeWrap = Math.min(given.length, Number(STREAM_BYTES - start));
      this.useStream(fn, identity, start, given.subarray(0, beforeWrap), output);
      this.useStream(fn, identity, 0n, given.subarray(beforeWrap), output.subarray(beforeWrap));
      given.fill(0);
    };
  }

  /** Describes a call of CCM or GCM that is about to give ciphertext or a tag. A nonce takes all its counter blocks. */
  nonce(fn: string, key: HsmKey, mode: 'CCM' | 'GCM', nonce: Uint8Array): Commit {
    if (this.nonceUsed) return () => undefined;
    const identity = identityOf(key);
    const hex = toHex(nonce.subarray(0, 32)) + (nonce.length > 32 ? '...' : '');
    const [position, blocks] =
      mode === 'GCM' && nonce.length !== GCM_NONCE_BYTES
        ? [STREAM_BYTES + 16n * fingerprint(nonce), 1]
        : [
            16n * numberFromBigEndian(counterBlock({ mode, nonce }, 0)),
            mode === 'GCM' ? 2 ** 32 - 1 : 256 ** (15 - nonce.length),
          ];
    const start = originOf(identity) + position;
    const end = start + 16n * BigInt(blocks);
    return () => {
      this.nonceUsed = true;
      const earlier = useLog().firstIn(start, end);
      if (earlier === null) useLog().add({ start, end, key: identity, fn, cycle: machine().clock.now, text: NO_TEXT });
      else {
        const harm = `That reveals the XOR of the plaintexts${mode === 'GCM' ? ', and lets tags be forged' : ''}`;
        this.report(fn, `the nonce ${hex}`, earlier, `${harm}. Give every message a nonce of its own`);
      }
    };
  }

  /** Records the parts of a range that are new, and checks those that were used before. */
  private useStream(fn: string, key: bigint, position: bigint, input: Uint8Array, output: Uint8Array): void {
    const start = originOf(key) + position;
    const end = start + BigInt(input.length);
    const cut = (bytes: Uint8Array, from: bigint, length: number): Uint8Array =>
      bytes.subarray(Number(from - start), Number(from - start) + length);
    let reuse: { earlier: Use; at: bigint } | null = null;
    for (let at = start; at < end;) {
      const earlier = useLog().firstIn(at, end);
      if (earlier === null || earlier.start > at) {
        const until = earlier?.start ?? end;
        const text = new Uint8Array(cut(output, at, Math.min(Number(until - at), KEPT_TEXT_BYTES)));
        useLog().add({ start: at, end: until, key, fn, cycle: machine().clock.now, text });
        at = until;
        continue;
      }
      // The earlier ciphertext as the input is a decryption, and as the output a repeat. Neither reveals anything.
      const text = earlier.text.subarray(Number(at - earlier.start), Number(end - earlier.start));
      const matches = (bytes: Uint8Array): boolean => sameBytes(text, cut(bytes, at, text.length));
      if (text.length === 0 || !(matches(input) || matches(output))) reuse ??= { earlier, at };
      at = earlier.end;
    }
    if (reuse === null) return;
    const block = ((reuse.at - originOf(key)) / 16n).toString(16).padStart(32, '0');
    const harm = 'That reveals the XOR of the plaintexts';
    const fix = 'A message takes one counter value for every 16 bytes or part of them, so start the next beyond those';
    this.report(fn, `the counter block ${block}`, reuse.earlier, `${harm}. ${fix}`);
  }

  private report(fn: string, what: string, earlier: Use, hint: string): void {
    if (this.reported) return;
    this.reported = true;
    const device = machine();
    const restarted =
      earlier.cycle <= device.poweredUpAt ? ', and keep the count in flash or change the key at boot' : '';
    device.diagnose(
      'NONCE_REUSED',
      `${fn}: ${what} has already encrypted under this key, in ${earlier.fn} at ${describeTime(earlier.cycle)}. ${hint}${restarted}.`,
    );
  }
}

/** Null for a decryption, or if the check is off. */
export function beginEncryption(encrypt: boolean): Encryption | null {
  return machine().options.checks.nonces && encrypt ? new Encryption() : null;
}

/** The same steps, which call `describe` as they start, and what that gives if they succeed. */
export function* recording(steps: Steps<number>, describe: () => Commit): Steps<number> {
  const commit = describe();
  const status = yield* steps;
  if (status === 0) commit();
  return status;
}
