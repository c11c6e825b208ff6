import { createCipheriv } from 'node:crypto';
import { fromHex, toHex } from '../../support/fixture';

/** SP 800-38B, over Node's AES. */
export function cmac(key: Uint8Array, ...parts: Uint8Array[]) {
  const cbc = (data: Uint8Array) => createCipheriv(`aes-${8 * key.length}-cbc`, key, Buffer.alloc(16)).update(data);
  const double = (value: bigint) => BigInt.asUintN(128, value << 1n) ^ (value >> 127n ? 0x87n : 0n);
  let data = Buffer.concat(parts);
  let subkey = double(BigInt(`0x${toHex(cbc(Buffer.alloc(16)))}`));
  if (data.length % 16 !== 0 || data.length === 0) {
    [data, subkey] = [Buffer.concat([data, Buffer.of(0x80), Buffer.alloc(15 - (data.length % 16))]), double(subkey)];
  }
  const last = (BigInt(`0x${toHex(data.subarray(-16))}`) ^ subkey).toString(16).padStart(32, '0');
  return cbc(Buffer.concat([data.subarray(0, -16), fromHex(last)])).subarray(-16);
}
