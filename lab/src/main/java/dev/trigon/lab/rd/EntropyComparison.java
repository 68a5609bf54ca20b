package dev.trigon.lab.rd;

import dev.trigon.internal.pipeline.Inspector.CodedPiece;
import dev.trigon.internal.pipeline.Inspector.Tools;
import dev.trigon.internal.transform.Kernels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.deflate.DeflateCompressorOutputStream;
import org.apache.commons.compress.compressors.deflate.DeflateParameters;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.tukaani.xz.LZMA2Options;

/**
 * Gives a file's quantized coefficients to deflate, bzip2 and xz, in a form that suits them.
 *
 * <p>Both sides code each piece's number of levels, its kernel and the levels, and both know the
 * partition for nothing. The others get the counts with the kernels, and the magnitudes, as two
 * streams of bytes, and pay one bit for a sign. Each stream is tried in the order of the file and
 * grouped by plane, block size and scan position, with the identity kernel's levels apart. That
 * hands them much of our coder's context; the smaller result counts.
 */
final class EntropyComparison implements Consumer<CodedPiece> {
  @FunctionalInterface
  private interface Compressor {
    OutputStream open(OutputStream out, int inputBytes) throws IOException;
  }

  /** Added to a plane's and size's group, this gives that of its kernels or its identity levels. */
  private static final int APART = 1 << 10;

  private final Numbers counts = new Numbers();
  private final Numbers magnitudes = new Numbers();
  private long signs;
  private double ownBits;

  @Override
  public void accept(CodedPiece piece) {
    ownBits += piece.coefficientBits();
    int group = (piece.plane() << 8) | piece.size();
    int[] levels = piece.levels();
    counts.add(group, levels.length);
    Tools tools = piece.tools();
    if (tools != null && levels.length > 0) {
      counts.add(group + APART, tools.kernel());
      group += tools.kernel() == Kernels.IDENTITY ? APART : 0;
    }
    for (int position = 0; position < levels.length; position++) {
      magnitudes.add((group << 16) | position, Math.abs(levels[position]));
      signs += levels[position] == 0 ? 0 : 1;
    }
  }

  EntropySizes sizes() throws IOException {
    return new EntropySizes(
        (long) Math.ceil(ownBits / 8),
        size(EntropyComparison::deflate),
        size((out, inputBytes) -> new BZip2CompressorOutputStream(out)),
        size(EntropyComparison::xz));
  }

  private long size(Compressor compressor) throws IOException {
    return counts.size(compressor) + magnitudes.size(compressor) + (signs + 7) / 8;
  }

  private static OutputStream deflate(OutputStream out, int inputBytes) {
    DeflateParameters parameters = new DeflateParameters();
    parameters.setCompressionLevel(Deflater.BEST_COMPRESSION);
    parameters.setWithZlibHeader(false);
    return new DeflateCompressorOutputStream(out, parameters);
  }

  private static OutputStream xz(OutputStream out, int inputBytes) throws IOException {
    LZMA2Options options = new LZMA2Options(LZMA2Options.PRESET_MAX);
    options.setDictSize(Math.max(LZMA2Options.DICT_SIZE_MIN, Math.min(inputBytes, 8 << 20)));
    // The bytes have no alignment for position bits to find.
    options.setPb(0);
    return XZCompressorOutputStream.builder().setOutputStream(out).setLzma2Options(options).get();
  }

  /** Numbers of seven bits to a byte, in both orders. */
  private static final class Numbers {
    private final ByteArrayOutputStream inFileOrder = new ByteArrayOutputStream();
    private final Map<Integer, ByteArrayOutputStream> groups = new TreeMap<>();

    void add(int group, int number) {
      ByteArrayOutputStream grouped =
          groups.computeIfAbsent(group, key -> new ByteArrayOutputStream());
      int rest = number;
      do {
        int next = rest < 128 ? rest : (rest & 127) | 128;
        inFileOrder.write(next);
        grouped.write(next);
        rest >>>= 7;
      } while (rest != 0);
    }

    long size(Compressor compressor) throws IOException {
      ByteArrayOutputStream grouped = new ByteArrayOutputStream(inFileOrder.size());
      for (ByteArrayOutputStream group : groups.values()) {
        group.writeTo(grouped);
      }
      return Math.min(compress(inFileOrder, compressor), compress(grouped, compressor));
    }

    private static int compress(ByteArrayOutputStream input, Compressor compressor)
        throws IOException {
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      try (OutputStream out = compressor.open(output, input.size())) {
        input.writeTo(out);
      }
      return output.size();
    }
  }
}
