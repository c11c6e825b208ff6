// The steps that change the store, in an order that a power cut may end anywhere, and the repairs that follow one.
import * as format from './format';
import { bodyBytes, ENTRY_BYTES, HEADERS, isErased, PAGE_BYTES, type Descriptor, type Entry } from './format';
import { StorageFailure, type Region } from './region';

interface Page extends format.Contents {
  readonly number: number;
  readonly bytes: Uint8Array;
}

interface Item {
  readonly descriptor: Descriptor;
  readonly body: Uint8Array;
}

/** A record, and the number of its page. */
export interface Located {
  readonly page: number;
  readonly entry: Entry;
}

/** What lookups need. It holds no record's data. */
export interface Index {
  readonly records: ReadonlyMap<bigint, Located>;
  /** Whether a record has lost its uid, so that no record can be said not to exist. */
  readonly orphaned: boolean;
}

export function keyOf(space: number, uid: bigint): bigint {
  return (uid << 8n) | BigInt(space);
}

/** The store as it is in the flash now, repaired. It is good for one change. */
export class Volume implements Index {
  readonly records = new Map<bigint, Located>();
  private pages: Page[] = [];

  constructor(private readonly region: Region) {
    do this.scan();
    while (this.repairPages() || this.repairRecords());
  }

  get orphaned(): boolean {
    return this.pages.some((page) => page.orphaned);
  }

  /** Stores a record, and only then wipes the one that it replaces. False if there is no room. */
  put(descriptor: Descriptor, data: Uint8Array, old: Located | undefined): boolean {
    const item = { descriptor, body: format.encodeBody(descriptor, data) };
    const usable = this.pages.filter((page) => page.inUse && !page.orphaned);
    const withRoom = usable.find((page) => hasRoom(page, item.body.length));
    if (withRoom !== undefined) {
      this.write(withRoom.number, withRoom.nextEntry, withRoom.floor - item.body.length, item);
    } else if (this.pages.filter((page) => !page.inUse).length > 1) {
      // The last free page is kept for compaction.
      this.build([item], null);
    } else {
      const [emptiest] = usable
        .map((page) => ({ page, items: [...itemsOf(page, old?.entry), item] }))
        .sort((a, b) => sizeOf(a.items) - sizeOf(b.items));
      if (emptiest === undefined || sizeOf(emptiest.items) > format.CAPACITY) return false;
      this.build(emptiest.items, emptiest.page);
      if (emptiest.page.number === old?.page) return true;
    }
    if (old !== undefined && !this.wipe(old)) {
      // The pages have changed since the scan. A new one finds two revisions, and removes the older.
      new Volume(this.region);
    }
    return true;
  }

  remove(record: Located): void {
    if (this.wipe(record)) return;
    const page = this.pages[record.page];
    if (page === undefined || page.orphaned) throw new StorageFailure('the page is too damaged. Erase the store');
    this.build(itemsOf(page, record.entry), page);
  }

  private scan(): void {
    this.pages = Array.from({ length: this.region.pageCount }, (_, number) => {
      const bytes = this.region.read(number, 0, PAGE_BYTES);
      return { number, bytes, ...format.decodePage(bytes) };
    });
    if (this.pages.some(({ header }) => header !== null && header.version !== format.VERSION)) {
      throw new StorageFailure('the records are in the format of a newer release. Upgrade simplelink-ts');
    }
  }

  private get newest(): Page | undefined {
    const generation = (page: Page): number => page.header?.generation ?? 0;
    return this.pages.filter((page) => page.inUse).sort((a, b) => generation(b) - generation(a))[0];
  }

  /** Finishes or undoes the making of a page. True if that erased anything. */
  private repairPages(): boolean {
    const { newest } = this;
    const stale = this.pages.filter((page) => !page.inUse);
    // The source of a compaction may be half erased, so nothing in it is reliable. Only the newer page can tell.
    const source =
      newest?.header && !HEADERS.some((at) => format.isMarked(newest.bytes, at + format.SOURCE_ERASED))
        ? this.pages[newest.header.source]
        : undefined;
    if (source?.inUse) stale.push(source);
    const dirty = stale.filter((page) => !isErased(page.bytes, 0, PAGE_BYTES));
    if (newest !== undefined) for (const at of HEADERS) this.complete(newest, at + format.READY, format.MARK);
    for (const page of dirty) {
      if (page !== source && !format.hasTraceOfHeader(page.bytes)) this.region.reportForeignData(page.number);
      this.region.erase(page.number);
    }
    if (newest !== undefined) for (const at of HEADERS) this.complete(newest, at + format.SOURCE_ERASED, format.MARK);
    return dirty.length > 0;
  }

  /** Lists the records, and finishes or undoes a write or a removal. True if another scan is needed. */
  private repairRecords(): boolean {
    this.records.clear();
    let unwanted: Located | undefined;
    for (const page of this.pages.filter(({ inUse }) => inUse)) {
      for (const entry of page.entries) {
        const record = { page: page.number, entry };
        const key = keyOf(entry.space, entry.uid);
        const duplicate = this.records.get(key);
        if (entry.state === 'removed') {
          this.wipe(record);
        } else if (entry.state === 'unfinished' || (duplicate !== undefined && this.isPreferred(duplicate, record))) {
          unwanted = record;
        } else {
          this.complete(page, entry.at + format.COMMITTED, format.MARK);
          this.records.set(key, record);
          unwanted = duplicate ?? unwanted;
        }
      }
    }
    if (unwanted !== undefined) this.remove(unwanted);
    return unwanted !== undefined;
  }

  /** Revisions start again after a removal, so a wiped record whose mark is damaged must lose whatever its number. */
  private isPreferred(first: Located, second: Located): boolean {
    const isWiped = ({ page, entry }: Located): boolean =>
      format.isFilled((this.pages[page] as Page).bytes, entry.bodyAt, bodyBytes(entry), 0);
    return isWiped(first) === isWiped(second) ? first.entry.revision > second.entry.revision : isWiped(second);
  }

  /** Programs as much of a mark as is missing and can still be programmed. */
  private complete(page: Page, at: number, mark: Uint8Array): Uint8Array {
    const cells = page.bytes.subarray(at, at + mark.length);
    const result = cells.map((cell, index) => cell & (mark[index] ?? 0));
    if (result.some((cell, index) => cell !== cells[index])) this.region.program(page.number, at, result);
    cells.set(result);
    return cells;
  }

  /** Marks a record as removed, and then zeroes its body. False if the mark cannot be programmed. */
  private wipe({ page: number, entry }: Located): boolean {
    const page = this.pages[number];
    if (!page || !format.isRemoved(this.complete(page, entry.at + format.REMOVED, format.REMOVED_MARK))) return false;
    const length = bodyBytes(entry);
    if (!format.isFilled(page.bytes, entry.bodyAt, length, 0) && !isErased(page.bytes, entry.bodyAt, length)) {
      this.region.program(number, entry.bodyAt, new Uint8Array(length));
    }
    return true;
  }

  private write(page: number, at: number, bodyAt: number, { descriptor, body }: Item): void {
    this.region.program(page, at, format.encodeEntry(descriptor, bodyAt));
    this.region.program(page, bodyAt, body);
    this.region.program(page, at + format.COMMITTED, format.MARK);
  }

  /** Fills a free page, which takes the place of `source` at the moment that it is marked ready. */
  private build(items: readonly Item[], source: Page | null): void {
    const { region, newest } = this;
    // Taking free pages in turn spreads the wear.
    const free = this.pages.filter((page) => !page.inUse);
    const target = (free.find((page) => page.number > (newest?.number ?? -1)) ?? free[0])?.number;
    if (target === undefined) throw new StorageFailure('damage has left no page free. Erase the store');

    const header = format.encodeHeader(source?.number ?? format.NO_SOURCE, (newest?.header?.generation ?? 0) + 1);
    for (const at of HEADERS) region.program(target, at, header);
    let bodyAt: number = HEADERS[1];
    for (const [index, item] of items.entries()) {
      bodyAt -= item.body.length;
      this.write(target, format.FIRST_ENTRY + index * ENTRY_BYTES, bodyAt, item);
    }
    for (const at of HEADERS) region.program(target, at + format.READY, format.MARK);
    if (source !== null) region.erase(source.number);
    for (const at of HEADERS) region.program(target, at + format.SOURCE_ERASED, format.MARK);
  }
}

function hasRoom({ bytes, nextEntry, floor }: Page, length: number): boolean {
  return nextEntry + ENTRY_BYTES + length <= floor && isErased(bytes, floor - length, length);
}

/** A page's live records but one. Bodies are taken as they are, so a damaged record stays damaged. */
function itemsOf(page: Page, except: Entry | undefined): Item[] {
  return page.entries
    .filter((entry) => entry.state === 'live' && entry !== except)
    .map((entry) => ({ descriptor: entry, body: page.bytes.subarray(entry.bodyAt, entry.bodyAt + bodyBytes(entry)) }));
}

function sizeOf(items: readonly Item[]): number {
  return items.reduce((sum, { body }) => sum + ENTRY_BYTES + body.length, 0);
}
