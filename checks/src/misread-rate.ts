/**
 * Reads undamaged `.dopqlz` texts that have marks or tags on each line, and fails if one gives another
 * program. Options: `--texts`, `--seed`, and `--against` the `dist/index.js` of another build of the
 * container package, to count what that build makes of the same texts.
 */
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import * as container from '@dopql/container';
import { stagesOf } from '@dopql/container/steps';
import { proseBytes, seededRandom } from '@dopql/internal/samples';
import { markLines, surround } from '../../packages/container/src/envelope/surroundings.model.js';
import { outcomeOf } from './outcome.js';

/** Short messages are misread most often. */
const LONGEST_MESSAGES = [2, 6, 12, 12, 20, 20, 40, 140];
const PROSE = proseBytes(100_000);
const TEXTS_A_MESSAGE = 100;

const { values } = parseArgs({
  options: {
    texts: { type: 'string', default: '1000000' },
    seed: { type: 'string', default: '1' },
    against: { type: 'string' },
  },
});
const builds = [container];
if (values.against)
  builds.push((await import(pathToFileURL(values.against).href)) as typeof container);

const random = seededRandom(Number(values.seed));
const counts = new Map<string, number>();
// Many texts are refused, and stack traces would take much of the time.
Error.stackTraceLimit = 0;
for (let done = 0; done < Number(values.texts); done += TEXTS_A_MESSAGE) {
  const length = 1 + random(LONGEST_MESSAGES[random(LONGEST_MESSAGES.length)]);
  const start = random(PROSE.length - length);
  const bare = container.encode(PROSE.subarray(start, start + length));
  const program = container.unpack(bare);
  for (let trial = 0; trial < TEXTS_A_MESSAGE; trial++) {
    const { text, alsoQuotes } = (trial % 10 === 0 ? surround : markLines)(bare, random);
    const outcomes: string[] = builds.map(({ unpack }) =>
      outcomeOf(() => unpack(text) === program),
    );
    // No reader can tell two messages apart where both were sent as the very same text.
    if (outcomes[0] === 'wrong' && alsoQuotes(stagesOf(text).bare)) outcomes[0] = 'ambiguous';
    if (outcomes[0] === 'wrong') {
      console.log(`${bare} is misread in ${JSON.stringify(text)}`);
      process.exitCode = 1;
    }
    const key = outcomes.join(', the other build: ');
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
}
console.table(Object.fromEntries([...counts].sort()));
