/** Fills a short last block with zeros. Whole blocks are not copied. */
export function padToBlocks(data: Uint8Array, blockBytes: number): Uint8Array {
  if (data.length % blockBytes === 0) return data;
  const padded = new Uint8Array(Math.ceil(data.length / blockBytes) * blockBytes);
  padded.set(data);
  return padded;
}

/** The same bytes in a view that noble accepts. Under Jest, it does not know Node's Buffer for a Uint8Array. */
export function plainView(bytes: Uint8Array): Uint8Array {
  return bytes.constructor === Uint8Array ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}
