// The bytes of a page of records. This is users' data: docs/flash.md fixes it, and a change needs a new version.
import { crc32 } from '../../hal/host/crc';

export const PAGE_BYTES = 8192;
export const VERSION = 1;
const MAGIC = 0x53524c53; // "SLRS"

/** A page has a header at each end. */
const HEADER_BYTES = 32;
export const HEADERS = [0, PAGE_BYTES - HEADER_BYTES] as const;
/** The marks in a header: the page is in use; the page that it replaces has been erased. */
export const READY = 16;
export const SOURCE_ERASED = 24;
export const NO_SOURCE = 0xffff;

/** An entry: two copies of a descriptor, each followed by a mark. */
export const ENTRY_BYTES = 64;
const DESCRIPTOR_BYTES = 24;
const DESCRIPTORS = [0, 32] as const;
export const COMMITTED = 24;
export const REMOVED = 56;

export const MARK: Uint8Array = new Uint8Array(8);
/** Not zeros, so that damage does not pass for a removal. Either half counts. */
export const REMOVED_MARK: Uint8Array = Uint8Array.from('GONEGONE', (letter) => letter.charCodeAt(0));

/** Entries grow up from here, and bodies grow down from the second header. */
export const FIRST_ENTRY = HEADER_BYTES;
export const CAPACITY = PAGE_BYTES - 2 * HEADER_BYTES;
export const MAX_RECORD_BYTES = CAPACITY - ENTRY_BYTES - 4;

export interface Header {
  readonly version: number;
  /** The number of the page that this one replaces. */
  readonly source: number;
  /** Higher than that of every page before it. */
  readonly generation: number;
}

export interface Descriptor {
  readonly space: number;
  readonly uid: bigint;
  /** One more than that of the record that it replaces. */
  readonly revision: number;
  readonly length: number;
  readonly flags: number;
}

export interface Entry extends Descriptor {
  /** Where the entry and its body lie in the page. */
  readonly at: number;
  readonly bodyAt: number;
  readonly state: 'unfinished' | 'live' | 'removed';
}

export interface Contents {
  readonly header: Header | null;
  readonly inUse: boolean;
  readonly entries: readonly Entry[];
  /** Whether there is a body that no entry accounts for: a record whose name has been lost. */
  readonly orphaned: boolean;
  /** Where the next entry would go, and where the next body would end. */
  readonly nextEntry: number;
  readonly floor: number;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Whether every word in a range of a page has one value. */
export function isFilled(page: Uint8Array, at: number, length: number, word: number): boolean {
  const words = new Int32Array(page.buffer, page.byteOffset + at, length / 4);
  for (let index = words.length; index-- > 0;) if (words[index] !== word) return false;
  return true;
}

export function isErased(page: Uint8Array, at: number, length: number): boolean {
  return isFilled(page, at, length, ~0);
}

function countZeros(page: Uint8Array, at: number, length: number): number {
  let count = 0;
  for (const byte of page.subarray(at, at + length)) for (let rest = byte ^ 0xff; rest; rest &= rest - 1) count++;
  return count;
}

/** A few flipped bits neither make a mark nor unmake one. */
export function isMarked(page: Uint8Array, at: number): boolean {
  return countZeros(page, at, MARK.length) >= 8;
}

/** Ends a structure with the CRC of `before` and the rest. */
function seal(bytes: Uint8Array, ...before: Uint8Array[]): Uint8Array {
  viewOf(bytes).setUint32(bytes.length - 4, crc32(...before, bytes.subarray(0, -4)), true);
  return bytes;
}

function isSealed(bytes: Uint8Array, ...before: Uint8Array[]): boolean {
  return viewOf(bytes).getUint32(bytes.length - 4, true) === crc32(...before, bytes.subarray(0, -4));
}

export function encodeHeader(source: number, generation: number): Uint8Array {
  const bytes = new Uint8Array(READY);
  const view = viewOf(bytes);
  view.setUint32(0, MAGIC, true);
  view.setUint16(4, VERSION, true);
  view.setUint16(6, source, true);
  view.setUint32(8, generation, true);
  return seal(bytes);
}

function decodeHeader(page: Uint8Array, at: number): Header | null {
  const bytes = page.subarray(at, at + READY);
  const view = viewOf(bytes);
  if (view.getUint32(0, true) !== MAGIC || !isSealed(bytes)) return null;
  return { version: view.getUint16(4, true), source: view.getUint16(6, true), generation: view.getUint32(8, true) };
}

/** Whether a header was ever begun. Half programmed or half erased, it has every 1 of the magic number. */
export function hasTraceOfHeader(page: Uint8Array): boolean {
  return HEADERS.some((at) => !isErased(page, at, HEADER_BYTES) && (viewOf(page).getInt32(at, true) & MAGIC) === MAGIC);
}

/** The part of a descriptor that stays the same when its record moves. */
function encodeIdentity({ uid, revision, length, space, flags }: Descriptor): Uint8Array {
  const bytes = new Uint8Array(16);
  const view = viewOf(bytes);
  view.setBigUint64(0, uid, true);
  view.setUint32(8, revision, true);
  view.setUint16(12, length, true);
  bytes.set([space, flags], 14);
  return bytes;
}

/** An entry with neither of its marks. */
export function encodeEntry(descriptor: Descriptor, bodyAt: number): Uint8Array {
  const copy = new Uint8Array(DESCRIPTOR_BYTES);
  copy.set(encodeIdentity(descriptor));
  viewOf(copy).setUint32(16, bodyAt, true);
  seal(copy);
  const entry = new Uint8Array(REMOVED).fill(0xff);
  for (const at of DESCRIPTORS) entry.set(copy, at);
  return entry;
}

export function bodyBytes({ length }: Pick<Descriptor, 'length'>): number {
  return ((length + 3) & ~3) + 4;
}

/** The data and its CRC. That lies here, not in the entry, so that wiping the body leaves no trace of the data. */
export function encodeBody(descriptor: Descriptor, data: Uint8Array): Uint8Array {
  const body = new Uint8Array(bodyBytes(descriptor));
  body.set(data);
  return seal(body, encodeIdentity(descriptor));
}

export function isIntact(descriptor: Descriptor, body: Uint8Array): boolean {
  return isSealed(body, encodeIdentity(descriptor));
}

export function isRemoved(mark: Uint8Array): boolean {
  const word = viewOf(REMOVED_MARK).getUint32(0);
  return [0, 4].some((at) => viewOf(mark).getUint32(at) === word);
}

function decodeEntry(page: Uint8Array, at: number, floor: number): Entry | null {
  if (isErased(page, at, ENTRY_BYTES)) return null;
  const copy = DESCRIPTORS.map((offset) => page.subarray(at + offset, at + offset + DESCRIPTOR_BYTES)).find((bytes) =>
    isSealed(bytes),
  );
  if (copy === undefined) return null;
  const view = viewOf(copy);
  const descriptor = {
    uid: view.getBigUint64(0, true),
    revision: view.getUint32(8, true),
    length: view.getUint16(12, true),
    space: view.getUint8(14),
    flags: view.getUint8(15),
  };
  const bodyAt = view.getUint32(16, true);
  const bodyEnd = bodyAt + bodyBytes(descriptor);
  if (bodyAt % 4 !== 0 || bodyAt < at + ENTRY_BYTES || bodyEnd > floor) return null;

  let state: Entry['state'] = 'unfinished';
  if (isRemoved(page.subarray(at + REMOVED, at + ENTRY_BYTES))) state = 'removed';
  else if (isMarked(page, at + COMMITTED) || isIntact(descriptor, page.subarray(bodyAt, bodyEnd))) state = 'live';
  return { ...descriptor, at, bodyAt, state };
}

/** Goes down from `end` past the zeros of wiped bodies, whose names are no loss. */
function skipWiped(page: Uint8Array, end: number, limit: number): number {
  while (end > limit && isFilled(page, end - 4, 4, 0)) end -= 4;
  return end;
}

export function decodePage(page: Uint8Array): Contents {
  const header = decodeHeader(page, HEADERS[0]) ?? decodeHeader(page, HEADERS[1]);
  const ready = HEADERS.filter((at) => isMarked(page, at + READY)).length;
  const entries: Entry[] = [];
  let nextEntry = FIRST_ENTRY;
  let floor: number = HEADERS[1];
  let orphaned = false;

  for (let at = FIRST_ENTRY; ready > 0 && at + ENTRY_BYTES <= floor; at += ENTRY_BYTES) {
    const entry = decodeEntry(page, at, floor);
    if (entry === null) continue;
    const bodyEnd = entry.bodyAt + bodyBytes(entry);
    orphaned ||= !isErased(page, bodyEnd, skipWiped(page, floor, bodyEnd) - bodyEnd);
    entries.push(entry);
    nextEntry = at + ENTRY_BYTES;
    floor = entry.bodyAt;
  }
  // Bodies lie end to end, so another's CRC would be just here. A few flipped bits are not that.
  const end = skipWiped(page, floor, nextEntry);
  orphaned ||= end > nextEntry && countZeros(page, end - 4, 4) > 3;
  while (nextEntry + ENTRY_BYTES <= floor && !isErased(page, nextEntry, ENTRY_BYTES)) nextEntry += ENTRY_BYTES;

  // One mark with nothing to back it is damage to a free page.
  const inUse = ready === HEADERS.length || (ready > 0 && (header !== null || entries.length > 0));
  return { header, inUse, entries, orphaned: inUse && orphaned, nextEntry, floor };
}
