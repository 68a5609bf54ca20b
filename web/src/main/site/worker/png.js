// Wraps a picture as a PNG, in which a browser honours its colour space and keeps its 16 bits.

/** @typedef {import("../trigon.js").Picture} Picture */

const PNG_SIGNATURE = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);
const COLOUR_TYPES = [0, 4, 2, 6];
const STORED_BLOCK = 65535;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) {
    crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return crc;
});

/** @param {number[]} values */
export function words(...values) {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  for (const [i, value] of values.entries()) {
    view.setUint32(4 * i, value);
  }
  return new Uint8Array(view.buffer);
}

/**
 * @param {string} type
 * @param {Uint8Array[]} payload
 * @returns {Uint8Array[]}
 */
export function chunk(type, ...payload) {
  const parts = [new TextEncoder().encode(type), ...payload];
  let crc = -1;
  let length = -4;
  for (const part of parts) {
    length += part.length;
    for (let i = 0; i < part.length; i++) {
      crc = CRC_TABLE[(crc ^ part[i]) & 255] ^ (crc >>> 8);
    }
  }
  return [words(length), ...parts, words(~crc)];
}

/** @param {Uint8Array} bytes */
function adler32(bytes) {
  let low = 1;
  let high = 0;
  for (let start = 0; start < bytes.length; start += 2048) {
    const end = Math.min(bytes.length, start + 2048);
    for (let i = start; i < end; i++) {
      low += bytes[i];
      high += low;
    }
    low %= 65521;
    high %= 65521;
  }
  return (high << 16) | low;
}

/**
 * Returns a zlib stream of stored blocks, which is far quicker to make than a compressed one.
 * @param {Uint8Array} bytes
 */
function stored(bytes) {
  const blocks = Math.max(1, Math.ceil(bytes.length / STORED_BLOCK));
  const stream = new Uint8Array(2 + 5 * blocks + bytes.length + 4);
  stream.set([0x78, 0x01]);
  for (let i = 0; i < blocks; i++) {
    const block = bytes.subarray(i * STORED_BLOCK, (i + 1) * STORED_BLOCK);
    const n = block.length;
    const at = 2 + i * (5 + STORED_BLOCK);
    stream.set([i === blocks - 1 ? 1 : 0, n, n >> 8, ~n, ~n >> 8], at);
    stream.set(block, at + 5);
  }
  stream.set(words(adler32(bytes)), stream.length - 4);
  return stream;
}

/**
 * Returns the rows, big-endian and each after a filter byte of 0.
 * @param {Picture} picture
 */
export function scanlines({ width, height, channels, bits, samples }) {
  const count = width * channels;
  const stride = 1 + (count * bits) / 8;
  const lines = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    const row = samples.subarray(y * count, (y + 1) * count);
    const start = y * stride + 1;
    if (bits === 8) {
      lines.set(row, start);
    } else {
      for (let i = 0; i < count; i++) {
        lines[start + 2 * i] = row[i] >> 8;
        lines[start + 2 * i + 1] = row[i];
      }
    }
  }
  return lines;
}

/**
 * @param {Picture} picture
 * @param {Uint8Array} data the zlib stream of its scanlines
 * @param {Uint8Array[]} more further chunks
 */
export function assemblePng(picture, data = stored(scanlines(picture)), more = []) {
  const { width, height, channels, bits, metadata: { cicp, iccProfile } = {} } = picture;
  const layout = Uint8Array.of(bits, COLOUR_TYPES[channels - 1], 0, 0, 0);
  const parts = [PNG_SIGNATURE, ...chunk("IHDR", words(width, height), layout)];
  if (cicp) {
    const { primaries, transfer, matrix, fullRange } = cicp;
    parts.push(...chunk("cICP", Uint8Array.of(primaries, transfer, matrix, Number(fullRange))));
  }
  if (iccProfile) {
    parts.push(...chunk("iCCP", new TextEncoder().encode("ICC profile\0\0"), stored(iccProfile)));
  }
  const all = [...parts, ...more, ...chunk("IDAT", data), ...chunk("IEND")];
  return new Blob(/** @type {BlobPart[]} */ (all), { type: "image/png" });
}
