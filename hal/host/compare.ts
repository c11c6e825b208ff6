/** Whether two arrays hold the same bytes. It does not run in constant time. */
export function sameBytes(first: Uint8Array, second: Uint8Array): boolean {
  return Buffer.compare(first, second) === 0;
}
