import type { AesEngine } from './aes-engine';
import type { DmaTarget } from './parts';
import { FINISH_CYCLES } from './timing';

/** The AES engine as DMA sees it while ALGSEL.TAG is set: it gives its saved tag, and takes nothing. */
export function tagPort(aes: AesEngine): DmaTarget {
  return {
    work: 'tag read',
    finishCycles: FINISH_CYCLES,
    get output() {
      return aes.savedTag;
    },
    complete: false,
    stallReason: () => 'with ALGSEL.TAG set, DMA can only read the AES tag. Move the data with AES alone selected',
    setUpCycles: () => 0,
    chunkSize: () => 0,
    cyclesFor: () => 0,
    consume: () => undefined,
    delivered: () => aes.releaseContext(),
    finish: () => undefined,
  };
}
