// Reads from the structure of another format's file what a browser does not tell.

/**
 * @typedef {object} Structure
 * @property {string} [name] of the format, if it is known
 * @property {boolean} [isWalked] whether the other fields are known
 * @property {boolean} [isCutShort]
 * @property {boolean} [lacksEnd] whether a JPEG stops in or after a scan, without its end marker
 * @property {boolean} [isDeep] whether it has more than 8 bits
 * @property {boolean} [isCmyk]
 * @property {boolean} [isAnimated]
 * @property {number} [otherBytes] the size of its metadata, and of whatever follows the picture
 */

/** @typedef {(bytes: Uint8Array<ArrayBuffer>, view: DataView) => Structure | Promise<Structure>} Walk */

/** @type {[name: string, start: RegExp, walk?: Walk][]} */
const FORMATS = [
  ["PNG", /^\x89PNG/, walkPng],
  ["JPEG", /^\xff\xd8\xff/, walkJpeg],
  ["GIF", /^GIF8/, walkGif],
  ["WebP", /^RIFF.{4}WEBP/s, walkWebp],
  ["BMP", /^BM.{4}\0{4}/s, () => ({})],
  ["TIFF", /^(II[*+]\0|MM\0[*+])/],
  ["AVIF", /^.{4}ftypavi[fs]/s],
  ["HEIC", /^.{4}ftyp(hei|mif1)/s],
  ["JPEG XL", /^(\xff\n|.{4}JXL )/s],
  ["SVG", /^(\xef\xbb\xbf)?\s*(<[?!].*)?<svg/s],
];

/**
 * @param {Uint8Array} bytes
 * @param {number} start
 * @param {number} length
 */
function lettersAt(bytes, start, length) {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}

/**
 * @param {Blob} file
 * @returns {Promise<Structure>}
 */
export async function structureOf(file) {
  const start = lettersAt(new Uint8Array(await file.slice(0, 4096).arrayBuffer()), 0, 4096);
  const [name, , walk] = FORMATS.find(([, pattern]) => pattern.test(start)) ?? [];
  if (!walk) {
    return { name };
  }
  const buffer = await file.arrayBuffer();
  return { name, isWalked: true, ...(await walk(new Uint8Array(buffer), new DataView(buffer))) };
}

/**
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @param {DataView} view
 */
async function walkPng(bytes, view) {
  const types = new Set();
  const data = [];
  let pictureBytes = 8;
  for (let at = 8; at + 8 <= bytes.length && !types.has("IEND"); at += 12 + view.getUint32(at)) {
    const type = lettersAt(bytes, at + 4, 4);
    const payload = bytes.subarray(at + 8, at + 8 + view.getUint32(at));
    types.add(type);
    pictureBytes += /^([A-Z]|tRNS)/.test(type) ? 12 + payload.length : 0;
    if (type === "IDAT") {
      data.push(payload);
    }
  }
  return {
    isCutShort: !types.has("IEND") && !(await inflates(new Blob(data))),
    isDeep: bytes[24] === 16,
    isAnimated: types.has("acTL"),
    otherBytes: Math.max(0, bytes.length - pictureBytes),
  };
}

/** @param {Blob} data */
function inflates(data) {
  const stream = data.stream().pipeThrough(new DecompressionStream("deflate"));
  return stream.pipeTo(new WritableStream()).then(
    () => true,
    () => false,
  );
}

/** @type {Walk} */
function walkJpeg(bytes, view) {
  let otherBytes = 0;
  let isCmyk = false;
  let last = 0;
  for (let at = bytes.indexOf(255, 2); at >= 0; at = bytes.indexOf(255, at + 1)) {
    const marker = bytes[at + 1];
    if (marker === 0xd9) {
      return { isCmyk, otherBytes: otherBytes + bytes.length - (at + 2) };
    }
    // The others are stuffed bytes, fill bytes and restart markers.
    if (marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > 0xd8)) {
      if (at + 4 > bytes.length || at + 2 + view.getUint16(at + 2) > bytes.length) {
        return { isCutShort: true };
      }
      const length = view.getUint16(at + 2);
      otherBytes += marker >= 0xe0 ? 2 + length : 0;
      isCmyk ||= marker <= 0xc2 && bytes[at + 9] === 4;
      last = marker;
      at += 1 + length;
    }
  }
  return { isCmyk, otherBytes, lacksEnd: true, isCutShort: last !== 0xda };
}

/** @type {Walk} */
function walkGif(bytes) {
  const paletteBytes = (/** @type {number} */ flags) => (flags & 0x80 ? 6 << (flags & 7) : 0);
  let frames = 0;
  let otherBytes = 0;
  let at = 13 + paletteBytes(bytes[10]);
  while (bytes[at] === 0x21 || bytes[at] === 0x2c) {
    const start = at;
    const isFrame = bytes[at] === 0x2c;
    at += isFrame ? 11 + paletteBytes(bytes[at + 9]) : 2;
    while (bytes[at] > 0) {
      at += 1 + bytes[at];
    }
    at++;
    frames += isFrame ? 1 : 0;
    otherBytes += isFrame ? 0 : at - start;
  }
  return { isCutShort: at > bytes.length, isAnimated: frames > 1, otherBytes };
}

/** @type {Walk} */
function walkWebp(bytes, view) {
  let otherBytes = 0;
  let isAnimated = false;
  for (let at = 12; at + 8 <= bytes.length;) {
    const type = lettersAt(bytes, at, 4);
    const length = 8 + 2 * Math.ceil(view.getUint32(at + 4, true) / 2);
    isAnimated ||= type === "ANIM";
    otherBytes += /^(VP8|ALPH)/.test(type) ? 0 : length;
    at += length;
  }
  return { isCutShort: 8 + view.getUint32(4, true) > bytes.length + 1, isAnimated, otherBytes };
}
