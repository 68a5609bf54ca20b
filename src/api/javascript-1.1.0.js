// A program that uses every export, option and field of release 1.1.0's JavaScript package. It is
// never changed. TypeScript checks it against today's declarations, and LibraryIT runs it.

/** @import * as Trigon from "../../web/src/main/site/trigon.js" */
/** @import * as Img from "../../web/src/main/site/trigon-img.js" */

/**
 * Compares by JSON, which sees neither the class of an array nor a field that is absent.
 * @param {unknown} actual
 * @param {unknown} expected
 */
function same(actual, expected) {
  if (JSON.stringify(actual) !== JSON.stringify(expected)) {
    throw new Error(`expected ${JSON.stringify(expected)}, got ${JSON.stringify(actual)}`);
  }
}

/** @param {Trigon.Metadata} metadata */
function listed({ iccProfile, cicp, exif, xmp, iptc, density, texts }) {
  const text = texts?.[0];
  return [
    [iccProfile, exif, xmp, iptc],
    [cicp?.primaries, cicp?.transfer, cicp?.matrix, cicp?.fullRange],
    [density?.horizontal, density?.vertical],
    [text?.keyword, text?.text, text?.language, text?.translatedKeyword],
  ];
}

/**
 * Throws unless all is as release 1.1.0 promised.
 * @param {typeof Trigon} trigon
 * @param {typeof Img} img
 * @param {{exports: Record<string, unknown>}} manifest the package.json
 */
export async function check({ encode, decode, info, TrigonError }, { watch }, manifest) {
  same([".", "./img"].filter((path) => !(path in manifest.exports)), []);
  watch(document.createElement("div").attachShadow({ mode: "open" }));

  /** @type {Trigon.Text} */
  const text = { keyword: "Title", text: "Wellen", language: "de", translatedKeyword: "Titel" };
  /** @type {Trigon.Metadata} */
  const metadata = {
    iccProfile: Uint8Array.of(1),
    cicp: { primaries: 1, transfer: 13, matrix: 0, fullRange: true },
    exif: Uint8Array.of(2),
    xmp: Uint8Array.of(3),
    iptc: Uint8Array.of(4),
    density: { horizontal: 300, vertical: 200 },
    texts: [text],
  };
  /** @type {Trigon.Shape} */
  const shape = { width: 640, height: 4, channels: 2, bits: 16 };
  const samples = Uint16Array.from({ length: 640 * 4 * 2 }, (_, i) => 7 * i);
  /** @type {Trigon.Picture} */
  const picture = { ...shape, samples, metadata };
  let calls = 0;
  /** @type {Trigon.Progress} */
  const progress = { onProgress: (fraction) => (calls += fraction <= 1 ? 1 : 0) };

  const file = await encode(picture, { lossless: true, effort: 1, preview: "always", ...progress });
  same(calls > 0, true);
  /** @type {Trigon.FileInfo} */
  const facts = await info(file);
  same([facts.width, facts.height, facts.channels, facts.bits], [640, 4, 2, 16]);
  same([facts.size, facts.lossless, facts.version > 0], [file.length, true, true]);
  same([facts.tileWidth > 0, facts.tileHeight > 0], [true, true]);
  same([facts.preview?.width, facts.preview?.height], [320, 2]);
  same(listed(facts.metadata), listed(metadata));

  /** @type {Trigon.Source[]} */
  const sources = [file, file.slice().buffer, new Blob([file.slice()])];
  for (const source of sources) {
    calls = 0;
    const back = await decode(source, progress);
    same([back.width, back.height, back.channels, back.bits, calls > 0], [640, 4, 2, 16, true]);
    same([back.samples, listed(back.metadata)], [samples, listed(metadata)]);
  }
  /** @type {Trigon.DecodeOptions} */
  const part = { region: { x: 1, y: 0, width: 40, height: 4 }, maxSize: 20 };
  const { width, height } = await decode(file, part);
  same([width, height], [20, 2]);

  /** @type {Trigon.CanvasPixels} */
  const canvas = { width: 8, height: 8, data: new Uint8ClampedArray(256).fill(200) };
  /** @type {Trigon.EncodeOptions[]} */
  const choices = [
    { quality: 50, transform: "b2", tune: "perceptual", preview: "auto" },
    { quality: 60, transform: "dct", tune: "psnr", preview: "never" },
    { quality: 70, transform: "mixed" },
  ];
  for (const options of choices) {
    const lossy = await info(await encode(canvas, { ...options, losslessFallback: false }));
    same([lossy.quality, lossy.transform], [options.quality, options.transform]);
  }

  /** @type {[Uint8Array, Trigon.Limits, Trigon.Reason][]} */
  const faults = [
    [file.subarray(1), {}, "NOT_TRIGON"],
    [file.subarray(0, -1), {}, "TRUNCATED"],
    [file.map((byte, i) => (i === file.length - 9 ? ~byte : byte)), {}, "DAMAGED"],
    [file, { maxPixels: 1 }, "OVER_LIMIT"],
    [file, { maxMetadataBytes: 1 }, "OVER_LIMIT"],
    [file, { maxTiles: 1 }, "OVER_LIMIT"],
  ];
  for (const [bytes, limits, reason] of faults) {
    const error = await decode(bytes, limits).catch((thrown) => thrown);
    same(error instanceof TrigonError && [error.reason, error.offset >= 0], [reason, true]);
  }
  const newer = new TrigonError("a message", "NEEDS_NEWER_VERSION", 5);
  same([newer.message, newer.reason, newer.offset], ["a message", "NEEDS_NEWER_VERSION", 5]);
}
