/** Huffman's construction with two queues. */
import { twoQueueSteps, type HuffmanNode, type QueueStep } from '@dopql/huffman/steps';
import type { JSX } from 'preact';
import type { Tone } from '../../ui/Cells.js';
import type { Algorithm } from '../algorithm.js';
import { Strip } from '../drawing/parts.js';
import { readSource, readsSource, SOURCE_FIELDS } from '../notation/source.js';
import { forestView, treeAnswer } from './forest.js';

const LINES = { takeLeaf: 3, takeMerged: 4, merge: 5 };

export const twoQueueHuffman: Algorithm = {
  id: 'queues',
  name: 'Two-queue Huffman',
  summary:
    'Merged trees arise in order of weight, so they queue beside the sorted leaves, and the lightest tree is always at the front of one queue. On a tie, the merged tree goes first.',
  pseudocode: [
    'queue the leaves, lightest first',
    'until one tree is left:',
    '  if the front leaf is lighter: take it',
    '  else: take the front merged tree',
    '  if two are taken: merge and queue them',
    'read the codes: 0 left, 1 right',
  ],
  examples: [
    { name: 'abracadabra', text: 'abracadabra' },
    { name: 'Five letters', text: 'abcde', settings: { weights: 'b=9, c=4, a=4, e=3, d=2' } },
  ],
  fields: SOURCE_FIELDS,
  reads: readsSource,
  trace(text, settings) {
    const weights = readSource(text, settings);
    const { glyph } = weights.notation;
    const { leaves, steps, tree, codes } = twoQueueSteps(weights.values);
    const { weigh, named, drawForest, lastFrame } = forestView(glyph, weights.scale);
    const label = (node: HuffmanNode): string =>
      'symbol' in node ? glyph(node.symbol) : `${label(node.left)} ${label(node.right)}`;

    function draw({
      node,
      taken,
      leafQueue,
      mergedQueue,
    }: Omit<QueueStep, 'action' | 'node'> & Partial<QueueStep>): JSX.Element {
      const strip = (title: string, nodes: HuffmanNode[], tone?: Tone): JSX.Element => (
        <Strip
          title={title}
          cells={nodes.map((one) => ({
            text: label(one),
            below: weigh(one),
            tone: one === node ? tone : undefined,
          }))}
          empty="Empty"
        />
      );
      const trees = [...taken, ...mergedQueue].filter((one) => 'left' in one);
      return (
        <>
          {strip('Queue of leaves, front first', leafQueue)}
          <div class="columns">
            {strip('Queue of merged trees, front first', mergedQueue, 'made')}
            {strip('Taken', taken, 'now')}
          </div>
          {trees.length > 0 &&
            drawForest('The merged trees', trees, taken.length > 0 ? undefined : node)}
        </>
      );
    }

    function explain({ action, node, leafQueue, mergedQueue }: QueueStep): string {
      if (action === 'merge')
        return `Merge the two into ${named(node)}, and put it at the back of the merged trees.`;
      const [kind, other, [rival]] =
        action === 'takeLeaf'
          ? ['leaf', 'merged tree', mergedQueue]
          : ['merged tree', 'leaf', leafQueue];
      const reason = !rival
        ? `no ${other} is waiting`
        : `it ${rival.weight === node.weight ? 'wins the tie with' : 'is lighter than'} the ${other} ${named(rival)}`;
      return `Take the ${kind} ${named(node)}: ${reason}.`;
    }

    return {
      frames: [
        {
          says: 'Queue the symbols as leaves, lightest first. The queue of merged trees starts empty.',
          line: 1,
          draw: () => draw({ taken: [], leafQueue: leaves, mergedQueue: [] }),
        },
        ...steps.map((step) => ({
          says: explain(step),
          line: LINES[step.action],
          draw: () => draw(step),
        })),
        lastFrame({ tree, codes }, 6),
      ],
      ...treeAnswer(codes, weights, weights.symbols),
    };
  },
};
