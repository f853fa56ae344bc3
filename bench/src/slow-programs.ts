/** Programs that make one step as slow as they can, each aimed at one part of the VM. None ends. */

const MAX_COMMANDS = 2 ** 28;

/** Prints once a turn, so that the run is not ended early as a silent cycle. `body` starts on a zero. */
const forever = (body: string): string => `ipr${body}loq`;
/** As many parts as fit in `length` commands. */
function fill(length: number, part: () => string): string {
  const parts = Array.from({ length: 4099 }, part);
  const round = parts.join('');
  if (round.length <= length) return round.repeat(Math.floor(length / round.length));
  let used = 0;
  return parts.filter((text) => (used += text.length) <= length).join('');
}
const largest = (part: () => string): string => forever(fill(MAX_COMMANDS - 6, part));

let seed = 1;
const random = (below: number): number => (seed = (seed * 48_271) % 0x7fffffff) % below;
const pick = (...choices: string[]): string => choices[random(choices.length)];
const skipped = (length: number): string => `p${'d'.repeat(length)}q`;
/** Skipped, and too large to compile, as is every loop around it. */
const BALLAST = `p${'id'.repeat(5000)}q`;
/** Runs `body` on the next cell, `turns` times. */
const times = (turns: number, body: string): string => `${'i'.repeat(turns)}pr${body}ldq`;

const unpredictable = (): string => pick('id', 'd', 'rl', 'lr', 'rdl', 'pq', 'ipdq');
const scattered = (length: number) => (): string =>
  skipped(length / 2 + random(length)) + pick('', '', 'd');
/** A skipped loop with long loops in it, which spread out the index too. */
const nest = (length: number): string =>
  `p${skipped(80).repeat(Math.ceil((length / 2 + random(length)) / 82))}q`;
/** Just enough steps between two slow skips that the run is not refused. */
const padding = (): string =>
  Array.from({ length: 16 }, () => pick('rl', 'lr', 'id', 'dpq', 'pqd')).join('');

export const slowPrograms: Record<string, () => string> = {
  'ordinary steps, interpreted': () => largest(() => 'id'),
  'unpredictable commands': () => forever(fill(2 ** 22, () => fill(1000, unpredictable))),
  'skipped loops of 250 empty loops': () => largest(() => `p${'pq'.repeat(250)}q`),
  'skipped loops of 14 commands': () => largest(() => skipped(12)),
  'skipped loops of up to 80 commands': () =>
    largest(() => skipped(60 + random(19)) + pick('', 'd')),
  'skipped loops that stay in the cache': () => forever(fill(2 ** 22 - 6, scattered(400))),
  'scattered skipped loops': () => largest(scattered(4000)),
  ...Object.fromEntries(
    [400, 16_000].map((length) => [
      `skipped loops of about ${length} commands, as many as are allowed`,
      (): string => largest(() => nest(length) + padding()),
    ]),
  ),
  'loops nested 5 million deep, around a huge skipped loop': () =>
    forever(`ipr${skipped(250e6)}l${'p'.repeat(5e6)}d${'q'.repeat(5e6)}q`),
  'scans round the tape': () => `r${'ir'.repeat(9999)}rp${'prqlplqr'.repeat(5000)}oq`,
  'a wide transfer that is skipped': () =>
    forever(times(255, `pd${'ri'.repeat(990)}${'l'.repeat(990)}q`)),
  'compiled loops that are then skipped': () => {
    // Each of 200 loops counts down a cell of its own, which is set only once.
    const setUp = `rr${`${'i'.repeat(255)}rrr`.repeat(200)}${'l'.repeat(602)}`;
    const loops = `p r${times(255, 'id')}l dq rrr`.repeat(200);
    return setUp + forever(`r${loops}${'lllpq'.repeat(200)}l${BALLAST}`);
  },
  'more hot loops than are kept': () => forever(times(200, times(50, 'id')).repeat(2000)),
  'large nested loops, compiled again and again': () => {
    const core = times(255, times(3, 'ipdrpddqlq'.repeat(800)));
    return forever(`${'ipr'.repeat(40)}${core}${'ldq'.repeat(40)}`.repeat(300));
  },
  'a state that differs only far from the pointer': () => {
    const [there, back] = ['r'.repeat(4990), 'l'.repeat(4990)];
    const wait = `${there}${times(100, times(255, BALLAST + 'id'.repeat(13)))}${back}`;
    return forever(times(255, times(255, wait)));
  },
};
