import { zlib } from './node-modules';

const GZIP_TRAILER_BYTES = 8;

/** The CRC-32 of zlib and Ethernet, over the parts one after another. */
export function crc32(...parts: readonly Uint8Array[]): number {
  const { crc32: update, gzipSync } = zlib();
  // Node 21, 22.0 and 22.1 lack the function, but the same CRC starts the trailer of a gzip stream (RFC 1952, 2.3).
  if ((update as unknown) === undefined) {
    const stream = gzipSync(Buffer.concat(parts), { level: 0 });
    return stream.readUInt32LE(stream.length - GZIP_TRAILER_BYTES);
  }
  // zlib takes an empty buffer with no memory behind it as a request for the initial value.
  return parts.reduce((crc, bytes) => (bytes.length === 0 ? crc : update(bytes, crc)), 0);
}
