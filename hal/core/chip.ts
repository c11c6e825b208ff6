import type { FlashGeometry } from '../host/flash-file';
import type { AddressMap } from './bus/address-map';
import type { Machine } from './machine';

/** Everything that the core needs to know about a chip. */
export interface Chip {
  readonly name: string;
  /** The CPU clock. */
  readonly hz: number;
  /** How wide its registers are. Default: 4. */
  readonly registerBytes?: 1 | 4;
  /** The cycles from the event that ends a standby until the CPU runs. Default: 0. */
  readonly standbyWakeCycles?: number;
  readonly pinCount: number;
  readonly interruptCount: number;
  /** How many of a priority byte's top bits exist. */
  readonly priorityBits: number;
  readonly interruptNames: ReadonlyMap<number, string>;
  /** All its addresses, simulated or not, so that a bus fault can say what was meant. */
  readonly addressMap: () => AddressMap;
  /** The addresses at which firmware's buffers are mapped for DMA. */
  readonly dmaWindow: { readonly start: number; readonly end: number };
  /** Of size 0 if it has none. */
  readonly flash: FlashGeometry;
  /** Maps a mirror of an address to the address itself. It may throw for one that the chip could not form. */
  resolveAlias(address: number): number;
  /** Attaches the chip's blocks and wires them up. */
  build(machine: Machine): void;
}
