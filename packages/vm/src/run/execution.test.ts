import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Op } from '../compile/assembler.js';
import { MAX_NESTING, MAX_NODES } from '../compile/layout.js';
import { Runtime } from '../compile/runtime.js';
import { translate } from '../compile/translate.js';
import { readLoop } from '../compile/tree.js';
import { commandsOf } from '../source/commands.js';
import { HotLoops } from './hot-loops.js';
import { LoopEnds } from './loop-ends.js';
import { expectSameAsPlain, programs } from './programs.model.js';
import { State } from './state.js';
import { DEFAULT_TUNING } from './tuning.js';

const hasWebAssembly = typeof WebAssembly === 'object';
const interpreted = { ...DEFAULT_TUNING, straightWindow: Infinity, hotSteps: Infinity };
const unwatched = { ...DEFAULT_TUNING, firstWatchedStep: Infinity };
const eager = { ...interpreted, hotSteps: 0, hotStepsPerCommand: 0 };
const TUNINGS = {
  'the cycle watch': { ...interpreted, sliceSteps: 50, firstWatchedStep: 1 },
  'the interpreter': interpreted,
  'the interpreter in tiny slices': { ...interpreted, sliceSteps: 3, sourceWindow: 5 },
  'compiled loops': { ...eager, sliceSteps: 2, compiledSliceSteps: 1000 },
  'compiled loops in tiny slices': { ...eager, sliceSteps: 7, compiledSliceSteps: 1 },
  'all tiers, inner loops first': {
    ...unwatched,
    straightWindow: 8,
    sourceWindow: 50,
    hotSteps: 20,
    hotStepsPerCommand: 1,
    sliceSteps: 11,
    compiledSliceSteps: 50,
  },
};

afterEach(() => vi.restoreAllMocks());

const r = (count) => 'r'.repeat(count);
const l = (count) => 'l'.repeat(count);
const i = (count) => 'i'.repeat(count);
/** Gives `body` the turns that it needs to be compiled. */
const thrice = (body) => `iiipr${body}ldq`;

const CASES = {
  'd then i on zero': thrice('diopdq'),
  'i then d on 255': thrice(`${i(255)}ido`),
  'a transfer that clamps at both ends': thrice(`rri${i(40)}ll${i(100)}pdriiirdllqrorolll r`),
  'a counting loop whose target goes both ways': thrice(`${i(9)}pdrdilqropdql`),
  'a counting loop that counts in twos': thrice(`${i(9)}pddrilqrol`),
  'a counting loop that comes round the tape to its own cell': thrice(`${i(9)}pd${r(10_000)}dqo`),
  'a walk round the tape to the right': `${i(7)}oripriiioq`,
  'a walk round the tape to the left': `${i(7)}olipliiioq`,
  'a scan across both edges': `${'ir'.repeat(9990)}l${thrice('lplqrprqlo')}`,
  'a scan of a tape with no zero': `${'ir'.repeat(10_000)}oprq`,
  'long strides': `ip${r(3001)}io${l(1999)}iioq`,
  'a loop that straddles the edge': `${r(4999)}${i(200)}priolllirrdq`,
  'more output than a chunk holds': `ip${'oi'.repeat(3)}${'o'.repeat(90)}pdoqiq`,
  'a loop nested too deep to compile whole': `${'ipr'.repeat(MAX_NESTING + 5)}${thrice('io')}${'ldq'.repeat(MAX_NESTING + 5)}`,
  'a loop too long to compile whole': thrice('iod'.repeat(MAX_NODES) + thrice('io')),
  'a long loop that is skipped, then entered': thrice(
    `p${'rp'.repeat(20)}o${'pdqql'.repeat(20)}pdqqirilo`,
  ),
  'a wide transfer that is skipped, then run': thrice(
    `pd${'rii'.repeat(12)}${l(12)}q${r(12)}od${l(12)}i`,
  ),
  'long loops that are skipped on each turn': thrice(
    `p${'pq'.repeat(250)}qo${'p'.repeat(150)}${'iq'.repeat(150)}op${i(78)}qp${i(79)}qo`,
  ),
  'more hot loops than are kept': `iipr${thrice('io').repeat(300)}ldq`,
};

describe.each(Object.entries(TUNINGS))('%s', (_, tuning) => {
  // Without WebAssembly these all fall back to the interpreter, and a few runs show that.
  const compiles = tuning.hotSteps < Infinity;
  const numRuns = compiles && !hasWebAssembly ? 10 : 100;

  it.each(Object.entries(CASES))('matches the plain machine on %s', (_, source) => {
    expectSameAsPlain(source, tuning);
  });

  it('matches the plain machine on random programs, under random limits', () => {
    const compile = vi.spyOn(Runtime.prototype, 'compile');
    const limits = fc.record({
      maxSteps: fc.nat(100_000).map((less) => 100_000 - less),
      maxOutputLength: fc.oneof(
        { weight: 4, arbitrary: fc.constant(Infinity) },
        { weight: 1, arbitrary: fc.nat(300) },
      ),
    });
    fc.assert(
      fc.property(
        programs,
        limits,
        (source, options) => void expectSameAsPlain(source, tuning, options),
      ),
      { numRuns },
    );
    // A module that fails to compile falls back silently, which would pass for agreement.
    expect(compile.mock.results.filter(({ type }) => type === 'throw')).toEqual([]);
    expect(compile.mock.calls.length > numRuns / 4).toBe(compiles && hasWebAssembly);
  });

  it('stops at the same q for every step limit', () => {
    const source = 'iiipriiiipdriilqroiriplqrrpdqoprqldqo';
    const total = expectSameAsPlain(source, tuning, { maxSteps: 400 });
    for (let maxSteps = 0; maxSteps <= total; maxSteps++)
      expectSameAsPlain(source, tuning, { maxSteps });
  });

  it('stops at the same o for every output limit', () => {
    const source = `oo${i(6)}poriiipoorioldqolodqoriiplqoo`;
    for (let maxOutputLength = 0; maxOutputLength < 80; maxOutputLength++)
      expectSameAsPlain(source, tuning, { maxOutputLength });
  });

  it('names the same loop wherever the limit falls in a silent endless round', () => {
    for (let maxSteps = 5000; maxSteps < 5040; maxSteps++)
      expectSameAsPlain('ipriiipdqiipdrlqlq', { ...tuning, firstWatchedStep: 1 }, { maxSteps });
  });
});

describe.skipIf(!hasWebAssembly)('the choice of tier', () => {
  const busy = `${i(60)}pr${i(60)}pr${i(60)}prdildqoldqldq`;

  it('compiles a hot loop, and finishes a step limit in the interpreter', () => {
    const compile = vi.spyOn(Runtime.prototype, 'compile');
    expectSameAsPlain(`ipr${busy}lq`, unwatched, { maxSteps: 12_345_678 });
    expect(compile).toHaveReturned();
  });

  it('compiles nothing for straight code with short scans', () => {
    const compile = vi.spyOn(Runtime.prototype, 'compile');
    expectSameAsPlain(`riririplq${'rrroplq'.repeat(100_000)}`, DEFAULT_TUNING, {
      maxSteps: Infinity,
    });
    expect(compile).not.toHaveBeenCalled();
  });

  it('gives up a compiled loop that is then only skipped', () => {
    const enter = vi.spyOn(HotLoops.prototype, 'enter');
    const tooLarge = `p${'id'.repeat(MAX_NODES)}q`;
    const source = `rr${i(255)}llipr${tooLarge}rpr${i(255)}pdidqldqllq`;
    expectSameAsPlain(source, { ...unwatched, compiledSliceSteps: 1000 }, { maxSteps: 600_000 });
    expect(enter.mock.calls.length).toBeGreaterThan(8000);
    expect(enter.mock.calls.length).toBeLessThan(10_000);
  });

  it('stops compiling once that has cost more than running', () => {
    const compile = vi.spyOn(Runtime.prototype, 'compile');
    // Each sample makes a loop hot, and each compilation takes a quarter of the free budget.
    const costly = { ...unwatched, sliceSteps: 2 ** 22, hotSteps: 2 ** 22, hotStepsPerCommand: 0 };
    const state = Object.assign(new State(Infinity), { code: commandsOf('pdq'.repeat(20)) });
    const hotLoops = new HotLoops(state, new LoopEnds(state), costly);
    const sampleAt = (start) => {
      state.openLoops.depth = state.outermostTurn = 0;
      state.openLoops.push(start);
      hotLoops.sample(costly.sliceSteps);
    };
    for (let loop = 0; loop < 10; loop++) sampleAt(3 * loop);
    expect(compile).toHaveBeenCalledTimes(5);
    state.steps = 32 * 2 ** 22;
    for (let loop = 10; loop < 20; loop++) sampleAt(3 * loop);
    expect(compile).toHaveBeenCalledTimes(6);
  });

  it.each([
    [2, false],
    [500, true],
  ])('tests a transfer to %i cells before it adds to them: %s', (cells, tested) => {
    const ifCount = (source) =>
      translate(readLoop(commandsOf(source), 0), 1000).binary.filter(
        (byte, at, bytes) => byte === Op.if && bytes[at + 1] === 0x40,
      ).length;
    const transfer = `pd${'ri'.repeat(cells)}${l(cells)}q`;
    expect(ifCount(`por${transfer}lq`) - ifCount('porlq')).toBe(Number(tested));
  });

  it('goes on in the interpreter where compiling is forbidden', () => {
    const forbidden = vi.spyOn(WebAssembly, 'Module').mockImplementation(function () {
      throw new WebAssembly.CompileError('forbidden');
    });
    expectSameAsPlain(busy, DEFAULT_TUNING, { maxSteps: Infinity });
    expect(forbidden).toHaveBeenCalledOnce();
  });
});
