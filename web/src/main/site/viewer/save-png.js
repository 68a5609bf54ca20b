// A PNG to keep: compressed, and with the picture's metadata.

import { assemblePng, chunk, scanlines, words } from "../worker/png.js";

const METRES_PER_INCH = 0.0254;
const AVERAGE_FILTER = 3;

/** @param {import("../trigon.js").Text} text */
function textChunk({ keyword, language = "", translatedKeyword = "", text }) {
  // PNG's keyword is 1 to 79 letters of Latin-1.
  const latin =
    keyword
      .replace(/[^\x20-\x7e\xa1-\xff]/g, "?")
      .trim()
      .slice(0, 79) || "Comment";
  const tags = [language, translatedKeyword].map((tag) => tag.replaceAll("\0", ""));
  const rest = new TextEncoder().encode(`\0\0\0${tags.join("\0")}\0${text}`);
  return chunk(
    "iTXt",
    Uint8Array.from(latin, (letter) => letter.charCodeAt(0)),
    rest,
  );
}

/** @param {import("../trigon.js").Metadata} metadata */
function metadataChunks({ exif, xmp, iptc, density, texts = [] }) {
  const chunks = texts.map(textChunk);
  if (density) {
    const perMetre = [density.horizontal, density.vertical].map((d) =>
      Math.round(d / METRES_PER_INCH),
    );
    chunks.push(chunk("pHYs", words(...perMetre), Uint8Array.of(1)));
  }
  if (exif) {
    chunks.push(chunk("eXIf", exif));
  }
  if (xmp) {
    chunks.push(chunk("iTXt", new TextEncoder().encode("XML:com.adobe.xmp\0\0\0\0\0"), xmp));
  }
  if (iptc) {
    // PNG has no chunk for IPTC. This text is the form that ImageMagick and ExifTool read.
    const hex = Array.from(iptc, (byte) => byte.toString(16).padStart(2, "0")).join("");
    const text = `Raw profile type iptc\0\niptc\n${String(iptc.length).padStart(8)}\n${hex}\n`;
    chunks.push(chunk("tEXt", new TextEncoder().encode(text)));
  }
  return chunks.flat();
}

/** @param {Required<import("../trigon.js").Picture>} picture */
export async function pngToKeep(picture) {
  const lines = scanlines(picture);
  const stride = lines.length / picture.height;
  const pixel = (picture.channels * picture.bits) / 8;
  // Backwards, so that each byte is predicted from bytes that are not yet filtered.
  for (let start = lines.length - stride; start >= 0; start -= stride) {
    lines[start] = AVERAGE_FILTER;
    for (let i = start + stride - 1; i > start; i--) {
      lines[i] -=
        ((i - pixel > start ? lines[i - pixel] : 0) + (start > 0 ? lines[i - stride] : 0)) >> 1;
    }
  }
  const deflated = new Blob([lines]).stream().pipeThrough(new CompressionStream("deflate"));
  const data = new Uint8Array(await new Response(deflated).arrayBuffer());
  return assemblePng(picture, data, metadataChunks(picture.metadata));
}
