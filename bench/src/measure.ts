/** Runs one case beside its peers, and gathers the figures. */
import type { Case, Contender, Input } from './case.js';
import { peakMemory } from './memory.js';
import { longestStall, race, timeOnce, type Entrant, type Timing } from './timing.js';

/** Ten times the input may take this many times as long. */
export const GROWTH_TARGET = 15;

export interface Settings {
  /** How long to time each contender. */
  seconds: number;
  memory: boolean;
  /** Compare fastest samples in place of medians. */
  best: boolean;
}

export interface Speed {
  seconds: number;
  megabytesPerSecond: number;
  spread: number;
  outputLength?: number;
}

export interface PeerResult extends Partial<Speed> {
  name: string;
  missing: boolean;
  /** Our speed over the peer's. */
  ratio?: number;
  target?: number;
  goal?: number;
  peakMemory?: number;
  memoryTarget?: number;
}

export interface CaseResult extends Speed {
  suite: string;
  name: string;
  bytes: number;
  peakMemory?: number;
  memoryTarget?: number;
  /** The time taken over that for a tenth of the input. */
  growth?: number;
  stall?: number;
  stallTarget?: number;
  peers: PeerResult[];
}

async function enter(peer: Contender, benchCase: Case, input: Input): Promise<Entrant> {
  return {
    input: peer.input ? await peer.input() : input,
    run: peer.run,
    check: peer.check ?? benchCase.check,
  };
}

export async function measure(
  suite: string,
  benchCase: Case,
  settings: Settings,
): Promise<CaseResult> {
  const { name, run, check, peers = [], memoryTarget, stallTarget } = benchCase;
  const input = await benchCase.input();
  const bytes = benchCase.bytes?.(input) ?? input.length;
  const present = peers.filter((peer) => peer.available?.() ?? true);

  const entrants: Entrant[] = [{ input, run, check }];
  for (const peer of present) entrants.push(await enter(peer, benchCase, input));
  if (benchCase.tenth) entrants.push({ input: await benchCase.tenth(), run, check });
  const timings = benchCase.long
    ? []
    : await race(entrants, settings.seconds, benchCase.sampleSeconds);
  if (benchCase.long) for (const entrant of entrants) timings.push(await timeOnce(entrant));

  const speeds = timings.map((timing: Timing): Speed => {
    const seconds = settings.best ? timing.bestSeconds : timing.seconds;
    const outputLength = benchCase.reportSize ? timing.resultLength : undefined;
    return {
      seconds,
      megabytesPerSecond: bytes / seconds / 1e6,
      spread: timing.spread,
      outputLength,
    };
  });
  const [ours] = speeds;

  async function memory(): Promise<number | undefined> {
    if (benchCase.peakMemory) return benchCase.peakMemory();
    return settings.memory && !benchCase.tenth ? peakMemory(suite, name, input) : undefined;
  }

  const peerMemory = new Map<Contender, number | undefined>();
  for (const peer of present) peerMemory.set(peer, await peer.peakMemory?.());

  return {
    suite,
    name,
    bytes,
    ...ours,
    stall: stallTarget && (await longestStall(entrants[0])),
    stallTarget,
    peakMemory: await memory(),
    memoryTarget,
    growth: benchCase.tenth && ours.seconds / speeds[speeds.length - 1].seconds,
    peers: peers.map((peer): PeerResult => {
      const { name, target, goal } = peer;
      if (!present.includes(peer)) return { name, missing: true, target, goal };
      const speed = speeds[1 + present.indexOf(peer)];
      const ratio = speed.seconds / ours.seconds;
      const memory = { peakMemory: peerMemory.get(peer), memoryTarget: peer.memoryTarget };
      return { name, missing: false, ...speed, ratio, target, goal, ...memory };
    }),
  };
}
