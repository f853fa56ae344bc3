/** What each example must print, worked out in JavaScript. The tests and benchmarks check against it. */

function primes(): string {
  const found: number[] = [];
  for (let number = 2; number < 65_025; number++) {
    let divisor = 2;
    while (divisor * divisor <= number && number % divisor !== 0) divisor++;
    if (divisor * divisor > number) found.push(number);
  }
  return found.map((prime) => `${String(prime).padStart(5)}\n`).join('');
}

function sort(): string {
  const numbers = [1, 2, 3];
  for (let n = 3; n < 3 + 640; n++) numbers.push((numbers[n - 1] + numbers[n - 3]) % 89);
  const characters = numbers.slice(3).map((number) => String.fromCharCode(number + 33));
  const inLines = (list: string[]): string => list.join('').replace(/.{64}/g, '$&\n');
  return `${inLines(characters)}\n${inLines(characters.toSorted())}`;
}

/** The character for a point whose coordinates are in 32nds. */
function shade(real: number, imaginary: number): string {
  for (let turn = 0, x = real, y = imaginary; turn < 16; turn++) {
    const [xx, yy] = [Math.trunc((x * x) / 32), Math.trunc((y * y) / 32)];
    if (xx + yy > 4 * 32) return String.fromCharCode(33 + turn);
    [x, y] = [xx - yy + real, Math.trunc((2 * x * y) / 32) + imaginary];
  }
  return ' ';
}

function mandelbrot(): string {
  let picture = '';
  for (let imaginary = -36; imaginary <= 36; imaginary += 3) {
    for (let real = -64; real < 16; real++) picture += shade(real, imaginary);
    picture += '\n';
  }
  return picture;
}

/** By the name of the file, without `.dopql`. */
export const expectedOutput: Record<string, () => string> = {
  hello: () => 'Hello world!\n',
  countdown: () => '9 8 7 6 5 4 3 2 1 0\n',
  triangle: () => '*\n**\n***\n****\n*****\n',
  clamp: () => '1A\n',
  primes,
  sort,
  mandelbrot,
};
