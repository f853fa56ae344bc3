/** The constants of the format, from RFC 9639. */

export const MAGIC = 'fLaC';

/** A metadata block starts with this flag and its type in one byte, and its length in three. */
export const LAST_BLOCK = 0x80;
export const BLOCK_HEADER_BYTES = 4;
export const MAX_BLOCK_BYTES = 0xffffff;

export const STREAMINFO = 0;
export const PADDING = 1;
export const APPLICATION = 2;
export const SEEK_TABLE = 3;
export const VORBIS_COMMENT = 4;
export const PICTURE = 6;

export const STREAMINFO_BYTES = 34;
export const SEEK_POINT_BYTES = 18;

/** Each value's place is its code in a frame header. Code 0 refers to the file's header. */
export const SAMPLE_RATES = [
  0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000,
];
export const DEPTHS = [0, 8, 12, 0, 16, 20, 24, 32];

/** The ID of the application blocks that keep a WAV file's chunks, one each. */
export const RIFF_APPLICATION = 'riff';

/** The tag that gives the speakers, where they are not the default ones. */
export const CHANNEL_MASK_TAG = 'WAVEFORMATEXTENSIBLE_CHANNEL_MASK';
/** The default speakers of 1 to 8 channels (section 9.1.3), as a WAV file's masks. */
export const DEFAULT_CHANNEL_MASKS = [0x4, 0x3, 0x7, 0x33, 0x607, 0x60f, 0x70f, 0x63f];
