package dev.trigon;

import dev.trigon.internal.colour.TransferCurve;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.FileReplacer;
import dev.trigon.internal.container.Layout;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.pipeline.Decoder;
import dev.trigon.internal.pipeline.Encoder;
import dev.trigon.internal.pixels.BandedRows;
import dev.trigon.internal.pixels.Downscaler;
import dev.trigon.internal.pixels.PictureRows;
import dev.trigon.internal.pixels.ShrunkRows;
import dev.trigon.internal.resizing.ResizedMetadata;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Encodes and decodes Trigon files. Any number of threads may call these methods at once.
 *
 * <p>A file that cannot be decoded gives a {@link TrigonException}. A region that reaches outside
 * the picture gives an {@link IllegalArgumentException}.
 *
 * <p>A stream is used only on the calling thread and is never closed. No byte past the end of the
 * file is read from it.
 */
public final class Trigon {
  private Trigon() {}

  /** Returns the file for a picture and its metadata. The bytes are the same on every machine. */
  public static byte[] encode(Picture picture, EncodeOptions options) {
    return code(picture, options).toByteArray();
  }

  /**
   * Writes the file to a stream, flushes it, and returns the number of bytes. Nothing is written
   * until the whole picture is coded.
   */
  public static long encode(Picture picture, EncodeOptions options, OutputStream out)
      throws IOException {
    return encode((BandSource) picture, options, out).size();
  }

  /**
   * Does the same for a picture that need not fit in memory, with the same bytes, and describes the
   * file.
   *
   * <p>Only the calling thread reads the source. It makes a few passes, each from the top down, and
   * some of them skip rows. About one row of tiles is in memory at a time. Coded tiles beyond an
   * eighth of the heap wait in a temporary file.
   */
  public static FileInfo encode(BandSource source, EncodeOptions options, OutputStream out)
      throws IOException {
    Objects.requireNonNull(out, "out");
    if (source instanceof Picture picture) {
      return writeAndDescribe(code(picture, options), out);
    }
    try (BandedRows rows = new BandedRows(source)) {
      return writeAndDescribe(
          Encoder.encode(rows, source.metadata(), options, options.monitor()), out);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /**
   * Creates or replaces a file, and returns its length. The new file is written beside the old one
   * and then renamed, so a call that fails or is cancelled leaves the old one as it was. Only a
   * file that cannot be replaced by renaming, as in a read-only folder, is overwritten in place.
   */
  public static long encode(Picture picture, EncodeOptions options, Path file) throws IOException {
    Objects.requireNonNull(file, "file");
    TriWriter coded = code(picture, options);
    FileReplacer.write(coded::writeTo, file, /* mayOverwrite= */ true);
    return coded.size();
  }

  private static long write(TriWriter coded, OutputStream out) throws IOException {
    coded.writeTo(out);
    out.flush();
    return coded.size();
  }

  private static FileInfo writeAndDescribe(TriWriter coded, OutputStream out) throws IOException {
    write(coded, out);
    return info(coded.head(), Decoder.UNLIMITED);
  }

  private static TriWriter code(Picture picture, EncodeOptions options) {
    int threads =
        Workers.threadsFor(
            options.threads(), picture.format(), (long) picture.width() * picture.height());
    return Encoder.encode(
        new PictureRows(picture),
        picture.metadata(),
        options.withThreads(threads),
        options.monitor());
  }

  /**
   * Returns a picture as {@link DecodeOptions#withMaxSize} would fit it, or the picture itself if
   * it fits. The result is shrunk as it is read, by one thread; each pass over it is a pass over
   * the source.
   *
   * @param maxSize the most pixels on either side
   * @param threads the most threads to use, or 0 for one on each core
   */
  public static BandSource fit(BandSource source, int maxSize, int threads) {
    DecodeOptions options = DecodeOptions.DEFAULT.withMaxSize(maxSize).withThreads(threads);
    int width = Downscaler.fitted(source.width(), source.height(), options.maxSize());
    int height = Downscaler.fitted(source.height(), source.width(), options.maxSize());
    if (width == source.width() && height == source.height()) {
      return source;
    }
    Metadata metadata = source.metadata();
    return new ShrunkRows(
        new Downscaler(
            new BandedRows(source),
            TransferCurve.of(metadata, source.format())::toLinear,
            width,
            height,
            options.threads(),
            Monitor.NONE),
        ResizedMetadata.shrunk(metadata, Math.max(source.width(), source.height()), width, height));
  }

  /**
   * Parses a file in memory, within the limits of the options. The array is not copied, and must
   * not change while the file is open.
   */
  public static TrigonFile open(byte[] file, DecodeOptions limits) throws IOException {
    return new TrigonFile(ByteSource.of(file), limits);
  }

  /** Opens and parses a file on disk, within the limits of the options. The caller closes it. */
  public static TrigonFile open(Path file, DecodeOptions limits) throws IOException {
    return new TrigonFile(ByteSource.of(file), limits);
  }

  /** Parses a file from a stream, within the limits of the options, and stops at its tiles. */
  public static TrigonFile open(InputStream in, DecodeOptions limits) throws IOException {
    return new TrigonFile(ByteSource.of(in), limits);
  }

  /** Decodes a whole file with the default limits. */
  public static Picture decode(byte[] file) throws IOException {
    return decode(file, DecodeOptions.DEFAULT);
  }

  /** Decodes a file in memory, or a region of it. */
  public static Picture decode(byte[] file, DecodeOptions options) throws IOException {
    return decode(ByteSource.of(file), options);
  }

  /** Decodes a file on disk, or a region of it, and reads only the tiles that it needs. */
  public static Picture decode(Path file, DecodeOptions options) throws IOException {
    return decode(ByteSource.of(file), options);
  }

  /** Decodes a file from a stream, or a region of it, and stops after the last tile it needs. */
  public static Picture decode(InputStream in, DecodeOptions options) throws IOException {
    return decode(ByteSource.of(in), options);
  }

  private static Picture decode(ByteSource source, DecodeOptions options) throws IOException {
    try (TrigonFile file = new TrigonFile(source, options)) {
      return file.decode(options);
    }
  }

  /** Describes a file in memory, within the limits of the options. No tile is read or checked. */
  public static FileInfo info(byte[] file, DecodeOptions options) throws IOException {
    return info(ByteSource.of(file), options);
  }

  /** Describes a file on disk, within the limits of the options. No tile is read or checked. */
  public static FileInfo info(Path file, DecodeOptions options) throws IOException {
    return info(ByteSource.of(file), options);
  }

  /** Describes a file from a stream, within the limits of the options, and stops at its tiles. */
  public static FileInfo info(InputStream in, DecodeOptions options) throws IOException {
    return info(ByteSource.of(in), options);
  }

  private static FileInfo info(ByteSource source, DecodeOptions options) throws IOException {
    try (TrigonFile file = new TrigonFile(source, options)) {
      return file.info();
    }
  }

  /** Describes a file in memory if it decodes, and otherwise throws. No pixels are kept. */
  public static FileInfo verify(byte[] file, DecodeOptions options) throws IOException {
    return verify(ByteSource.of(file), options);
  }

  /** Describes a file on disk if it decodes, and otherwise throws. No pixels are kept. */
  public static FileInfo verify(Path file, DecodeOptions options) throws IOException {
    return verify(ByteSource.of(file), options);
  }

  /** Describes a file from a stream if it decodes, and otherwise throws. No pixels are kept. */
  public static FileInfo verify(InputStream in, DecodeOptions options) throws IOException {
    return verify(ByteSource.of(in), options);
  }

  private static FileInfo verify(ByteSource source, DecodeOptions options) throws IOException {
    try (TrigonFile file = new TrigonFile(source, options)) {
      file.verify(options);
      return file.info();
    }
  }

  /** Decodes the intact tiles of a file in memory. Its header, metadata and index must be whole. */
  public static Salvage salvage(byte[] file, DecodeOptions options) throws IOException {
    return salvage(ByteSource.of(file), options);
  }

  /** Decodes the intact tiles of a file on disk. Its header, metadata and index must be whole. */
  public static Salvage salvage(Path file, DecodeOptions options) throws IOException {
    return salvage(ByteSource.of(file), options);
  }

  /** Decodes the intact tiles from a stream. Its header, metadata and index must be whole. */
  public static Salvage salvage(InputStream in, DecodeOptions options) throws IOException {
    return salvage(ByteSource.of(in), options);
  }

  private static Salvage salvage(ByteSource source, DecodeOptions options) throws IOException {
    try (TrigonFile file = new TrigonFile(source, options)) {
      return file.salvage(options);
    }
  }

  /** Returns whether a file's first bytes, of which four are enough, are Trigon's signature. */
  public static boolean hasSignature(byte[] start) {
    return start.length >= Integer.BYTES && ByteBuffer.wrap(start).getInt() == Layout.SIGNATURE;
  }

  /** Returns the newest format version that this release reads. */
  public static int formatVersion() {
    return Layout.VERSION;
  }
}
