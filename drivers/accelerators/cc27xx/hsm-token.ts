// Sends tokens to the HSM and reads its replies. Jobs and polling callers take turns at the mailbox, a token at a time.
import { clearPending, IntDisable, IntEnable, setPending } from '../../../driverlib/arm/interrupt';
import { spinAtMost, spinUntil } from '../../../driverlib/spin';
import { HsmResult, TOKEN_BUFFERS_S, TOKEN_CODE_S } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import * as hw from '../../../hal/chips/cc27xx/hw/hsm.generated';
import { INT_HSM_SEC_IRQ } from '../../../hal/chips/cc27xx/hw/ints.generated';
import { HSM_BASE, HSMCRYPTO_BASE } from '../../../hal/chips/cc27xx/hw/memmap.generated';
import { readReg, setBits, writeReg } from '../../../hal/core/bus/hwreg';
import { deviceLocal, machine } from '../../../hal/core/current';
import type { HsmKey } from '../../cryptoutils/encodings';
import { critical, withCleanup, type Steps } from '../../framework';
import { PowerLPF3_PERIPH_HSM } from '../../power/cc27xx/constants';
import { holdResource, releaseResource } from '../../power/dependencies';
import { followToken } from './hsm-key-identity';

/** The HSM's answer: one of `HsmResult`, and the opcode's values. */
export interface Reply {
  readonly result: number;
  readonly values: number[];
}

/** A token that has been sent. */
interface SentToken {
  reply: Reply | null;
}

/** Stands for a buffer that a token does not use. */
export const NO_BUFFER = new Uint8Array(0);

/** TI's drivers read the mailbox's status 50 million times before they give up. 40 cycles for each is an estimate. */
export const POLL_LIMIT = {
  cycles: 50_000_000 * 40,
  reason: 'the HSM did not answer within the polling limit of about 21 s, and its work was stopped',
};
/** The result of a token that was not answered within that limit. */
const NO_ANSWER = -1;

const mailbox = deviceLocal(
  (): {
    /** The token that the HSM has not answered, or whose reply is unread. */
    inFlight: SentToken | null;
    /** The token of the job that holds the accelerator's lock. */
    awaited: SentToken | null;
  } => ({ inFlight: null, awaited: null }),
);

/** The parameter and the buffer that give a key to a service. */
export function keyOperand(key: HsmKey): { param: number; buffer: Uint8Array } {
  return 'asset' in key ? { param: key.asset, buffer: NO_BUFFER } : { param: 0, buffer: key };
}

/** A result code as a clause for a diagnostic. */
export function describeResult(result: number): string {
  if (result === NO_ANSWER) return POLL_LIMIT.reason;
  const name = Object.entries(HsmResult).find(([, code]) => code === result)?.[0];
  return `the HSM answered ${name ?? `0x${result.toString(16)}`}`;
}

/** Hands the reply, if there is one, to its token. True if the mailbox is then free. */
function receive(): boolean {
  const state = mailbox();
  if (state.inFlight === null) return true;
  if (!(readReg(HSMCRYPTO_BASE + hw.HSMCRYPTO_O_MBSTA) & hw.HSMCRYPTO_MBSTA_MB1OUT)) return false;
  const word = (index: number): number => readReg(HSMCRYPTO_BASE + hw.HSMCRYPTO_O_MB1OUT + 4 * index);
  const head = word(0);
  const values = Array.from({ length: head & 0xff }, (_, index) => word(1 + index));
  writeReg(HSMCRYPTO_BASE + hw.HSMCRYPTO_O_MBCTL, hw.HSMCRYPTO_MBCTL_MB1OUT);
  state.inFlight.reply = { result: head >>> TOKEN_CODE_S, values };
  state.inFlight = null;
  return true;
}

/** Clears the mailbox of what code outside the drivers has left there, and routes its interrupt. */
function claim(): void {
  const status = (): number => readReg(HSMCRYPTO_BASE + hw.HSMCRYPTO_O_MBSTA);
  for (;;) {
    setBits(HSM_BASE + hw.HSM_O_CTL, hw.HSM_CTL_PKABORT);
    if (!(status() & hw.HSMCRYPTO_MBSTA_MB1OUT)) break;
    writeReg(HSMCRYPTO_BASE + hw.HSMCRYPTO_O_MBCTL, hw.HSMCRYPTO_MBCTL_MB1OUT);
  }
  writeReg(HSMCRYPTO_BASE + hw.HSMCRYPTO_O_AICPOL, hw.HSMCRYPTO_AICPOL_MB1DONE);
  writeReg(HSMCRYPTO_BASE + hw.HSMCRYPTO_O_AICTYPE, 0);
  writeReg(HSMCRYPTO_BASE + hw.HSMCRYPTO_O_AICEN, hw.HSMCRYPTO_AICEN_MB1DONE);
  writeReg(HSMCRYPTO_BASE + hw.HSMCRYPTO_O_MBCTL, hw.HSMCRYPTO_MBCTL_MB1LNK);
}

function send(token: SentToken, opcode: number, params: readonly number[], buffers: readonly Uint8Array[]): void {
  claim();
  let address = HSMCRYPTO_BASE + hw.HSMCRYPTO_O_MB1IN;
  const put = (word: number): void => {
    writeReg(address, word);
    address += 4;
  };
  put((opcode << TOKEN_CODE_S) | (buffers.length << TOKEN_BUFFERS_S) | params.length);
  params.forEach(put);
  for (const buffer of buffers) {
    put(buffer.length === 0 ? 0 : machine().dmaMap.map(address, buffer));
    put(buffer.length);
  }
  mailbox().inFlight = token;
  writeReg(HSMCRYPTO_BASE + hw.HSMCRYPTO_O_MBCTL, hw.HSMCRYPTO_MBCTL_MB1IN);
}

/** Stops a token, unless it has been answered. It then writes to no buffer. */
function abort(token: SentToken | null): void {
  if (token === null || mailbox().inFlight !== token) return;
  setBits(HSM_BASE + hw.HSM_O_CTL, hw.HSM_CTL_PKABORT);
  receive();
}

/** The state of the token of the job with the lock. A hardware fault is not a reply, and ends the job. */
export function jobOutcome(): 'busy' | 'done' | 'failed' {
  receive();
  const reply = mailbox().awaited?.reply;
  if (reply === null) return 'busy';
  return reply?.result === HsmResult.INVALID_ADDRESS || reply?.result === HsmResult.NOISE_ALARM ? 'failed' : 'done';
}

/** Stops the token of the job with the lock. */
export function abortJob(): void {
  abort(mailbox().awaited);
}

/** Runs one token as a step of a job on `hsmAccelerator()`. */
export function* submit(opcode: number, params: readonly number[], buffers: readonly Uint8Array[]): Steps<Reply> {
  const state = mailbox();
  const token: SentToken = { reply: null };
  if (state.inFlight !== null) spinUntil("A driver waits for the HSM's mailbox", receive);
  try {
    state.awaited = token;
    send(token, opcode, params, buffers);
    while (token.reply === null) yield;
    return token.reply;
  } finally {
    state.awaited = null;
  }
}

/** As {@link receive}, from outside the job that the reply may be for. */
function receiveForJob(): boolean {
  const { inFlight, awaited } = mailbox();
  if (!receive()) return false;
  // Reading the job's reply has lowered the line that would have told it.
  if (inFlight !== null && inFlight === awaited) setPending('IntPendSet', INT_HSM_SEC_IRQ);
  return true;
}

/** Disables the job's interrupt during `body`. Otherwise its handler would always send the next token first. */
function aheadOfJob<T>(body: () => T): T {
  const state = mailbox();
  let paused = false;
  const pause = (): void => {
    paused = machine().interrupts.line('The HSM', INT_HSM_SEC_IRQ).enabled;
    IntDisable(INT_HSM_SEC_IRQ);
  };
  const resume = (): void => {
    if (state.awaited === null) clearPending('IntPendClear', INT_HSM_SEC_IRQ);
    else if (paused) IntEnable(INT_HSM_SEC_IRQ);
  };
  const run = (): T => {
    if (state.awaited !== null) critical(pause);
    return body();
  };
  return withCleanup(run, () => critical(resume));
}

/** Runs short polled tokens with interrupts disabled, having waited for any job's token with them enabled. */
export function withMailbox<T>(body: () => T): T {
  return aheadOfJob(() => {
    if (mailbox().inFlight !== null) spinUntil("A driver waits for the HSM's mailbox", () => critical(receiveForJob));
    return critical(body);
  });
}

/**
 * Runs one token from outside any job, in any context, and spins until it is answered. It needs no lock: if a job has a
 * token with the HSM, this one goes next. It keeps the HSM's clock on meanwhile. The HSM must have booted.
 * @param limited - Whether it gives up at {@link POLL_LIMIT}. TI's boot, HUK and bare-metal code wait for ever.
 */
export function submitPolled(
  opcode: number,
  params: readonly number[],
  buffers: readonly Uint8Array[],
  limited = false,
): Reply {
  const token: SentToken = { reply: null };
  const progress = { powered: false, sent: false };
  const answered = (): boolean => token.reply !== null;
  const advance = (): boolean => {
    if (!progress.powered) holdResource(PowerLPF3_PERIPH_HSM);
    progress.powered = true;
    if (answered()) return true;
    if (!receiveForJob()) return false;
    if (!progress.sent) send(token, opcode, params, buffers);
    progress.sent = true;
    return answered();
  };
  const poll = (): Reply => {
    const what = "A driver polls for the HSM's reply";
    while (token.reply === null) {
      if (!limited) spinUntil(what, () => critical(advance));
      else if (!progress.sent) spinUntil(what, () => critical(advance) || progress.sent);
      else if (!spinAtMost(POLL_LIMIT.cycles, what, () => critical(advance))) return { result: NO_ANSWER, values: [] };
    }
    if (machine().options.checks.nonces && token.reply.result === HsmResult.SUCCESS)
      followToken(opcode, params, buffers);
    return token.reply;
  };
  const release = (): void => {
    abort(token);
    if (progress.powered) releaseResource(PowerLPF3_PERIPH_HSM);
  };
  return withCleanup(
    () => aheadOfJob(poll),
    () => critical(release),
  );
}
