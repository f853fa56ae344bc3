/**
 * Finds where a tail falls among the message's sorted rows, if those are spelled out. That place is
 * the tail's *cut*, which has nothing to do with the reader's cuts between phrases.
 *
 * With the words `ax` and `bx`, the tail `bxaxc` is `bx`, then `ax`, then `c`. That `c` sorts after
 * both words, so it falls after the last row. Each word before it, from right to left, is then one
 * move of a backward search, as in an FM-index. Each tail is searched once, and no letters are
 * compared, since the sorted tails already tell how each one relates to the words.
 */
import { unsuitable } from './dictionary.js';
import type { SortedMessage } from './message.js';
import type { Tails } from './tails.js';

const UNKNOWN = -1;

const enum Relation {
  /** It differs from every word before either ends. */
  Apart,
  StartsWithWord,
  /** It is a word, or the start of one. */
  BeginsWord,
}

export class Cuts {
  /** By tail: the last word that sorts before it, as an index into the dictionary's symbols. */
  private readonly turns: Uint16Array;
  private readonly relations: Uint8Array;
  /** By tail: what `rowAt` has found. */
  private readonly rows: Int32Array;

  constructor(
    private readonly tails: Tails,
    private readonly sorted: SortedMessage,
  ) {
    const { list, dictionary, indices } = tails;
    this.turns = new Uint16Array(list.length);
    this.relations = new Uint8Array(list.length);
    this.rows = new Int32Array(list.length).fill(UNKNOWN);
    const wholeWords = dictionary.symbols.map((symbol) => indices[dictionary.starts[symbol]]);
    wholeWords.forEach((word, turn) => {
      const next = wholeWords[turn + 1] ?? list.length;
      this.turns.fill(turn, word + 1, next);
      for (let i = word + 1; i < next && list[i].shared >= list[word].length; i++) {
        this.relations[i] = Relation.StartsWithWord;
      }
      // `common` is the number of letters that tail `i` shares with the word.
      for (let i = word, common = list[word].length; i > (wholeWords[turn - 1] ?? -1); i--) {
        if (common >= list[i].length) this.relations[i] = Relation.BeginsWord;
        common = Math.min(common, list[i].shared);
      }
    });
  }

  /** How many rows spell less than the dictionary's tail at `place`. */
  rowAt(place: number): number {
    const { turns, relations, rows, sorted } = this;
    const { indices, dictionary } = this.tails;
    const { words, symbols } = dictionary;
    /** The tails on the way that start with a whole word. */
    const passed: number[] = [];
    let tail = indices[place];
    while (rows[tail] === UNKNOWN && relations[tail] === Relation.StartsWithWord) {
      passed.push(tail);
      place += words[symbols[turns[tail]]].length;
      tail = indices[place];
    }
    if (relations[tail] === Relation.BeginsWord) {
      throw unsuitable(
        'a word contains the end of a word, followed by what could be the start of the next words',
      );
    }
    let row = rows[tail] === UNKNOWN ? sorted.firstRows[turns[tail] + 1] : rows[tail];
    // The rows that start with a word are in the order of the rows that end in it.
    for (const longer of passed.reverse()) {
      const turn = turns[longer];
      row = rows[longer] = sorted.firstRows[turn] + sorted.countsBefore(row)[symbols[turn]];
    }
    return row;
  }
}
