package dev.trigon.formats.metadata;

import dev.trigon.Density;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A directory of tagged fields in a TIFF or BigTIFF file, or in an Exif block. TwelveMonkeys does
 * not say where a value lies, which editing Exif in place needs.
 */
public final class TiffDirectory {
  public static final int BYTE = 1;
  static final int SHORT = 3;
  static final int LONG = 4;
  static final int RATIONAL = 5;
  public static final int UNDEFINED = 7;
  static final int SIGNED_RATIONAL = 10;

  /** The last of the types that a classic TIFF may have, but for the offset of a directory. */
  static final int DOUBLE = 12;

  /** The bytes in one value of each type; 0 for a type that does not exist. */
  private static final int[] TYPE_SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  /**
   * A field whose entry starts with its tag, and whose values, from {@code position} on, lie wholly
   * within the file.
   */
  public record Field(long entry, int type, long count, long position) {
    int valueSize() {
      return TYPE_SIZES[type];
    }

    public long length() {
      return count * valueSize();
    }
  }

  public final FileBytes input;
  public final boolean littleEndian;
  public final Map<Integer, Field> fields = new TreeMap<>();

  /** Where the offset of the next directory is stored. */
  final long linkPosition;

  /** Where this directory is in the file. */
  public final long start;

  private final int offsetSize;
  private final Set<Integer> lostTags = new TreeSet<>();

  private TiffDirectory(FileBytes input, boolean littleEndian, int offsetSize, long start)
      throws IOException {
    this.input = input;
    this.littleEndian = littleEndian;
    this.offsetSize = offsetSize;
    this.start = start;
    int countSize = offsetSize == 4 ? 2 : 8;
    int entrySize = 4 + 2 * offsetSize;
    long count = number(start, countSize);
    if (count < 0 || count > 0xFFFF) {
      throw new DamagedException("a directory has too many fields");
    }
    linkPosition = start + countSize + count * entrySize;
    for (long entry = start + countSize; entry < linkPosition; entry += entrySize) {
      readField(entry);
    }
  }

  /** Returns the first directory of what starts with a TIFF header. */
  public static TiffDirectory first(FileBytes input) throws IOException {
    boolean littleEndian = input.matches(0, "II");
    long version = input.number(2, 2, littleEndian);
    if (!(littleEndian || input.matches(0, "MM")) || (version != 42 && version != 43)) {
      throw new DamagedException("it has no TIFF header");
    }
    int offsetSize = version == 42 ? 4 : 8;
    long start = input.number(offsetSize, offsetSize, littleEndian);
    return new TiffDirectory(input, littleEndian, offsetSize, start);
  }

  private void readField(long entry) throws IOException {
    int type = (int) number(entry + 2, 2);
    long count = number(entry + 4, offsetSize);
    if (type >= TYPE_SIZES.length || TYPE_SIZES[type] == 0 || count == 0) {
      return;
    }
    long length = count < 0 || count > input.size() ? Long.MAX_VALUE : count * TYPE_SIZES[type];
    long slot = entry + 4 + offsetSize;
    long position = length <= offsetSize ? slot : number(slot, offsetSize);
    if (input.has(position, length)) {
      fields.put((int) number(entry, 2), new Field(entry, type, count, position));
    } else {
      lostTags.add((int) number(entry, 2));
    }
  }

  /** Returns the tags of the fields that were left out because their values lie past the end. */
  public Set<Integer> lostTags() {
    return lostTags;
  }

  /** Returns the directory that follows this one, if there is one and it can be read. */
  public @Nullable TiffDirectory next() throws IOException {
    return input.has(linkPosition, offsetSize) ? at(number(linkPosition, offsetSize)) : null;
  }

  /** Returns whether the link to the next directory is there, and is not the end of the chain. */
  public boolean isLinked() throws IOException {
    return input.has(linkPosition, offsetSize) && number(linkPosition, offsetSize) != 0;
  }

  /** Returns the bytes of the entries. */
  public long tableLength() {
    return linkPosition - start;
  }

  /** Reads again a directory of this file that started at this offset. */
  public TiffDirectory sibling(long offset) throws IOException {
    return new TiffDirectory(input, littleEndian, offsetSize, offset);
  }

  /** Returns the directory that a field points to, if there is one and it can be read. */
  public @Nullable TiffDirectory child(int tag) throws IOException {
    return at(integer(tag, 0));
  }

  /**
   * Returns up to so many of the directories that a field points to, as far as they can be read.
   */
  public List<TiffDirectory> children(int tag, int most) throws IOException {
    List<TiffDirectory> children = new ArrayList<>();
    Field field = fields.get(tag);
    for (int i = 0; field != null && i < Math.min(field.count(), most); i++) {
      TiffDirectory child = at(integer(field, i));
      if (child != null) {
        children.add(child);
      }
    }
    return children;
  }

  /** Returns a view of the file whose header points to this directory. */
  public FileBytes asFirst() {
    FileBytes view = input;
    for (int i = 0; i < offsetSize; i++) {
      view =
          view.with(
              offsetSize + (littleEndian ? i : offsetSize - 1L - i), (int) (start >> (8 * i)));
    }
    return view;
  }

  private @Nullable TiffDirectory at(long start) {
    try {
      return start == 0 ? null : new TiffDirectory(input, littleEndian, offsetSize, start);
    } catch (IOException unreadable) {
      // Editors leave stale offsets behind, and the picture does not depend on them.
      return null;
    }
  }

  public long integer(int tag, long absent) throws IOException {
    Field field = fields.get(tag);
    return field == null ? absent : integer(field, 0);
  }

  public long integer(Field field, long index) throws IOException {
    return number(field.position() + index * field.valueSize(), field.valueSize());
  }

  /** Returns the resolution, if it is there and has a unit. */
  public @Nullable Density density() throws IOException {
    long unit = integer(TiffTags.RESOLUTION_UNIT, TiffTags.INCH);
    double scale = unit == TiffTags.INCH ? 1 : unit == TiffTags.CENTIMETRE ? 2.54 : 0;
    return Inches.density(
        scale * rational(TiffTags.X_RESOLUTION), scale * rational(TiffTags.Y_RESOLUTION));
  }

  /** Returns a pixel's width over its height, by the resolution with or without a unit. */
  public double pixelAspect() throws IOException {
    return rational(TiffTags.Y_RESOLUTION) / rational(TiffTags.X_RESOLUTION);
  }

  private double rational(int tag) throws IOException {
    return rationals(tag, 0)[0];
  }

  /**
   * Returns as many values as {@code absent} has, or those if the field has none that are usable.
   */
  public double[] rationals(int tag, double... absent) throws IOException {
    Field field = fields.get(tag);
    boolean whole = field != null && (field.type() == SHORT || field.type() == LONG);
    if (field == null || (field.type() != RATIONAL && !whole) || field.count() < absent.length) {
      return absent;
    }
    double[] values = new double[absent.length];
    for (int i = 0; i < values.length; i++) {
      long position = field.position() + 8L * i;
      values[i] =
          whole
              ? (double) integer(field, i)
              : (double) number(position, 4) / number(position + 4, 4);
      if (!Double.isFinite(values[i])) {
        return absent;
      }
    }
    return values;
  }

  private long number(long position, int length) throws IOException {
    return input.number(position, length, littleEndian);
  }
}
