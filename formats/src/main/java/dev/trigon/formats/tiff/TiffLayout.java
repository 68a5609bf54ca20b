package dev.trigon.formats.tiff;

import dev.trigon.formats.metadata.TiffDirectory;
import dev.trigon.formats.metadata.TiffDirectory.Field;
import dev.trigon.formats.metadata.TiffTags;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Set;

/** How a TIFF's samples are stored and what they mean. Whatever is not listed here is refused. */
final class TiffLayout {
  static final int UNCOMPRESSED = 1;
  static final int GROUP_3 = 3;
  static final int GROUP_4 = 4;
  static final int LZW = 5;
  static final int OLD_JPEG = 6;
  static final int JPEG = 7;
  static final int DEFLATE = 8;
  static final int PACK_BITS = 32773;

  static final int WHITE_IS_ZERO = 0;
  static final int BLACK_IS_ZERO = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;
  static final int CMYK = 5;
  static final int YCBCR = 6;
  static final int CIE_LAB = 8;
  static final int ICC_LAB = 9;

  static final int SIGNED = 2;
  static final int FLOATING_POINT = 3;

  static final int DIFFERENCES = 2;
  static final int BYTE_DIFFERENCES = 3;

  static final int ASSOCIATED_ALPHA = 1;
  static final int UNASSOCIATED_ALPHA = 2;

  private static final int OLD_DEFLATE = 32946;
  private static final int UNSIGNED = 1;
  private static final int UNTYPED = 4;
  private static final int MAX_SAMPLES = 64;
  private static final Set<Integer> FAX = Set.of(2, GROUP_3, GROUP_4);
  private static final Set<Integer> OTHER_COMPRESSIONS =
      Set.of(UNCOMPRESSED, LZW, OLD_JPEG, JPEG, DEFLATE, PACK_BITS);
  private static final Map<Integer, Integer> COLOURS =
      Map.of(
          WHITE_IS_ZERO,
          1,
          BLACK_IS_ZERO,
          1,
          RGB,
          3,
          PALETTE,
          1,
          CMYK,
          4,
          YCBCR,
          3,
          CIE_LAB,
          3,
          ICC_LAB,
          3);
  private static final Map<Integer, String> REFUSED_COMPRESSIONS =
      Map.of(
          34661,
          "JBIG",
          34676,
          "SGI LogLuv",
          34712,
          "JPEG 2000",
          34887,
          "LERC",
          34925,
          "LZMA",
          50000,
          "Zstandard",
          50001,
          "WebP",
          50002,
          "JPEG XL");
  private static final Map<Integer, String> REFUSED_COLOURS =
      Map.of(
          4,
          "only a mask",
          10,
          "ITU Lab colour",
          32803,
          "a camera's raw samples",
          34892,
          "a camera's raw samples",
          32844,
          "LogL samples",
          32845,
          "LogLuv colour");

  final TiffDirectory directory;
  final int width;
  final int height;
  final int compression;
  final int photometric;
  final int samples;
  final int bits;
  final int sampleFormat;
  final int predictor;
  final boolean planar;

  /** How many of a pixel's first samples give its colour. */
  final int colours;

  /** Which sample is alpha, or -1. */
  final int alpha;

  final boolean premultiplied;

  /** The pixels across and down that share their chroma, where that is not JPEG's business. */
  final int chromaWidth;

  final int chromaHeight;

  TiffLayout(TiffDirectory directory, int width, int height) throws IOException {
    this.directory = directory;
    this.width = width;
    this.height = height;
    int stated = value(TiffTags.COMPRESSION, UNCOMPRESSED);
    compression = stated == OLD_DEFLATE ? DEFLATE : stated;
    require(
        isFax() || OTHER_COMPRESSIONS.contains(compression),
        REFUSED_COMPRESSIONS.getOrDefault(compression, "type " + compression) + " compression");
    samples = value(TiffTags.SAMPLES_PER_PIXEL, 1);
    require(samples <= MAX_SAMPLES, samples + " samples in a pixel");
    photometric = value(TiffTags.PHOTOMETRIC, customaryPhotometric());
    colours = COLOURS.getOrDefault(photometric, 0);
    require(
        colours > 0,
        REFUSED_COLOURS.getOrDefault(photometric, "photometric interpretation " + photometric));
    require(samples >= colours, samples + " samples for " + colours + " colour channels");
    require(photometric != CMYK || value(TiffTags.INK_SET, 1) == 1, "other inks than CMYK");
    int storedBits = commonValue(TiffTags.BITS_PER_SAMPLE, 1, "samples of different depths");
    // The JPEG decoder scales deeper samples to 16 bits.
    bits = compression == JPEG && storedBits > 8 && storedBits < 16 ? 16 : storedBits;
    sampleFormat = commonValue(TiffTags.SAMPLE_FORMAT, UNSIGNED, "samples of different types");
    predictor = compression == LZW || compression == DEFLATE ? value(TiffTags.PREDICTOR, 1) : 1;
    planar = samples > 1 && value(TiffTags.PLANAR_CONFIGURATION, 1) == 2;
    alpha = findAlpha();
    premultiplied = alpha >= 0 && extraSample(alpha) == ASSOCIATED_ALPHA;
    boolean subsampled = photometric == YCBCR && (planar || !isJpeg());
    chromaWidth = subsampled ? value(TiffTags.YCBCR_SUBSAMPLING, 0, 2) : 1;
    chromaHeight = subsampled ? value(TiffTags.YCBCR_SUBSAMPLING, 1, 2) : 1;
    checkSamples();
    checkCoding();
  }

  boolean isFax() {
    return FAX.contains(compression);
  }

  boolean isJpeg() {
    return compression == JPEG || compression == OLD_JPEG;
  }

  boolean isLab() {
    return photometric == CIE_LAB || photometric == ICC_LAB;
  }

  boolean isSubsampled() {
    return chromaWidth != 1 || chromaHeight != 1;
  }

  /** Returns how many samples of a pixel are kept: its colours and its alpha. */
  int bands() {
    return colours + (alpha < 0 ? 0 : 1);
  }

  ByteOrder order() {
    return directory.littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  private void checkSamples() throws IOException {
    if (sampleFormat == FLOATING_POINT) {
      require(bits == 16 || bits == 24 || bits == 32 || bits == 64, bits + "-bit floating point");
      require(photometric != PALETTE && !isLab(), "a palette or Lab in floating point");
    } else {
      require(
          sampleFormat == UNSIGNED || sampleFormat == SIGNED || sampleFormat == UNTYPED,
          "complex samples");
      require(bits >= 1 && bits <= (photometric == PALETTE ? 16 : 32), bits + "-bit samples");
    }
    require(
        (!isLab() && photometric != YCBCR) || bits == 8 || bits == 16,
        "Lab or YCbCr of " + bits + " bits");
  }

  private void checkCoding() throws IOException {
    require(
        predictor <= 1
            || (predictor == DIFFERENCES && bits % 8 == 0)
            || (predictor == BYTE_DIFFERENCES && sampleFormat == FLOATING_POINT),
        "predictor " + predictor + " for " + bits + "-bit samples");
    require(!isFax() || (bits == 1 && samples == 1), "fax coding of more than one bit a pixel");
    require(!isJpeg() || bits == 8 || bits == 16, "JPEG of " + bits + " bits");
    require(
        compression != OLD_JPEG
            || (samples == colours && (photometric <= RGB || photometric == YCBCR)),
        "old-style JPEG that is not grey or RGB");
    if (isSubsampled()) {
      require(
          !isJpeg()
              && bits == 8
              && samples == 3
              && (planar || predictor <= 1)
              && Math.min(chromaWidth, chromaHeight) >= 1
              && Math.max(chromaWidth, chromaHeight) <= 4,
          "this kind of chroma subsampling");
    }
  }

  /** Returns what a file that does not say so most likely holds. */
  private int customaryPhotometric() {
    if (samples < 3) {
      return isFax()
          ? WHITE_IS_ZERO
          : directory.fields.containsKey(TiffTags.COLOUR_MAP) ? PALETTE : BLACK_IS_ZERO;
    }
    Field extra = directory.fields.get(TiffTags.EXTRA_SAMPLES);
    return samples - (extra == null ? 0 : extra.count()) == 4 ? CMYK : RGB;
  }

  private int findAlpha() throws IOException {
    for (int sample = colours; sample < samples; sample++) {
      int kind = extraSample(sample);
      if (kind == ASSOCIATED_ALPHA || kind == UNASSOCIATED_ALPHA) {
        return sample;
      }
    }
    return -1;
  }

  /** Old programs write one extra sample as alpha without saying so. */
  private int extraSample(int sample) throws IOException {
    return value(
        TiffTags.EXTRA_SAMPLES, sample - colours, samples == colours + 1 ? UNASSOCIATED_ALPHA : 0);
  }

  private int commonValue(int tag, int absent, String otherwise) throws IOException {
    int first = value(tag, absent);
    for (int sample = 1; sample < samples; sample++) {
      require(value(tag, sample, first) == first, otherwise);
    }
    return first;
  }

  int value(int tag, int absent) throws IOException {
    return value(tag, 0, absent);
  }

  /** Returns one of a field's values, capped at the largest int. */
  private int value(int tag, int index, int absent) throws IOException {
    Field field = directory.fields.get(tag);
    long value = field == null || index >= field.count() ? absent : directory.integer(field, index);
    return value < 0 || value > Integer.MAX_VALUE ? Integer.MAX_VALUE : (int) value;
  }

  private static void require(boolean supported, String feature) throws IOException {
    if (!supported) {
      throw new IOException("TIFF with " + feature + " is not supported");
    }
  }
}
