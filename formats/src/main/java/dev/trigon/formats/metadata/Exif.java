package dev.trigon.formats.metadata;

import dev.trigon.Density;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.metadata.TiffDirectory.Field;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An Exif block of any bytes at all. One that cannot be read says nothing and is carried as it is.
 * Changes are made in place, because maker notes hold offsets that would break if anything moved.
 */
public final class Exif {
  /** What precedes the block in a JPEG, and by mistake in many other files. */
  public static final String PREFIX = "Exif\0\0";

  private final byte[] bytes;
  final @Nullable TiffDirectory first;

  public Exif(byte[] block) throws IOException {
    boolean prefixed = new FileBytes(block).matches(0, "Exif\0") && block.length >= PREFIX.length();
    bytes = prefixed ? Arrays.copyOfRange(block, PREFIX.length(), block.length) : block;
    first = parse(bytes);
  }

  private static @Nullable TiffDirectory parse(byte[] bytes) {
    try {
      return TiffDirectory.first(new FileBytes(bytes));
    } catch (IOException unreadable) {
      return null;
    }
  }

  public byte[] bytes() {
    return bytes;
  }

  public boolean isReadable() {
    return first != null;
  }

  /**
   * Returns whether the bytes are a TIFF picture. A block that was copied from one may name strips
   * too, but does not hold them.
   */
  public boolean holdsPixels() throws IOException {
    return holds(TiffTags.STRIP_OFFSETS, TiffTags.STRIP_BYTE_COUNTS)
        || holds(TiffTags.TILE_OFFSETS, TiffTags.TILE_BYTE_COUNTS);
  }

  private boolean holds(int offsets, int lengths) throws IOException {
    if (first == null) {
      return false;
    }
    long offset = first.integer(offsets, 0);
    long length = first.integer(lengths, 0);
    return offset > 0 && length > 0 && first.input.has(offset, length);
  }

  public @Nullable Density density() throws IOException {
    return first == null ? null : first.density();
  }

  /** Returns a pixel's width over its height, which is NaN if the block does not say. */
  public double pixelAspect() throws IOException {
    return first == null ? Double.NaN : first.pixelAspect();
  }

  /** Returns the orientation, from 1 (upright) to 8. */
  public int orientation() throws IOException {
    long value = first == null ? 1 : first.integer(TiffTags.ORIENTATION, 1);
    return value >= 1 && value <= 8 ? (int) value : 1;
  }

  /** Returns a copy of the block whose orientation is upright. */
  public byte[] upright() {
    byte[] copy = bytes.clone();
    if (first != null) {
      put(copy, first, TiffTags.ORIENTATION, 1);
    }
    return copy;
  }

  /** Returns a copy of the block that has this density, if it has room for one. */
  public byte[] withDensity(Density density) {
    byte[] copy = bytes.clone();
    if (first != null) {
      Field across = first.fields.get(TiffTags.X_RESOLUTION);
      Field down = first.fields.get(TiffTags.Y_RESOLUTION);
      if (across != null
          && down != null
          && across.type() == TiffDirectory.RATIONAL
          && down.type() == TiffDirectory.RATIONAL) {
        ByteBuffer values =
            ByteBuffer.wrap(copy)
                .order(first.littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        Rational.near(density.vertical()).putInto(values.position((int) down.position()));
        Rational.near(density.horizontal()).putInto(values.position((int) across.position()));
        put(copy, first, TiffTags.RESOLUTION_UNIT, TiffTags.INCH);
      }
    }
    return copy;
  }

  /**
   * Returns a copy of the block that describes the picture once it has been turned to this size.
   */
  byte[] turned(int width, int height, boolean transposed) throws IOException {
    byte[] copy = upright();
    if (first == null) {
      return copy;
    }
    put(copy, first, TiffTags.WIDTH, width);
    put(copy, first, TiffTags.HEIGHT, height);
    TiffDirectory details = first.child(TiffTags.EXIF_DIRECTORY);
    if (details != null) {
      put(copy, details, TiffTags.PIXEL_WIDTH, width);
      put(copy, details, TiffTags.PIXEL_HEIGHT, height);
    }
    Field across = first.fields.get(TiffTags.X_RESOLUTION);
    Field down = first.fields.get(TiffTags.Y_RESOLUTION);
    if (transposed && across != null && down != null && across.length() == down.length()) {
      int length = (int) across.length();
      System.arraycopy(bytes, (int) across.position(), copy, (int) down.position(), length);
      System.arraycopy(bytes, (int) down.position(), copy, (int) across.position(), length);
    }
    if (first.next() != null) {
      // The next directory is a thumbnail that has not been turned, and would now show askew.
      Arrays.fill(copy, (int) first.linkPosition, (int) first.linkPosition + 4, (byte) 0);
    }
    return copy;
  }

  /** Returns a TIFF directory that starts with these fields, or null if they cannot be read. */
  public @Nullable TiffBuilder toTiff() {
    // Fields may overlap, so that a small block could claim gigabytes.
    long[] allowance = {2L * bytes.length};
    try {
      return first == null
          ? null
          : TiffBuilder.withExifOf(
              first,
              length -> {
                allowance[0] -= length;
                if (allowance[0] < 0) {
                  throw new DamagedException("its fields overlap");
                }
              });
    } catch (IOException unreadable) {
      return null;
    }
  }

  private static void put(byte[] block, TiffDirectory directory, int tag, long value) {
    Field field = directory.fields.get(tag);
    for (int i = 0; field != null && i < field.valueSize(); i++) {
      int place = directory.littleEndian ? i : field.valueSize() - 1 - i;
      block[(int) field.position() + place] = (byte) (value >> (8 * i));
    }
  }
}
