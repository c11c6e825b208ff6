// An image of the HSM's firmware. docs/hsm.md fixes the format.
import { toUtf8 } from '../../../host/text';
import { sameBytes, setWordAt, wordAt } from '../../../core/bytes';
import { isSignedWithRootKey, SIGNATURE_BYTES, signWithRootKey } from '../../../crypto/hsm-root-key';
import { MAX_IMAGE_BYTES } from './firmware-slots';

/** What an image of the HSM's firmware says of itself. */
export interface HsmFirmwareInfo {
  /** Major, minor and patch, each from 0 to 255. Any version may replace any other. */
  readonly version: readonly [major: number, minor: number, patch: number];
  /** From 0 to 2^32 - 1. A chip rejects an id lower than the highest that it has had since its last erase. */
  readonly rollbackId: number;
}

const MAGIC = Uint8Array.of(0x89, ...toUtf8('SLHSMFW'));
const FORMAT = 1;
const AT = { format: 8, version: 12, rollbackId: 16, length: 20, payload: 24 } as const;
const OVERHEAD = AT.payload + SIGNATURE_BYTES;

export const MAX_PAYLOAD_BYTES = MAX_IMAGE_BYTES - OVERHEAD;

export function encodeImage({ version, rollbackId }: HsmFirmwareInfo, payload: Uint8Array): Uint8Array {
  const image = new Uint8Array(OVERHEAD + payload.length);
  image.set(MAGIC);
  setWordAt(image, AT.format, FORMAT);
  image.set(version, AT.version);
  setWordAt(image, AT.rollbackId, rollbackId);
  setWordAt(image, AT.length, payload.length);
  image.set(payload, AT.payload);
  image.set(signWithRootKey(image.subarray(0, -SIGNATURE_BYTES)), AT.payload + payload.length);
  return image;
}

/** What a good image holds; for another, what is wrong, to follow "the image". */
export function verifyImage(image: Uint8Array): HsmFirmwareInfo | string {
  if (!sameBytes(image.subarray(0, MAGIC.length), MAGIC))
    return "is not in this simulator's format, as TI's own are not";
  if (image.length < AT.payload) return 'is truncated';
  const format = wordAt(image, AT.format);
  if (format !== FORMAT) return `has the format version ${format}, and this release reads only ${FORMAT}`;
  const length = OVERHEAD + wordAt(image, AT.length);
  if (image.length !== length) return `has ${image.length} bytes, but its header says ${length}`;
  if (length > MAX_IMAGE_BYTES) return `has ${length} bytes, and only ${MAX_IMAGE_BYTES} fit`;
  if (!isSignedWithRootKey(image.subarray(0, -SIGNATURE_BYTES), image.subarray(-SIGNATURE_BYTES))) {
    return "has a signature that the device's root key does not verify";
  }
  const part = (index: number): number => image[AT.version + index] as number;
  return { version: [part(0), part(1), part(2)], rollbackId: wordAt(image, AT.rollbackId) };
}
