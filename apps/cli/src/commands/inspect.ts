import { inspect, type Inspection } from '@dopql/container';
import { writeResult } from '../io/output.js';
import { throwWithPointer } from '../pointers.js';
import { withPacked } from '../source.js';
import { formatJson, formatTable } from '../table.js';
import type { InspectFlags } from './explain.js';

function meaning(symbol: number): string {
  return symbol < 2 ? `run digit ${symbol}` : `rank ${symbol - 2}`;
}

function describe({ header, codebook, sizes }: Inspection): string {
  const headerRows = [
    ['Header', ''],
    ['Payload length', `${header.payloadLength}`],
    ['Padding bits', `${header.paddingBits}`],
    ['BWT index', `${header.index}`],
    ['Code lengths', header.codeLengths.join(' ')],
  ];
  const codeRows = [
    ['Symbol', 'Meaning', 'Code', 'Count'],
    ...codebook.map(({ symbol, code, count }) => [`${symbol}`, meaning(symbol), code, count]),
  ];
  const stageRows = [
    ['Stage', 'Size', ''],
    ['Program', sizes.commands, 'commands'],
    ['BWT', sizes.rows, 'bytes'],
    ['Move-to-front', sizes.rows, 'ranks'],
    ['Zero runs', sizes.symbols, 'symbols'],
    ['Huffman', sizes.payloadBits, 'bits'],
    ['With the header', sizes.headerBytes + sizes.payloadBytes, 'bytes'],
    ['Text', sizes.characters, 'characters'],
  ];
  return [headerRows, codeRows, stageRows].map(formatTable).join('\n');
}

export async function execute(file: string | undefined, flags: InspectFlags): Promise<void> {
  if (flags.explain) return (await import('./explain.js')).explain(file, flags);
  return writeResult(file, flags, async () => {
    const inspection = await withPacked(file, flags.text, (text) => inspect(text, flags)).catch(
      throwWithPointer,
    );
    return flags.json ? formatJson(inspection) : describe(inspection);
  });
}
