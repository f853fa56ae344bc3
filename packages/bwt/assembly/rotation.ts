/**
 * Finds a text's least rotation. That is a power of a Lyndon word, the root, and the suffixes of a
 * Lyndon word sort as its rotations do: so a suffix sorter can sort rotations.
 *
 * Layout: | the text, n | the text again, n | 32 readable bytes |, so every rotation is contiguous.
 */
import { commonBytes } from '@dopql/sais/assembly/arrays';

/** After `findLeastRotation`: the length of the root, which divides that of the text. */
export let rootLength = 0;

/**
 * Where the first least rotation of `n` bytes starts, in linear time. The text stands twice in a
 * row at `text`, and 32 more bytes can be read.
 */
export function findLeastRotation(text: usize, n: i32): i32 {
  const least = leastByte(text, n);
  // Every start before `rival`, save `best`, has been beaten by another.
  let best = nextCandidate(text, n, 0, least, 255);
  let rival = best + 1;
  rootLength = n;
  while ((rival = nextCandidate(text, n, rival, least, load<u8>(text + best, 1))) < n) {
    const common = commonBytes(text + best, text + rival, n);
    if (common >= n) {
      rootLength = rival - best;
      break;
    }
    // Each start within the loser's common part loses too, to its twin in the winner's.
    if (load<u8>(text + best + common) < load<u8>(text + rival + common)) {
      rival += common + 1;
    } else {
      best = nextCandidate(text, n, max(best + common + 1, rival), least, 255);
      rival = best + 1;
    }
  }
  return best;
}

function leastByte(text: usize, n: i32): i32 {
  let least = 255;
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    let lanes = i8x16.splat(-1);
    for (; i + 16 <= n; i += 16) lanes = i8x16.min_u(lanes, v128.load(text + i));
    for (let lane = 0; lane < 16; lane++) {
      least = min<i32>(
        least,
        i8x16.extract_lane_u(i8x16.swizzle(lanes, i8x16.splat(lane as i8)), 0),
      );
    }
  }
  for (; i < n; i++) least = min<i32>(least, load<u8>(text + i));
  return least;
}

/** The next start with the byte `first` and then at most `second`; `n` or more if there is none. */
// @inline
function nextCandidate(text: usize, n: i32, from: i32, first: i32, second: i32): i32 {
  if (ASC_FEATURE_SIMD) {
    const firsts = i8x16.splat(first as i8);
    const seconds = i8x16.splat(second as i8);
    for (; from < n; from += 16) {
      const fits = v128.and(
        i8x16.eq(v128.load(text + from), firsts),
        i8x16.le_u(v128.load(text + from, 1), seconds),
      );
      if (v128.any_true(fits)) return from + ctz(i8x16.bitmask(fits));
    }
  } else {
    for (; from < n; from++) {
      if ((load<u8>(text + from) as i32) === first && (load<u8>(text + from, 1) as i32) <= second)
        break;
    }
  }
  return from;
}
