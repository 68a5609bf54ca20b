package dev.trigon.lab.matrices;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** NumPy's format for one array, in its versions 1 to 3. */
public final class Npy {
  private static final byte[] MAGIC = "\u0093NUMPY".getBytes(ISO_8859_1);

  /** The data start at a multiple of this. */
  private static final int ALIGNMENT = 64;

  private static final List<String> TYPES =
      List.of("f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "b1");

  private Npy() {}

  static boolean matches(byte[] file) {
    return Arrays.equals(Arrays.copyOf(file, MAGIC.length), MAGIC);
  }

  /** Returns the rows along the last axis, so a stack of matrices becomes one tall matrix. */
  static double[][] read(byte[] file) throws IOException {
    if (file.length < 12) {
      throw new IOException("the file is cut short");
    }
    ByteBuffer data = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).position(8);
    int length = file[MAGIC.length] == 1 ? data.getChar() : data.getInt();
    if (length < 0 || length > data.remaining()) {
      throw new IOException("the file is cut short");
    }
    String header = new String(file, data.position(), length, ISO_8859_1);
    data.position(data.position() + length);
    String type = field(header, "descr", "'?([^',]*)");
    if (type.isEmpty() || !TYPES.contains(type.substring(1))) {
      throw new IOException(
          "the array's type is '" + type + "'; save real numbers, as by astype(float)");
    }
    data.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int[] shape =
        Pattern.compile("\\d{1,9}")
            .matcher(field(header, "shape", "\\(([^)]*)\\)"))
            .results()
            .mapToInt(number -> Integer.parseInt(number.group()))
            .toArray();
    double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (Arrays.stream(shape).anyMatch(side -> side == 0)) {
      throw new IOException("the array is empty");
    } else if (count * (type.charAt(2) - '0') > data.remaining()) {
      throw new IOException("the file is cut short");
    }
    boolean fortran = field(header, "fortran_order", "(True|False)").equals("True");
    int columns = shape.length == 0 ? 1 : shape[shape.length - 1];
    double[][] rows = new double[(int) count / columns][columns];
    for (int n = 0; n < count; n++) {
      int index = fortran ? inRowOrder(n, shape) : n;
      rows[index / columns][index % columns] = next(data, type.substring(1));
    }
    return rows;
  }

  private static String field(String header, String name, String value) throws IOException {
    Matcher field = Pattern.compile("'" + name + "':\\s*" + value).matcher(header);
    if (!field.find()) {
      throw new IOException("the array's header has no " + name);
    }
    return field.group(1);
  }

  /** Converts an index in which the first axis runs fastest. */
  private static int inRowOrder(int index, int[] shape) {
    int converted = 0;
    int rest = index;
    for (int length : shape) {
      converted = converted * length + rest % length;
      rest /= length;
    }
    return converted;
  }

  private static double next(ByteBuffer data, String type) {
    return switch (type) {
      case "f4" -> data.getFloat();
      case "f8" -> data.getDouble();
      case "i1", "b1" -> data.get();
      case "i2" -> data.getShort();
      case "i4" -> data.getInt();
      case "i8" -> (double) data.getLong();
      case "u1" -> Byte.toUnsignedInt(data.get());
      case "u2" -> data.getChar();
      default -> (double) Integer.toUnsignedLong(data.getInt());
    };
  }

  /** Writes an array of 32-bit floats, given as its rows along the last axis. */
  public static void write(OutputStream out, List<float[]> rows, int... shape) throws IOException {
    String header =
        Arrays.stream(shape)
            .mapToObj(length -> length + ", ")
            .collect(
                Collectors.joining(
                    "", "{'descr': '<f4', 'fortran_order': False, 'shape': (", ")}"));
    header += " ".repeat(ALIGNMENT - 1 - (10 + header.length()) % ALIGNMENT) + "\n";
    out.write(MAGIC);
    out.write(new byte[] {1, 0, (byte) header.length(), (byte) (header.length() >> 8)});
    out.write(header.getBytes(ISO_8859_1));
    ByteBuffer bytes = ByteBuffer.allocate(4 * shape[shape.length - 1]);
    for (float[] row : rows) {
      bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(row);
      out.write(bytes.array());
    }
  }
}
