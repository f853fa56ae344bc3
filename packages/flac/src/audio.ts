/** The public types for audio and its metadata. */

/** One channel's signed samples: an `Int16Array` for up to 16 bits, and otherwise an `Int32Array`. */
export type Samples = Int16Array<ArrayBuffer> | Int32Array<ArrayBuffer>;

/**
 * Tags by name, such as `{ ARTIST: ['Ella', 'Louis'] }`. A name can have several values. FLAC
 * ignores the case of names, so they are read as upper case.
 */
export type Tags = Record<string, string[]>;

/** A picture in a FLAC file, such as an album's cover. */
export interface Picture {
  /** What it shows, as in ID3v2: 3 is the front cover, 4 the back cover, and 0 is other. */
  type: number;
  /** Such as `image/jpeg`. If it is `-->`, then `data` is a URL. */
  mediaType: string;
  description: string;
  /** In pixels, or 0 if unknown. */
  width: number;
  /** In pixels, or 0 if unknown. */
  height: number;
  /** Bits per pixel, or 0 if unknown. */
  colorDepth: number;
  /** The size of the palette, or 0 if there is none. */
  colorCount: number;
  /** The image file. */
  data: Uint8Array<ArrayBuffer>;
}

/** What the samples of some audio mean. */
export interface AudioFormat {
  /** Samples a second, in each channel. */
  sampleRate: number;
  /** From 4 to 32. A sample of 12 bits, for example, is from -2048 to 2047. */
  bitsPerSample: number;
}

/** All that the frames need to know about some audio. */
export interface FrameFormat extends AudioFormat {
  channelCount: number;
}

/** Decoded audio with its metadata. */
export interface Audio extends AudioFormat {
  /** From 1 to 8 arrays of the same length. Stereo is left, then right. */
  channels: Samples[];
  tags: Tags;
  pictures: Picture[];
}

/** What a FLAC file's header says. */
export interface Info extends AudioFormat {
  channelCount: number;
  /** The number of samples in each channel, unless the header leaves it unknown. */
  length: number | undefined;
  /** The MD5 of the samples in hexadecimal, unless the header leaves it unknown. */
  md5: string | undefined;
  /** The name of the program that wrote the tags, or an empty string. */
  vendor: string;
  tags: Tags;
  pictures: Picture[];
}
