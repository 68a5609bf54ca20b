package dev.trigon.formats.archives;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file that is plain, or gzip, bzip2 or xz. It reads on through the joined streams that
 * parallel compressors write, and past the zeros that tapes and some downloads pad a stream with.
 */
final class Decompressor extends InputStream {
  /** Four times what {@code xz -9} needs. */
  private static final int XZ_MEMORY_KIB = 256 << 10;

  private static final int SIGNATURE_BYTES = 6;

  private final InputStream file;
  private final boolean compressed;
  private @Nullable InputStream stream;
  private @Nullable IOException fault;
  private boolean trailer;

  /** The caller closes {@code raw}. */
  Decompressor(InputStream raw) throws IOException {
    file =
        new BufferedInputStream(raw, 1 << 16) {
          @Override
          public void close() {}
        };
    InputStream first = Guard.run(() -> Optional.ofNullable(open())).orElse(null);
    compressed = first != null;
    stream = compressed ? first : file;
  }

  /** Returns, once all has been read, whether other bytes than zeros follow the last stream. */
  boolean hasTrailer() {
    return trailer;
  }

  private @Nullable InputStream open() throws IOException {
    file.mark(SIGNATURE_BYTES);
    byte[] start = file.readNBytes(SIGNATURE_BYTES);
    file.reset();
    if (GzipCompressorInputStream.matches(start, start.length)) {
      return GzipCompressorInputStream.builder().setInputStream(file).get();
    } else if (BZip2CompressorInputStream.matches(start, start.length)) {
      return new BZip2CompressorInputStream(file);
    } else if (XZCompressorInputStream.matches(start, start.length)) {
      return XZCompressorInputStream.builder()
          .setInputStream(file)
          .setMemoryLimitKiB(XZ_MEMORY_KIB)
          .get();
    }
    return null;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    // A decompressor's state is undefined after a fault.
    if (fault != null) {
      throw fault;
    }
    try {
      return Guard.run(() -> readOn(target, offset, length));
    } catch (IOException e) {
      fault = e;
      throw e;
    }
  }

  private int readOn(byte[] target, int offset, int length) throws IOException {
    while (stream != null) {
      int count = stream.read(target, offset, length);
      if (count >= 0) {
        return count;
      }
      close();
      if (compressed && skipZeros()) {
        stream = open();
        trailer = stream == null;
      }
    }
    return -1;
  }

  /** Returns false if the file ends among the zeros. */
  private boolean skipZeros() throws IOException {
    int next;
    do {
      file.mark(1);
      next = file.read();
    } while (next == 0);
    file.reset();
    return next > 0;
  }

  @Override
  public void close() throws IOException {
    if (stream != null) {
      stream.close();
      stream = null;
    }
  }
}
