/** Exact non-negative rationals. */

/** A rational number in lowest terms, with a positive denominator. */
export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

/** The greatest common divisor. */
export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** Reduces to lowest terms. */
export function fraction(numerator: bigint, denominator: bigint): Fraction {
  const divisor = gcd(numerator, denominator);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

/** As `3/4`, or `3` for a whole number. */
export function formatFraction({ numerator, denominator }: Fraction): string {
  return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
}

/**
 * Reads `1/20`, `0.05`, `.05`, `5e-2` or `5%`, and returns `undefined` for anything else. A number
 * counts as the shortest decimal that names it, which is what was typed: 0.05 is 1/20.
 */
export function parseFraction(value: unknown): Fraction | undefined {
  if (typeof value === 'object' && value !== null) {
    const { numerator, denominator } = value as Partial<Fraction>;
    if (typeof numerator !== 'bigint' || typeof denominator !== 'bigint') return undefined;
    return numerator >= 0n && denominator > 0n ? fraction(numerator, denominator) : undefined;
  }
  if (typeof value !== 'number' && typeof value !== 'string') return undefined;
  const text = String(value).trim();

  const ratio = /^(\d+) *\/ *(\d+)$/.exec(text);
  if (ratio) return parseFraction({ numerator: BigInt(ratio[1]), denominator: BigInt(ratio[2]) });

  const decimal = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))? *(%?)$/i.exec(text);
  if (!decimal) return undefined;
  const [, whole, places = '', exponent = '0', percent] = decimal;
  const power = Number(exponent) - places.length - (percent ? 2 : 0);
  const digits = BigInt(whole + places);
  const scale = 10n ** BigInt(Math.abs(power));
  return power < 0 ? fraction(digits, scale) : fraction(digits * scale, 1n);
}
