/** `inspect --explain`. It is a bundle of its own, since plain `inspect` needs no writer or machine. */
import { existsSync } from 'node:fs';
import {
  diagnose,
  type DiagnoseOptions,
  type Diagnosis,
  type Excerpt,
} from '@dopql/container/steps';
import { inputName, readWhole } from '../io/input.js';
import { writeResult, type OutputOptions } from '../io/output.js';
import { withFlags } from '../pointers.js';
import { formatJson, formatTable } from '../table.js';

/** The flags of `inspect`. `program` and `message` name files. */
export interface InspectFlags extends OutputOptions, DiagnoseOptions {
  explain?: boolean;
  json?: boolean;
  program?: string;
  message?: string;
}

const SHOWN_LENGTH = 56;
const LINE_LENGTH = 80;

function row(name: string, data?: Excerpt<string | number[]>): (string | number)[][] {
  if (!data) return [];
  const text = typeof data.values === 'string' ? data.values : data.values.join(' ');
  const start = text.slice(0, SHOWN_LENGTH).replace(/ \d*$/, '');
  return [[name, data.length, text.length > SHOWN_LENGTH ? `${start} ...` : text]];
}

function describeStages({ stages }: Diagnosis): string[] {
  const { digits, header, bits, symbols, ranks, lastColumn, commands, output } = stages;
  if (!digits) return [];
  const rows = [
    ['Stage', 'Size', 'What a correct reader finds'],
    ...row('Base85 digits', digits),
    ...row('Payload bits', bits),
    ...row('Zero-run symbols', symbols),
    ...row('MTF ranks', ranks),
    ...row('BWT last column', lastColumn),
    ...row('Commands', commands),
    ...row('Printed bytes', output),
  ];
  if (!header) return [formatTable(rows)];
  const { payloadLength, paddingBits, index, codeLengths } = header;
  const fields = `length ${payloadLength}, padding ${paddingBits}, index ${index}`;
  return [formatTable(rows), `Header: ${fields}, code lengths ${codeLengths.join(' ')}\n`];
}

function describeFault({ fault }: Diagnosis, { program, message }: InspectFlags): string {
  if (fault) {
    const lines = new RegExp(`(.{1,${LINE_LENGTH}})(?: |$)`, 'g');
    return withFlags(fault.explanation)
      .replace('Give the expected program', '$& with --program FILE')
      .replace('read one at a time', '"dopql decode --all" reads them all')
      .replace(lines, '$1\n');
  }
  return program === undefined && message === undefined
    ? 'The file is valid. To check what it holds, give --program FILE or --message FILE.\n'
    : 'The file is valid, and is the expected one.\n';
}

async function readExpected(flag: string, file?: string): Promise<Uint8Array | undefined> {
  if (file === undefined) return undefined;
  return readWhole(file).catch((cause: Error) => {
    if (existsSync(file)) throw cause;
    throw new Error(`${cause.message}; ${flag} takes a file, not the text itself`, { cause });
  });
}

function diagnoseFile(text: Uint8Array, options: DiagnoseOptions): Diagnosis {
  try {
    return diagnose(text, options);
  } catch (error) {
    // That advice is for callers of the library. Here a file name is right.
    if (error instanceof Error) error.message = error.message.replace(/; pass the text.*/, '');
    throw error;
  }
}

export async function explain(file: string | undefined, flags: InspectFlags): Promise<void> {
  const { maxCommands, maxSteps, maxOutputLength } = flags;
  let fault: Diagnosis['fault'];
  await writeResult(file, flags, async () => {
    const program = await readExpected('--program', flags.program);
    const message = await readExpected('--message', flags.message);
    const options = { program, message, maxCommands, maxSteps, maxOutputLength };
    const diagnosis = diagnoseFile(await readWhole(file, flags.text), options);
    fault = diagnosis.fault;
    if (flags.json) return formatJson(diagnosis);
    return [...describeStages(diagnosis), describeFault(diagnosis, flags)].join('\n');
  });
  // Only now, so that -o keeps the report.
  const name = flags.text === undefined ? inputName(file) : 'the message';
  if (fault) throw new Error(`${name} has a fault at the ${fault.stage} stage`);
}
