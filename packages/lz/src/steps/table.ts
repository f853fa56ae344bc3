/** The table of phrases that LZ78 and LZW build, in its simplest form. */

/** One row of the table. */
export interface TableEntry {
  /** The phrase's code, which LZ78 calls its label. */
  code: number;
  /** The phrase's bytes. */
  phrase: number[];
}

/** Invariant: entries are numbered in order from `firstCode`. */
export class Table {
  readonly entries: TableEntry[] = [];
  private readonly byPhrase = new Map<string, TableEntry>();

  constructor(private readonly firstCode: number) {}

  add(phrase: number[]): TableEntry {
    const entry = { code: this.firstCode + this.entries.length, phrase };
    this.entries.push(entry);
    this.byPhrase.set(phrase.join(), entry);
    return entry;
  }

  /** The longest entry that `bytes` has at `position`. There must be one. */
  longestAt(bytes: Uint8Array, position: number): TableEntry {
    let longest = this.byPhrase.get('');
    for (let end = position + 1; end <= bytes.length; end++) {
      const entry = this.byPhrase.get(bytes.subarray(position, end).join());
      if (!entry) break;
      longest = entry;
    }
    return longest as TableEntry;
  }
}
