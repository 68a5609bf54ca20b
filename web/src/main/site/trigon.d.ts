/** The bytes of a file. */
export type Source = ArrayBuffer | ArrayBufferView | Blob;

/** A text with a keyword, as in PNG's text chunks. */
export interface Text {
  keyword: string;
  text: string;
  language?: string;
  translatedKeyword?: string;
}

/** What a picture carries besides its samples. What it lacks is absent. */
export interface Metadata {
  iccProfile?: Uint8Array;
  /** The colour space in the code points of ITU-T H.273. It takes precedence over a profile. */
  cicp?: { primaries: number; transfer: number; matrix: number; fullRange: boolean };
  /** From its TIFF header on. */
  exif?: Uint8Array;
  xmp?: Uint8Array;
  iptc?: Uint8Array;
  /** In pixels per inch. */
  density?: { horizontal: number; vertical: number };
  texts?: Text[];
}

export interface Shape {
  width: number;
  height: number;
  /** Grey, grey and alpha, RGB, or RGBA. */
  channels: 1 | 2 | 3 | 4;
  bits: 8 | 16;
}

export interface Picture extends Shape {
  /** Interleaved, in rows from the top. Alpha is last and not premultiplied. */
  samples: Uint8Array | Uint16Array;
  metadata?: Metadata;
}

/** A canvas's `ImageData` of 8 bits in sRGB. Opaque alpha and a grey picture's colour are left out. */
export interface CanvasPixels {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

export interface FileInfo extends Shape {
  /** The format version. */
  version: number;
  /** The length in bytes of the complete file, or of the page that was asked for. */
  size: number;
  /** How many pages the file has. The other fields describe one of them. */
  pages: number;
  lossless: boolean;
  /** Whether it holds a JPEG's own coefficients, from which the command restores that JPEG. */
  reversibleJpeg: boolean;
  /** Whether the picture has alpha that may differ from its source's. */
  lossyAlpha: boolean;
  /** The quality that was asked for; absent if lossless was. */
  quality?: number;
  /** Absent in a lossless file. */
  transform?: "b2" | "dct" | "mixed";
  tileWidth: number;
  tileHeight: number;
  preview?: { width: number; height: number };
  /** Smallest first; absent if there are none. The file's first `offset + size` bytes hold each. */
  overviews?: { width: number; height: number; offset: number; size: number }[];
  metadata: Metadata;
}

export interface Limits {
  /** By default 2²⁸. */
  maxPixels?: number;
  /** By default 64 MiB. */
  maxMetadataBytes?: number;
  /** By default 2²⁰. */
  maxTiles?: number;
  /** By default 2¹⁶. */
  maxPages?: number;
}

export interface InfoOptions extends Limits {
  /** Counted from 1, which is the default. */
  page?: number;
}

export interface Progress {
  /** Hears the fraction done, about once for each tile. What it throws ends the call. */
  onProgress?: (fraction: number) => void;
}

export interface DecodeOptions extends InfoOptions, Progress {
  region?: { x: number; y: number; width: number; height: number };
  /** Shrinks the picture to fit a square of this side, from the smallest copy that is large enough. */
  maxSize?: number;
}

export interface EncodeOptions extends Progress {
  /** 0 to 100, and may have a fraction. By default 80. */
  quality?: number;
  /** 1 (fastest) to 9 (smallest). By default 5. */
  effort?: number;
  /** 1 to 100 for lossy alpha, or "auto" to follow the quality. By default alpha is exact. */
  alphaQuality?: number | "auto" | "exact";
  lossless?: boolean;
  /** Whether a screenshot or diagram is stored losslessly if that is smaller. By default true. */
  losslessFallback?: boolean;
  transform?: "b2" | "dct" | "mixed";
  tune?: "perceptual" | "psnr";
  preview?: "auto" | "always" | "never";
  /** Whether to add reduced copies, from which small sizes are decoded. By default false. */
  overviews?: boolean;
}

export type Reason = "NOT_TRIGON" | "TRUNCATED" | "DAMAGED" | "NEEDS_NEWER_VERSION" | "OVER_LIMIT";

/**
 * Says why bytes are not a Trigon file that can be decoded, and where. A wrong argument gives a
 * `RangeError` or a `TypeError` instead.
 */
export class TrigonError extends Error {
  constructor(message: string, reason: Reason, offset: number);
  readonly reason: Reason;
  /** Where the faulty part starts, in bytes from the start of the file. */
  readonly offset: number;
}

/** Describes a file. No tile is read, so the start of the file is enough. */
export function info(file: Source, options?: InfoOptions): Promise<FileInfo>;

/** Decodes a file on the calling thread. */
export function decode(file: Source, options?: DecodeOptions): Promise<Required<Picture>>;

/** `Uint8Array<ArrayBuffer>`, in words that TypeScript before 5.7 also accepts. */
type Bytes = ReturnType<typeof Uint8Array.of>;

/** Encodes a picture on the calling thread. The first call loads the encoder. */
export function encode(picture: Picture | CanvasPixels, options?: EncodeOptions): Promise<Bytes>;
