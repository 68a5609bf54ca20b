package dev.trigon.formats.metadata;

import dev.trigon.formats.metadata.TiffDirectory.Field;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * Builds the header and directories of a TIFF file, or an Exif block. Values are copied as raw
 * bytes, in their own byte order. TwelveMonkeys writes only values that it has parsed, to a
 * seekable stream.
 */
public final class TiffBuilder {
  private static final int HEADER_BYTES = 8;

  /** Is told the length of each value before it is copied, and may refuse it. */
  public interface Budget {
    void spend(long bytes) throws IOException;
  }

  private static final class Values {
    final int type;
    final int count;
    final byte[] bytes;

    Values(int type, int count, byte[] bytes) {
      this.type = type;
      this.count = count;
      this.bytes = bytes;
    }
  }

  private ByteOrder order;
  private final Map<Integer, Values> fields = new TreeMap<>();
  private final Map<Integer, TiffBuilder> children = new TreeMap<>();

  public TiffBuilder(boolean littleEndian) {
    order = littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  /** Returns a builder with the descriptive fields and the Exif and GPS directories of this one. */
  public static TiffBuilder withExifOf(TiffDirectory first, Budget budget) throws IOException {
    TiffBuilder builder = new TiffBuilder(first.littleEndian);
    for (Map.Entry<Integer, Field> field : first.fields.entrySet()) {
      if (TiffTags.DESCRIPTIVE.contains(field.getKey())) {
        builder.copy(first, field.getKey(), field.getValue(), budget);
      }
    }
    builder.copyChild(first, TiffTags.EXIF_DIRECTORY, budget);
    builder.copyChild(first, TiffTags.GPS_DIRECTORY, budget);
    return builder;
  }

  private void copyChild(TiffDirectory parent, int tag, Budget budget) throws IOException {
    TiffDirectory source = parent.child(tag);
    if (source == null) {
      return;
    }
    TiffBuilder child = new TiffBuilder(source.littleEndian);
    for (Map.Entry<Integer, Field> field : source.fields.entrySet()) {
      if (field.getKey() != TiffTags.INTEROPERABILITY_DIRECTORY) {
        child.copy(source, field.getKey(), field.getValue(), budget);
      } else if (tag == TiffTags.EXIF_DIRECTORY) {
        child.copyChild(source, TiffTags.INTEROPERABILITY_DIRECTORY, budget);
      }
    }
    if (!child.isEmpty()) {
      putLongs(tag, 0);
      children.put(tag, child);
    }
  }

  private void copy(TiffDirectory source, int tag, Field field, Budget budget) throws IOException {
    if (field.type() <= TiffDirectory.DOUBLE) {
      budget.spend(field.length());
      byte[] bytes = source.input.bytes(field.position(), field.length());
      fields.put(tag, new Values(field.type(), (int) field.count(), bytes));
    }
  }

  public ByteOrder order() {
    return order;
  }

  /** Changes the byte order of all values. Those of no stated type, such as a maker note, stay. */
  public void reorder(ByteOrder wanted) {
    if (order.equals(wanted)) {
      return;
    }
    order = wanted;
    children.values().forEach(child -> child.reorder(wanted));
    for (Values values : fields.values()) {
      boolean fraction =
          values.type == TiffDirectory.RATIONAL || values.type == TiffDirectory.SIGNED_RATIONAL;
      int size = fraction ? 4 : values.bytes.length / Math.max(1, values.count);
      byte[] old = size > 1 ? values.bytes.clone() : new byte[0];
      for (int i = 0; i < old.length; i++) {
        values.bytes[i] = old[i ^ (size - 1)];
      }
    }
  }

  public boolean isEmpty() {
    return fields.isEmpty();
  }

  public void putBytes(int tag, int type, byte[] bytes) {
    fields.put(tag, new Values(type, bytes.length, bytes));
  }

  /**
   * Puts bytes as LONG values, padded with zeros, which is how IPTC records are customarily typed.
   */
  public void putBytesAsLongs(int tag, byte[] bytes) {
    int count = (bytes.length + 3) / 4;
    fields.put(tag, new Values(TiffDirectory.LONG, count, Arrays.copyOf(bytes, 4 * count)));
  }

  public void putShorts(int tag, int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * values.length).order(order);
    for (int value : values) {
      bytes.putShort((short) value);
    }
    fields.put(tag, new Values(TiffDirectory.SHORT, values.length, bytes.array()));
  }

  public void putLongs(int tag, int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(order);
    bytes.asIntBuffer().put(values);
    fields.put(tag, new Values(TiffDirectory.LONG, values.length, bytes.array()));
  }

  public void putRational(int tag, double value) {
    ByteBuffer bytes = Rational.near(value).putInto(ByteBuffer.allocate(8).order(order));
    fields.put(tag, new Values(TiffDirectory.RATIONAL, 1, bytes.array()));
  }

  /** Returns the length of {@link #toBytes()}, which is even. */
  public int length() {
    return HEADER_BYTES + directoryLength();
  }

  /** Returns the length of {@link #directoryAt}, which is even. */
  public int directoryLength() {
    int length = tableLength();
    for (Values values : fields.values()) {
      length += values.bytes.length > 4 ? (values.bytes.length + 1) & -2 : 0;
    }
    for (TiffBuilder child : children.values()) {
      length += child.directoryLength();
    }
    return length;
  }

  private int tableLength() {
    return 2 + 12 * fields.size() + 4;
  }

  /** Returns the header and this as the only directory. */
  public byte[] toBytes() {
    return ByteBuffer.allocate(length()).put(header()).put(directoryAt(HEADER_BYTES, 0)).array();
  }

  /** Returns the start of a file whose first directory follows at once. */
  public byte[] header() {
    byte mark = (byte) (order.equals(ByteOrder.LITTLE_ENDIAN) ? 'I' : 'M');
    return ByteBuffer.allocate(HEADER_BYTES)
        .order(order)
        .put(mark)
        .put(mark)
        .putShort((short) 42)
        .putInt(HEADER_BYTES)
        .array();
  }

  /** Returns the directory and its values for a place in a file, linked to the next one or to 0. */
  public byte[] directoryAt(long offset, long next) {
    ByteBuffer out = ByteBuffer.allocate(directoryLength()).order(order);
    write(out, 0, (int) offset);
    return out.putInt(tableLength() - 4, (int) next).array();
  }

  private void write(ByteBuffer out, int start, int origin) {
    out.putShort(start, (short) fields.size());
    int entry = start + 2;
    int free = start + tableLength();
    for (Map.Entry<Integer, Values> field : fields.entrySet()) {
      Values values = field.getValue();
      out.putShort(entry, field.getKey().shortValue()).putShort(entry + 2, (short) values.type);
      out.putInt(entry + 4, values.count);
      TiffBuilder child = children.get(field.getKey());
      if (child != null) {
        child.write(out.putInt(entry + 8, origin + free), free, origin);
        free += child.directoryLength();
      } else if (values.bytes.length > 4) {
        out.putInt(entry + 8, origin + free).put(free, values.bytes);
        free += (values.bytes.length + 1) & -2;
      } else {
        out.put(entry + 8, values.bytes);
      }
      entry += 12;
    }
  }
}
