/** Decodes a file as a series of members, each of which may have another format. */
import { peek, through, type Chunks } from '@dopql/catalog/chunks';
import { inputName } from '../io/input.js';
import { Refusal, type Decoder, type Job, type Tool } from './tool.js';

/** Enough for any tool's magic. */
const HEAD_LENGTH = 4;

/** The input from `offset` on. */
interface Rest {
  offset: number;
  chunks: Chunks;
}

/** Yields what `decoder` makes of the start of the input, and returns the input that it left. */
async function* decodeStart(
  { offset, chunks }: Rest,
  decoder: Decoder,
): AsyncGenerator<Uint8Array, Rest | undefined> {
  // The decoder reads ahead, so each chunk is held until the decoder is known to be past it.
  const held: Uint8Array[] = [];
  let heldFrom = 0;
  let end: number | undefined;
  function release(upTo: number): void {
    while (held.length > 0 && heldFrom + held[0].length <= upTo) {
      heldFrom += held[0].length;
      held.shift();
    }
  }
  async function* feed(): Chunks {
    while (end === undefined) {
      const next = await chunks.next();
      if (next.done) return;
      held.push(next.value);
      yield next.value;
    }
  }
  async function* unread(from: number): Chunks {
    release(from);
    if (from < heldFrom) throw new Error('the data after a member was not kept');
    held[0] = held[0].subarray(from - heldFrom);
    yield* held.splice(0);
    yield* chunks;
  }
  const stream = decoder.open({
    onProgress: ({ bytesRead }) => release(end ?? bytesRead),
    onTrailingData: (at) => void (end = at),
  });
  try {
    yield* through(decoder.takesAll ? chunks : feed(), stream);
  } catch (error) {
    const fault = error as Error & { offset?: number };
    if (offset > 0 && fault.offset !== undefined) {
      fault.message += `, in the member that starts at offset ${offset}`;
    }
    throw fault;
  }
  return end === undefined ? undefined : { offset: offset + end, chunks: unread(end) };
}

async function isAllZeros(chunks: Chunks): Promise<boolean> {
  for await (const chunk of chunks) if (chunk.some((byte) => byte !== 0)) return false;
  return true;
}

/** Takes the rest of the input, which is in no format that the tool knows. */
async function* otherData(tool: Tool, rest: Rest, head: Uint8Array, job: Job): Chunks {
  const { offset, chunks } = rest;
  const name = inputName(job.file);
  if (tool.copiesOtherData(job)) return yield* chunks;
  if (offset === 0) {
    const { adviseOnData } = await import('../advice.js');
    throw new Refusal('otherFormat', adviseOnData(`${name} is not a ${tool.name} file`, head));
  }
  if (tool.allowsPadding && (await isAllZeros(chunks))) return;
  job.warn('trailingData', `${name}: ignored the trailing garbage from offset ${offset} on`);
}

export async function* decodeMembers(tool: Tool, input: Chunks, job: Job): Chunks {
  for (let rest: Rest | undefined = { offset: 0, chunks: input }; rest;) {
    const offset: number = rest.offset;
    const { head, chunks } = await peek(rest.chunks, HEAD_LENGTH);
    const decoder = tool.decoderFor(head, offset, job);
    if (!decoder) return yield* otherData(tool, { offset, chunks }, head, job);
    rest = yield* decodeStart({ offset, chunks }, decoder);
  }
}
