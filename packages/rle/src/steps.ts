/**
 * Every form one run at a time, as plain data, for teaching. Meant for short inputs. The codecs do
 * the work: this only cuts what they write into runs, each of which decodes alone.
 */
import { asBytes, bytesToEncode, checkOptions, CodecError } from '@dopql/internal';
import type { BytesInput, BytesOrString, OutputLimitOptions } from '@dopql/internal';
import { bitRuns } from './bit-runs.js';
import { packBits, pdfRunLength } from './pack-bits.js';
import { byteRuns, pixelRuns, type PixelOptions } from './pixel-runs.js';
import { textRuns, type TextRunsOptions } from './text-runs.js';
import { decode, encodeShort } from './zero-runs/plain.js';

export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';

/** The name of a codec in the main entry. */
export type RunForm =
  'textRuns' | 'zeroRuns' | 'bitRuns' | 'byteRuns' | 'pixelRuns' | 'packBits' | 'pdfRunLength';

/** A form, and its own options. */
export interface RunStepOptions extends TextRunsOptions, PixelOptions {
  /** Default `textRuns`. */
  form?: RunForm;
}

/** One run or packet. Encoding goes from `plain` to `coded`, and decoding the other way. */
export interface RunStep {
  /** Bytes, or bits for `bitRuns`. Empty for the header 128. */
  plain: number[];
  coded: number[];
}

interface Form {
  codec: {
    encode(bytes: Uint8Array, options: object): Uint8Array;
    decode(runs: Uint8Array, options: object): Uint8Array;
  };
  /** The size of the run at the start of `rest`, which is valid. */
  size(rest: Uint8Array, options: RunStepOptions): number;
  /** For a run that `decode` does not take alone. */
  expand?(run: Uint8Array): ArrayLike<number>;
}

/** Steps hold bytes as numbers, and a short run can ask for any amount. */
const MAX_OUTPUT_LENGTH = 2 ** 16;
const BACKSLASH = 0x5c;
const END_MARK = 128;

function skip(bytes: Uint8Array, at: number, low: number, high: number): number {
  while (bytes[at] >= low && bytes[at] <= high) at++;
  return at;
}

function textRunSize(rest: Uint8Array, { symbolFirst }: RunStepOptions): number {
  const count = (at: number): number => skip(rest, at, 0x30, 0x39);
  const symbol = (at: number): number => at + (rest[at] === BACKSLASH ? 2 : 1);
  return symbolFirst ? count(symbol(0)) : symbol(count(0));
}

function packetSize([header]: Uint8Array): number {
  return header < END_MARK ? header + 2 : header === END_MARK ? 1 : 2;
}

const FORMS: Record<RunForm, Form> = {
  textRuns: { codec: textRuns, size: textRunSize },
  zeroRuns: {
    codec: { encode: encodeShort, decode },
    size: (rest) => skip(rest, 0, 0, 1) || (rest[0] === 255 ? 2 : 1),
  },
  bitRuns: {
    codec: bitRuns,
    size: () => 1,
    expand: ([run]) => new Uint8Array(run & 0x7f).fill(run >> 7),
  },
  byteRuns: { codec: byteRuns, size: () => 2 },
  pixelRuns: {
    codec: pixelRuns,
    size: (rest, { width }) => (rest[0] === 0 ? rest.length : 1 + (width ?? 3)),
  },
  packBits: { codec: packBits, size: packetSize },
  pdfRunLength: { codec: pdfRunLength, size: packetSize, expand: (run) => packBits.decode(run) },
};

function readForm(options: RunStepOptions): Form {
  checkOptions(options);
  const { form = 'textRuns' } = options;
  if (typeof form === 'string' && Object.hasOwn(FORMS, form)) return FORMS[form];
  const message = `form must be one of ${Object.keys(FORMS).join(', ')}`;
  throw new CodecError('INVALID_ARGUMENT', message, { option: 'form' });
}

function cut(coded: Uint8Array, form: Form, options: RunStepOptions): RunStep[] {
  const steps: RunStep[] = [];
  for (let at = 0; at < coded.length;) {
    const run = coded.subarray(at, at + form.size(coded.subarray(at), options));
    steps.push({
      plain: Array.from(form.expand?.(run) ?? form.codec.decode(run, options)),
      coded: [...run],
    });
    if (form === FORMS.pdfRunLength && run[0] === END_MARK) break;
    at += run.length;
  }
  return steps;
}

/**
 * One step for each run that the form's `encode` writes.
 *
 * @example
 * ```js
 * import { encodeSteps } from '@dopql/rle/steps';
 *
 * const steps = encodeSteps(Uint8Array.of(0, 0, 4), { form: 'zeroRuns' });
 * console.log(JSON.stringify(steps)); // => [{"plain":[0,0],"coded":[1]},{"plain":[4],"coded":[6]}]
 * ```
 */
export function encodeSteps(input: BytesOrString, options: RunStepOptions = {}): RunStep[] {
  const bytes = bytesToEncode(input);
  const form = readForm(options);
  const { symbolFirst, width } = options;
  return cut(form.codec.encode(bytes, { symbolFirst, width }), form, { symbolFirst, width });
}

/** One step for each run. Throws as the form's `decode` does; `maxOutputLength` is 65,536 by default. */
export function decodeSteps(
  input: BytesInput,
  options: RunStepOptions & OutputLimitOptions = {},
): RunStep[] {
  const coded = asBytes(input);
  const form = readForm(options);
  const { symbolFirst, width, maxOutputLength = MAX_OUTPUT_LENGTH } = options;
  form.codec.decode(coded, { symbolFirst, width, maxOutputLength });
  return cut(coded, form, { symbolFirst, width });
}
