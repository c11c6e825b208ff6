import { CPU_SCS_ACTLR_DISDEFWBUF_BITN, CPU_SCS_O_ACTLR } from '../../hal/chips/arm/hw/cpu-scs.generated';
import { CPU_SCS_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import { HWREGBITW } from '../../hal/core/bus/hwreg';

export * from '../arm/cpu';

/** Sets the bit that turns the write buffer off. Simulated writes land at once either way. */
export function CPU_WriteBufferDisable(): void {
  HWREGBITW(CPU_SCS_BASE + CPU_SCS_O_ACTLR, CPU_SCS_ACTLR_DISDEFWBUF_BITN).value = 1;
}

/** Undoes {@link CPU_WriteBufferDisable}. */
export function CPU_WriteBufferEnable(): void {
  HWREGBITW(CPU_SCS_BASE + CPU_SCS_O_ACTLR, CPU_SCS_ACTLR_DISDEFWBUF_BITN).value = 0;
}
