/** Decompress's work: the data in a file of any format. */
import { decompress, hasChecksum, identify, type FormatName } from '@dopql/catalog';
import { formatOfEnding } from '@dopql/catalog/endings';
import { reportedPieces } from '../jobs/pieces.js';
import type { Report } from '../jobs/serve.js';
import type { OpenedFile } from '../ui/opened-file.js';
import { MAX_OUTPUT_MEBIBYTES } from './limit.js';

const PREVIEW_LENGTH = 2 ** 16;

export interface Request extends OpenedFile {
  format?: FormatName;
}

export interface Restored {
  format: FormatName;
  data: Blob;
  /** Whether a checksum confirmed `data`. */
  checked: boolean;
  /** The start of `data`. */
  preview: Uint8Array;
  /** Where bytes that were ignored start, after the end of the compressed data. */
  trailingOffset?: number;
}

/** The packages' own messages for these name an option, which the page does not have. */
const ADVICE: Record<string, string> = {
  maxOutputLength: `stopped at the limit: the result would be over ${MAX_OUTPUT_MEBIBYTES} MiB. If you trust the file, use “dopql decompress”`,
  maxMemory: 'the file asks for more memory than is allowed here; use “dopql decompress”',
  format: 'the file is in no format that can be detected; if it is raw data, choose its format',
  raw: 'the file lacks the header that dopql writes for this format; use “dopql decompress --raw”',
};

/** Gives nothing until the whole file has passed its checks. */
export async function restore(request: Request, report: Report): Promise<Restored> {
  const pieces: Uint8Array[] = [];
  let trailingOffset: number | undefined;
  try {
    const file = reportedPieces(request.bytes, report);
    const { format, chunks } = await identify(file, request.format, formatOfEnding(request.name));
    const output = decompress(chunks, {
      format,
      maxOutputLength: MAX_OUTPUT_MEBIBYTES * 2 ** 20,
      onProgress: report,
      onTrailingData: (offset) => (trailingOffset = offset),
    });
    for await (const piece of output) pieces.push(piece);
    const data = new Blob(pieces as BlobPart[]);
    const preview = new Uint8Array(await data.slice(0, PREVIEW_LENGTH).arrayBuffer());
    return { format, data, checked: hasChecksum(format), preview, trailingOffset };
  } catch (error) {
    const advice = ADVICE[(error as { option?: string }).option ?? ''];
    throw advice ? new Error(advice, { cause: error }) : error;
  }
}
