// What the portable TRNG driver asks of a chip.
import type { CryptoKey } from '../cryptoutils/CryptoKey';
import { markFilled } from '../cryptoutils/encodings';
import type { Blocking, Client } from '../framework';
import type { Draw } from './draw';
import { TRNG_STATUS_SUCCESS } from './types';

/** What one call asks for. */
export interface Request {
  readonly draw: Draw;
  /** Exactly the caller's bytes that are to be filled. */
  readonly destination: Uint8Array;
  readonly key: CryptoKey | null;
  /** Moves the filled bytes to the key store, and gives the status. */
  readonly store?: () => number;
  /** Reports a destination that firmware has changed meanwhile. */
  readonly inspect?: () => void;
  /** Tells the caller of the end; null where the caller waits for it. */
  readonly callback: ((status: number) => void) | null;
}

/** One handle's access to a chip's generator. It serves one request at a time. */
export interface Source {
  /** Its use of the HSM, on a chip that has one. */
  readonly client?: Client;
  /** Whether a request is under way, or has ended and its callback has not run. */
  readonly busy: boolean;
  /** Whether a request still waits for its bytes. */
  readonly waiting: boolean;
  /** Serves a request as the handle's return behaviour says. */
  serve(fn: string, request: Request): Blocking<number>;
  /** Ends the request, if there is one, with its buffer zeroed. */
  cancel(): void;
  /** The body of `TRNGCC26XX_setSamplesPerCycle`. */
  setSamples(fn: string, samples: number): void;
}

/** Writes out a request's finished draw, and gives the status. */
export function deliver({ draw, destination, key, store, inspect }: Request): number {
  inspect?.();
  destination.set(draw.result);
  if (key !== null) markFilled(key);
  return store?.() ?? TRNG_STATUS_SUCCESS;
}
