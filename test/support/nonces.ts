import type { Device } from 'simplelink-ts';
import { machine } from '../../hal/core/current';

/** Replaces the noise behind the generator's registers, so that the next nonces are these big-endian candidates. */
export function feedNonces(device: Device, ...candidates: Uint8Array[]) {
  const inside = device.use(machine);
  const { entropy } = inside;
  const queue = candidates.flatMap((candidate) => Array.from(candidate).reverse());
  Object.assign(inside, {
    entropy(bytes: Uint8Array) {
      entropy(bytes);
      bytes.set(queue.splice(0, bytes.length));
    },
  });
}
