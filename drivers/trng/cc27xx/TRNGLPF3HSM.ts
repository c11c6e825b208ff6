// Random bytes from the CC27xx's HSM. There is no pool and no queue: a request is a job under the HSM's one lock.
import { OP_RANDOM, RANDOM_DRBG, RANDOM_MAX_BYTES, RANDOM_RAW } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { machine } from '../../../hal/core/current';
import { SimulatorError } from '../../../hal/core/errors';
import { hsmFault } from '../../accelerators/cc27xx/hsm-boot';
import { describeResult, submit, submitPolled } from '../../accelerators/cc27xx/hsm-token';
import { hsmAccelerator } from '../../accelerators/cc27xx/HSMResource';
import { callFailed, Client, type Blocking, type ClientSettings, type Steps } from '../../framework';
import { PowerLPF3_PERIPH_HSM } from '../../power/cc27xx/constants';
import { holdResource, releaseResource } from '../../power/dependencies';
import { deliver, type Request, type Source } from '../back-end';
import type { Draw } from '../draw';
import { TRNG_STATUS_CANCELED, TRNG_STATUS_ERROR } from '../types';

/** TI's driver takes raw noise in blocks of this size, and will trim only the first. */
const RAW_BLOCK_BYTES = 256;

const nextPiece = (draw: Draw): Uint8Array => new Uint8Array(Math.min(draw.missing, RANDOM_MAX_BYTES));

/** Feeds a draw, and wipes the piece. True if that completes it. */
function feed(draw: Draw, piece: Uint8Array): boolean {
  const complete = draw.add(piece);
  piece.fill(0);
  return complete;
}

/** Thrown by a draw that the HSM rejects. */
export class DrawFailure extends SimulatorError {
  constructor(
    fn: string,
    readonly result: number,
  ) {
    super('INVALID_STATE', `${fn} needs random bytes from the HSM, but ${describeResult(result)}.`);
  }
}

/** Spins until the DRBG has completed a draw, and gives its bytes. Allowed in any context. */
export function drawFromHsm(fn: string, draw: Draw): Uint8Array {
  const fault = hsmFault();
  if (fault !== null) throw new SimulatorError('INVALID_STATE', `${fn} needs random bytes from the HSM, but ${fault}.`);
  for (;;) {
    const piece = nextPiece(draw);
    const { result } = submitPolled(OP_RANDOM, [RANDOM_DRBG], [piece], true);
    if (result !== 0) throw new DrawFailure(fn, result);
    if (feed(draw, piece)) return draw.result;
  }
}

/** One handle's requests. */
export class TRNGLPF3HSM implements Source {
  readonly client: Client;

  /** @param raw - Whether it gives the noise source's own output, as TRNG does, or the DRBG's, as RNG does. */
  constructor(
    settings: ClientSettings,
    private readonly raw: boolean,
  ) {
    this.client = new Client(hsmAccelerator(), settings, { status: TRNG_STATUS_CANCELED });
  }

  get busy(): boolean {
    return this.client.busy;
  }

  get waiting(): boolean {
    return this.client.busy;
  }

  *serve(fn: string, request: Request): Blocking<number> {
    const { draw, destination, callback } = request;
    const { length } = draw.result;
    if (this.raw && length > RAW_BLOCK_BYTES && (length % RAW_BLOCK_BYTES !== 0 || length > RANDOM_MAX_BYTES)) {
      const rule = `above ${RAW_BLOCK_BYTES} bytes it takes only multiples of that, up to ${RANDOM_MAX_BYTES}`;
      machine().diagnose('SDK_DIFFERENCE', `${fn}: TI's driver would reject ${length} bytes, as ${rule}.`);
    }
    const status = yield* this.client.run(fn, {
      steps: this.fill(fn, request),
      end: () => draw.result.fill(0),
      callBack: (outcome) => {
        if (outcome === TRNG_STATUS_CANCELED) destination.fill(0);
        callback?.(outcome);
      },
    });
    if (status === TRNG_STATUS_CANCELED) destination.fill(0);
    return status;
  }

  cancel(): void {
    this.client.cancel();
  }

  setSamples(fn: string): void {
    throw new SimulatorError('INVALID_STATE', `${fn} is for the CC2652R. The HSM's generator has no such setting.`);
  }

  /** As on the other chip, the clock is held for a request and not for a handle. */
  private *fill(fn: string, request: Request): Steps<number> {
    holdResource(PowerLPF3_PERIPH_HSM);
    try {
      for (;;) {
        const piece = nextPiece(request.draw);
        const { result } = yield* submit(OP_RANDOM, [this.raw ? RANDOM_RAW : RANDOM_DRBG], [piece]);
        if (result !== 0) return callFailed(fn, TRNG_STATUS_ERROR, describeResult(result));
        if (feed(request.draw, piece)) return deliver(request);
      }
    } finally {
      releaseResource(PowerLPF3_PERIPH_HSM);
    }
  }
}
