import { placeOf, type AddressMap } from './address-map';
import type { Block } from './block';
import { bytesOf, partOf } from '../bytes';
import { BufferWatch } from './buffer-watch';
import { hex, SimulatorError } from '../errors';

/** A firmware buffer that DMA can reach. */
export interface Mapping {
  readonly address: number;
  readonly bytes: Uint8Array;
  /** The mapping's owner: a DMA channel's address register, or the buffer itself if it is pinned. */
  readonly key: number | ArrayBufferView;
}

/** Keeps one buffer's overrun from landing in the next. */
const GUARD_BYTES = 64;

/** Gives host buffers addresses, so that they fit in a DMA register. Nothing is copied. */
export class DmaMap {
  /** In address order. */
  private mappings: Mapping[] = [];
  /** Null unless the device checks that buffers in flight are left alone. */
  readonly watch: BufferWatch | null;

  constructor(
    private readonly window: { readonly start: number; readonly end: number },
    checksBuffers = false,
  ) {
    this.watch = checksBuffers ? new BufferWatch() : null;
  }

  /**
   * Maps a buffer for one transfer. `channel` is the address of the register that will hold the result; a channel's
   * next mapping replaces its last, so unused mappings do not accumulate.
   */
  map(channel: number, buffer: ArrayBufferView): number {
    this.remove(channel);
    return this.add(channel, buffer);
  }

  /** Maps a buffer until {@link unpin}. The same buffer keeps the same address. */
  pin(buffer: ArrayBufferView): number {
    return this.mappings.find((mapping) => mapping.key === buffer)?.address ?? this.add(buffer, buffer);
  }

  unpin(buffer: ArrayBufferView): void {
    this.remove(buffer);
  }

  /** The bytes at an address; null unless all of them are mapped. */
  view(address: number, length: number, block?: Block): Uint8Array | null {
    for (const { address: start, bytes } of this.mappings) {
      if (address >= start && address + length <= start + bytes.length) {
        const view = partOf(bytes, address - start, address - start + length);
        if (block) this.watch?.viewed(block, address, view);
        return view;
      }
    }
    return null;
  }

  /** Ends a channel's one-transfer mapping. A DMA model calls this as soon as it holds the view. */
  unmap(channel: number): void {
    this.remove(channel);
    this.watch?.started(channel);
  }

  /** Says why {@link view} gives null, in terms of the user's buffer, and the fix. */
  whyUnreachable(address: number, length: number, map: AddressMap): string {
    const held = this.mappings.find(({ address: start, bytes }) => address >= start && address <= start + bytes.length);
    if (held) {
      const offset = address - held.address;
      return `${length} bytes from byte ${offset} pass the end of the ${held.bytes.length}-byte buffer. Use a longer buffer or a shorter length`;
    }
    const inWindow = address >= this.window.start && address < this.window.end;
    const place = inWindow ? null : placeOf(map, address);
    return `${hex(address)} is ${place ? `${place.name}, and ` : ''}in no buffer. Take the address from addressOf(buffer), and call releaseAddress only after the transfer`;
  }

  /** What a block's alarm must run, so that the block's own writes do not count as firmware's. */
  watching(block: Block, fire: () => void): () => void {
    const { watch } = this;
    return watch === null ? fire : () => watch.turnOf(block, fire);
  }

  clear(): void {
    this.watch?.clear();
    this.mappings = [];
  }

  private remove(key: Mapping['key']): void {
    const { mappings } = this;
    // The usual case is one mapping, for one transfer, and `splice` is slow.
    if (mappings.length > 0 && mappings[mappings.length - 1]?.key === key) mappings.pop();
    else if (mappings.length > 1) this.mappings = mappings.filter((mapping) => mapping.key !== key);
  }

  private add(key: Mapping['key'], buffer: ArrayBufferView): number {
    const bytes = bytesOf(buffer, buffer.byteLength);
    // The address is as aligned as the buffer is.
    const placeAfter = (end: number): number => Math.ceil(end / 4) * 4 + (buffer.byteOffset & 3);
    let address = placeAfter(this.window.start);
    let index = 0;
    for (const mapping of this.mappings) {
      if (address + bytes.length + GUARD_BYTES <= mapping.address) break;
      address = placeAfter(mapping.address + mapping.bytes.length + GUARD_BYTES);
      index++;
    }
    if (address + bytes.length > this.window.end) {
      throw new SimulatorError(
        'INVALID_STATE',
        `No DMA address is free for a buffer of ${bytes.length} bytes. Return unused ones with releaseAddress().`,
      );
    }
    const mapping = { address, bytes, key };
    if (index === this.mappings.length) this.mappings.push(mapping);
    else this.mappings.splice(index, 0, mapping);
    return address;
  }
}
