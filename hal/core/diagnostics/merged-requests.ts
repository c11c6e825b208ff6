import type { Block } from '../bus/block';
import type { InterruptLine } from '../cpu/interrupts';

/** Reports, once until a reset, that a block raised its interrupt twice for one run of the handler. */
export function reportMergedRequests(block: Block, line: InterruptLine): void {
  let told = false;
  block.onReset(() => (told = false));
  line.onMerged = () => {
    // Firmware that leaves the interrupt disabled polls the block.
    if (told || !line.enabled) return;
    told = true;
    block.diagnose(
      'INTERRUPT_LOST',
      `it raised ${line.name} again before the handler had run, so one run stands for both. Shorten the handler or the critical section that delays it.`,
    );
  };
}
