// How CCM, GCM and CMAC run a job that may end in writing or checking a MAC.
import { partOf } from '../../hal/core/bytes';
import { CryptoUtils_buffersMatch } from '../cryptoutils/CryptoUtils';
import { CALLBACK, type Accelerator, type Blocking, type Client, type Job, type Steps } from '../framework';
import { guarded, type Member } from '../monitors/buffers';
import type { Work } from './tag-back-end';
import { AES_STATUS_MAC_INVALID, AES_STATUS_SUCCESS } from './types';

/** What becomes of the tag that the work computes. */
export interface Outcome {
  readonly tag: Uint8Array;
  /** The caller's MAC, of exactly its length. */
  readonly mac: Uint8Array;
  readonly verifies: boolean;
  /** The caller's buffers, if they are to be watched. */
  readonly members: readonly Member[] | null;
}

function* endWithTag(
  steps: Steps<number>,
  { tag, mac, verifies }: Outcome,
  verdict: { status: number },
): Steps<number> {
  const status = yield* steps;
  if (status !== AES_STATUS_SUCCESS) return status;
  if (!verifies) mac.set(partOf(tag, 0, mac.length));
  else if (!CryptoUtils_buffersMatch(tag, mac, mac.length)) verdict.status = AES_STATUS_MAC_INVALID;
  return status;
}

/** Runs the work. The hooks, and the caller unless it has a callback, get MAC_INVALID for a MAC that does not match. */
export function* runTagJob(
  fn: string,
  client: Client,
  work: Work,
  outcome: Outcome,
  hooks: Omit<Job, keyof Work>,
  accelerator?: Accelerator,
): Blocking<number> {
  // To the client a mismatch is a success, as it owes a callback even when the job needed no interrupt.
  const verdict = { status: AES_STATUS_SUCCESS };
  const judged = (status: number): number => (status === AES_STATUS_SUCCESS ? verdict.status : status);
  const job: Job = {
    prelude: work.prelude,
    steps: endWithTag(work.steps, outcome, verdict),
    end: (result) => hooks.end?.(judged(result)),
    abandon: () => hooks.abandon?.(),
    callBack: (result) => hooks.callBack?.(judged(result)),
  };
  const { members } = outcome;
  const status = yield* client.run(fn, members === null ? job : guarded(fn, client, job, members), accelerator);
  return client.settings.behavior === CALLBACK ? status : judged(status);
}
