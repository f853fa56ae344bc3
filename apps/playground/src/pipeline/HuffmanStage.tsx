/** The message's Huffman code, as a tree and as a table. */
import type { Codeword } from '@dopql/container';
import type { JSX } from 'preact';
import { formatNumber } from '../ui/format.js';
import { Figure } from '../ui/layout.js';
import { Paged } from '../ui/Paged.js';
import { Table } from '../ui/Table.js';
import { Trees, type TreeNode } from '../ui/Trees.js';
import type { Detail } from './convert.js';

const SYMBOL_PAGE = 96;

/** The tree of the codewords that share their first `depth` bits. */
function treeOf(words: Codeword[], depth = 0): TreeNode {
  const [{ symbol, code }] = words;
  if (code.length === depth) return { text: String(symbol), below: [code], tone: 'now' };
  const sides = ['0', '1'].map((bit) => words.filter((word) => word.code[depth] === bit));
  return {
    text: formatNumber(words.reduce((sum, word) => sum + word.count, 0)),
    children: sides.filter((side) => side.length > 0).map((side) => treeOf(side, depth + 1)),
  };
}

export function HuffmanStage({ codebook, symbols }: Detail): JSX.Element {
  if (codebook.length === 0) return <p class="hint">An empty payload has no code.</p>;
  const codes = new Map(codebook.map(({ symbol, code }) => [symbol, code]));
  return (
    <>
      <p class="hint">
        Frequent symbols get short codes. A leaf is a symbol with its code, and a branch shows how
        often the symbols under it occur.
      </p>
      <div class="columns">
        <Trees title="The Huffman tree" roots={[treeOf(codebook)]} />
        <div class="stack">
          <Table
            name="the codes"
            head={['Symbol', 'Count', 'Code', 'Bits']}
            length={codebook.length}
            row={(index) => {
              const { symbol, count, code } = codebook[index];
              return [symbol, formatNumber(count), code, formatNumber(count * code.length)];
            }}
          />
          <Figure title="The payload, a code at a time">
            <Paged name="the payload" length={symbols.length} size={SYMBOL_PAGE}>
              {(start, end) => (
                <p class="listing words">
                  {Array.from(symbols.subarray(start, end), (symbol) => codes.get(symbol)).join(
                    ' ',
                  )}
                </p>
              )}
            </Paged>
          </Figure>
        </div>
      </div>
    </>
  );
}
