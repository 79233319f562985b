const PAGE_BITS = 8;
const PAGE_WORDS = 2 ** PAGE_BITS;

/** The words of a memory. A copy shares every page that it does not write, so a large memory costs a call little. */
export class PagedWords {
  /** The pages that this copy alone holds. */
  private readonly own: boolean[] = [];

  /** The words past `initial` start as 0. */
  constructor(
    private readonly size: number,
    private readonly initial: readonly bigint[],
    private readonly pages = new Array<bigint[] | undefined>(Math.ceil(size / PAGE_WORDS)).fill(undefined),
  ) {}

  /** This one must not be written afterwards. */
  copy(): PagedWords {
    return new PagedWords(this.size, this.initial, this.pages.slice());
  }

  /** 0 past the end. */
  load(address: number): bigint {
    if (address >= this.size) return 0n;
    const page = this.pages[address >>> PAGE_BITS];
    if (page) return page[address % PAGE_WORDS];
    return address < this.initial.length ? this.initial[address] : 0n;
  }

  /** Does nothing past the end. */
  store(address: number, word: bigint): void {
    if (address >= this.size) return;
    const number = address >>> PAGE_BITS;
    let page = this.pages[number];
    if (!page || !this.own[number]) {
      page = this.pages[number] = this.wordsFrom(number * PAGE_WORDS, PAGE_WORDS);
      this.own[number] = true;
    }
    page[address % PAGE_WORDS] = word;
  }

  /** `initial` itself if that has every word and none was written. */
  words(): readonly bigint[] {
    const isUntouched = this.initial.length === this.size && this.pages.every((page) => !page);
    return isUntouched ? this.initial : this.wordsFrom(0, this.size);
  }

  private wordsFrom(first: number, count: number): bigint[] {
    const words: bigint[] = [];
    for (let at = first; at < Math.min(this.size, first + count); at++) words.push(this.load(at));
    return words;
  }
}
