// Looks at the record store from outside, by the format that docs/flash.md gives.
import { equal } from 'node:assert/strict';
import { readFlash } from 'simplelink-ts';
import { FAPI_STATUS_SUCCESS } from 'simplelink-ts/driverlib';
import type { AnyKeyId } from 'simplelink-ts/psa';
import { eraseSector, SECTOR, STORE } from '../../support/flash-map';

const [HEADER_BYTES, ENTRY_BYTES, KEYS] = [32, 64, 2];
const ERASED = 0xffff_ffff_ffff_ffffn;

/** Whether the flash has a record of the key that is committed and not removed. */
export function inFlash(key: AnyKeyId) {
  const { key_id, owner } = typeof key === 'number' ? { key_id: key, owner: 0 } : key;
  for (let address = STORE.start; address < STORE.end; address += STORE.page) {
    const page = Buffer.from(readFlash(address, STORE.page));
    for (let at = HEADER_BYTES; at + ENTRY_BYTES <= page.length; at += ENTRY_BYTES) {
      const entry = page.subarray(at);
      if (entry.readBigUInt64LE(0) === ERASED) break;
      const isLive = entry.readBigUInt64LE(24) === 0n && entry.readBigUInt64LE(56) === ERASED;
      if (isLive && entry[14] === KEYS && entry.readUInt32LE(0) === key_id && entry.readInt32LE(4) === owner)
        return true;
    }
  }
  return false;
}

export function loseRecords() {
  for (let address = STORE.start; address < STORE.end; address += SECTOR)
    equal(eraseSector(address), FAPI_STATUS_SUCCESS);
}
