/** Writes the metadata blocks that are known before the audio: tags, pictures and a WAV file's chunks. */
import {
  asBytes,
  checkInteger,
  checkOptions,
  checkString,
  CodecError,
  concatBytes,
  encodeUtf8,
  wrongType,
} from '@dopql/internal';
import type { BytesInput } from '@dopql/internal';
import type { Picture } from '../audio.js';
import { MAX_BLOCK_BYTES, PICTURE, VORBIS_COMMENT } from '../format.js';

const VENDOR = '@dopql/flac';
const FRONT_COVER = 3;
const MAX_PICTURE_TYPE = 20;

/** A picture to write. It is a front cover unless it has a `type`, and its sizes may be left out. */
export interface PictureInput extends Partial<Omit<Picture, 'data'>> {
  mediaType: string;
  data: BytesInput;
}

/** The metadata to write. */
export interface MetadataInput {
  /** One value or several for each name, such as `{ TITLE: 'Summertime' }`. */
  tags?: Readonly<Record<string, string | readonly string[]>>;
  pictures?: readonly PictureInput[];
}

/** A metadata block without its header. */
export interface Block {
  type: number;
  body: Uint8Array;
}

export function invalid(message: string): CodecError {
  return new CodecError('INVALID_ARGUMENT', message);
}

/** The blocks for some tags and pictures. */
export function metadataBlocks({ tags = {}, pictures = [] }: MetadataInput): Block[] {
  if (!Array.isArray(pictures)) throw wrongType('pictures', 'an array', pictures);
  const blocks = [tagsBlock(tags), ...Array.from(pictures, pictureBlock)];
  for (const icon of [1, 2]) {
    if (pictures.filter(({ type }) => type === icon).length > 1) {
      throw invalid(`a file can have only one picture of type ${icon}`);
    }
  }
  return blocks;
}

function tagsBlock(tags: NonNullable<MetadataInput['tags']>): Block {
  checkOptions(tags, 'tags');
  // The entries of a Map would be lost, and those of an array would get numbers for names.
  if (Symbol.iterator in tags) throw wrongType('tags', 'a plain object', tags);
  const fields = Object.entries(tags).flatMap(([name, values]) => {
    if (!/^[ -<>-~]+$/.test(name)) {
      throw invalid(
        `a tag's name must be printable ASCII without "=", not ${JSON.stringify(name)}`,
      );
    }
    return [values].flat().map((value) => {
      checkString(value, `the tag ${name}`);
      return encodeUtf8(`${name}=${value}`);
    });
  });
  const body = join([encodeUtf8(VENDOR), fields.length, ...fields], true, 'the tags');
  return { type: VORBIS_COMMENT, body };
}

function pictureBlock(picture: PictureInput): Block {
  checkOptions(picture, 'a picture');
  const { type = FRONT_COVER, mediaType, description = '' } = picture;
  checkString(mediaType, "a picture's mediaType");
  checkString(description, "a picture's description");
  if (/[^ -~]/.test(mediaType)) throw invalid("a picture's mediaType must be printable ASCII");
  const fields = [
    checkInteger(type, 'type', 0, MAX_PICTURE_TYPE),
    encodeUtf8(mediaType),
    encodeUtf8(description),
    ...(['width', 'height', 'colorDepth', 'colorCount'] as const).map((name) =>
      checkInteger(picture[name] ?? 0, name, 0, 2 ** 32 - 1),
    ),
    asBytes(picture.data, "a picture's data"),
  ];
  return { type: PICTURE, body: join(fields, false, 'a picture') };
}

/** Writes each number as a u32, and each array after its length. */
function join(fields: (number | Uint8Array)[], littleEndian: boolean, what: string): Uint8Array {
  const parts = fields.flatMap((field) => {
    const word = new Uint8Array(4);
    const isNumber = typeof field === 'number';
    new DataView(word.buffer).setUint32(0, isNumber ? field : field.length, littleEndian);
    return isNumber ? [word] : [word, field];
  });
  const body = concatBytes(parts);
  if (body.length <= MAX_BLOCK_BYTES) return body;
  throw invalid(`${what} would take ${body.length} bytes, but FLAC allows ${MAX_BLOCK_BYTES}`);
}
