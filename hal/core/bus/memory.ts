import { Register, type Block } from './block';

/** Something on the bus that is more than registers. */
export interface Memory {
  /** Whether narrower accesses fault. */
  readonly wholeWords: boolean;
  /** The one register that stands for all of it. */
  readonly window: Register;
  /** The register through which the next access reaches an address; undefined if that lies outside. */
  select(address: number): Register | undefined;
}

/** RAM inside a block, which takes only whole words. The bus reaches it through one register that it points at a word. */
export class WordMemory implements Memory {
  readonly wholeWords = true;
  readonly words: Uint32Array;
  readonly window: Register;
  /** Is told of each access by firmware. */
  watcher: ((index: number, write: boolean) => void) | null = null;
  private index = 0;

  constructor(
    block: Block,
    readonly base: number,
    byteLength: number,
  ) {
    this.words = new Uint32Array(byteLength / 4);
    const rules = { name: 'RAM', offset: base - block.base, reset: 0, stored: -1, clearable: 0, readable: -1 };
    this.window = new Register(block, { ...rules, secret: true });
    this.window.read = () => {
      this.watcher?.(this.index, false);
      return this.words[this.index] ?? 0;
    };
    this.window.write = (written) => {
      this.watcher?.(this.index, true);
      this.words[this.index] = written;
    };
  }

  select(address: number): Register | undefined {
    if (address < this.base || address >= this.base + this.words.byteLength) return undefined;
    this.index = (address - this.base) >>> 2;
    return this.window;
  }
}
