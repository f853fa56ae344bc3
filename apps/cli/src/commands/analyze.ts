import { formatsFor, tryFormat, type Trial } from '@dopql/catalog';
import { compressionRatio, conditionalEntropy } from '@dopql/entropy';
import { readWhole } from '../io/input.js';
import { writeResult, type OutputOptions } from '../io/output.js';
import { announce } from '../io/progress.js';
import { formatJson, formatTable } from '../table.js';

const ORDERS = [0, 1, 2, 3];

interface Analysis {
  size: number;
  entropy: { order: number; bitsPerByte: number }[];
  /** Smallest first, and those that failed last. */
  formats: Trial[];
}

async function analyze(bytes: Uint8Array): Promise<Analysis> {
  announce('Measuring the entropy of', bytes.length);
  const entropy = ORDERS.map((order) => ({ order, bitsPerByte: conditionalEntropy(bytes, order) }));
  const formats: Trial[] = [];
  const names = formatsFor(bytes);
  for (const format of names) {
    announce(`Trying ${format} (${formats.length + 1} of ${names.length}) on`, bytes.length);
    formats.push(await tryFormat(bytes, format));
  }
  const rank = (trial: Trial): number => ('size' in trial ? trial.size : Number.MAX_VALUE);
  return { size: bytes.length, entropy, formats: formats.sort((a, b) => rank(a) - rank(b)) };
}

function describe({ size, entropy, formats }: Analysis): string {
  const entropyRows = entropy.map(({ order, bitsPerByte }) => [
    `order ${order}`,
    bitsPerByte.toFixed(3),
    Math.ceil((bitsPerByte * size) / 8),
  ]);
  const formatRows = formats
    .filter((trial) => 'size' in trial)
    .map((trial) => [
      trial.format,
      trial.size,
      compressionRatio(size, trial.size).toFixed(2),
      trial.encodeMilliseconds.toFixed(1),
      trial.decodeMilliseconds.toFixed(1),
    ]);
  const failures = formats.map((trial) =>
    'error' in trial ? `${trial.format}: ${trial.error}\n` : '',
  );
  return [
    formatTable([['Entropy', 'Bits a byte', 'Bytes'], ['as it is', '8.000', size], ...entropyRows]),
    formatTable([['Format', 'Bytes', 'Ratio', 'Encode ms', 'Decode ms'], ...formatRows]) +
      failures.join(''),
  ].join('\n');
}

export function execute(
  file: string | undefined,
  flags: OutputOptions & { json?: boolean },
): Promise<void> {
  return writeResult(file, flags, async () => {
    const analysis = await analyze(await readWhole(file));
    return flags.json ? formatJson(analysis) : describe(analysis);
  });
}
