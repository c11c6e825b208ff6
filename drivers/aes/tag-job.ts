// How CCM, GCM and CMAC run a job that may end in writing or verifying a MAC.
import { partOf } from '../../hal/core/bytes';
import { CryptoUtils_buffersMatch } from '../cryptoutils/CryptoUtils';
import { CALLBACK, SUCCESS, type Accelerator, type Blocking, type Client, type Job, type Steps } from '../framework';
import { guarded, type Member } from '../monitors/buffers';
import type { Work } from './back-end';
import { AES_STATUS_MAC_INVALID } from './types';

export interface TagJob extends Omit<Job, keyof Work> {
  readonly work: Work;
  /** What the work computes. */
  readonly tag: Uint8Array;
  /** The caller's MAC, of exactly its length. It is empty until the last part. */
  readonly mac: Uint8Array;
  readonly verifies: boolean;
  /** The caller's buffers, if they are to be watched. */
  readonly members: readonly Member[] | null;
}

function* endWithTag({ work, tag, mac, verifies }: TagJob, check: { status: number }): Steps<number> {
  const status = yield* work.steps;
  if (status !== SUCCESS) return status;
  if (!verifies) mac.set(partOf(tag, 0, mac.length));
  else if (!CryptoUtils_buffersMatch(tag, mac, mac.length)) check.status = AES_STATUS_MAC_INVALID;
  return status;
}

/** Runs the job. If the MAC does not match, its hooks get MAC_INVALID, and so does a caller that has no callback. */
export function* runTagJob(fn: string, client: Client, accelerator: Accelerator, given: TagJob): Blocking<number> {
  // To the client a mismatch is a success, because it must call back even if the job needed no interrupt.
  const check = { status: SUCCESS };
  const withCheck = (status: number): number => (status === SUCCESS ? check.status : status);
  const job: Job = {
    prelude: given.work.prelude,
    steps: endWithTag(given, check),
    end: (result, finished) => given.end?.(withCheck(result), finished),
    abandon: () => given.abandon?.(),
    callBack: (result) => given.callBack?.(withCheck(result)),
  };
  const { members } = given;
  const status = yield* client.run(fn, members === null ? job : guarded(fn, client, job, members), accelerator);
  return client.settings.behavior === CALLBACK ? status : withCheck(status);
}
