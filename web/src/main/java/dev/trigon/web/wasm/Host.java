package dev.trigon.web.wasm;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.teavm.interop.Address;
import org.teavm.interop.Import;

/**
 * The link to lib/wasm.js. A call reads the fields of one JavaScript object, the request, and sets
 * those of another, the reply. A field is named by its path, such as "metadata.texts.0.keyword".
 *
 * <p>JavaScript cannot reach into WebAssembly's arrays, so paths and arrays pass in parts through a
 * window of linear memory. TeaVM's own bridge is not used, because it needs {@code eval}.
 */
final class Host {
  private static final int WINDOW_BYTES = 1 << 16;

  // The types of an array in the reply.
  private static final int BYTES = 0;
  private static final int SHORTS = 1;
  private static final int TEXT = 2;

  private Host() {}

  static boolean has(String path) {
    return isPresent(pass(path));
  }

  /** Returns a number, or 0 or 1 for a boolean. */
  static double number(String path) {
    return getNumber(pass(path));
  }

  /** Returns a whole number. One beyond the range of a long becomes the nearest within it. */
  static long whole(String path) {
    double value = number(path);
    if (value != Math.floor(value)) {
      throw new IllegalArgumentException(name(path) + " must be a whole number");
    }
    return (long) value;
  }

  static int integer(String path) {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, whole(path)));
  }

  static String text(String path) {
    return has(path) ? new String(bytes(path), UTF_8) : "";
  }

  static String name(String path) {
    return path.substring(path.indexOf('.') + 1);
  }

  static byte @Nullable [] bytesOrNull(String path) {
    return has(path) ? bytes(path) : null;
  }

  static byte[] bytes(String path) {
    return receive(openField(pass(path)));
  }

  static byte[] table(String name) {
    return receive(openTable(pass(name)));
  }

  /** Ends the call, which JavaScript repeats in the module of this name. */
  static void needModule(String name) {
    needModule(pass(name));
  }

  private static byte[] receive(int length) {
    byte[] bytes = new byte[length];
    Address window = window();
    for (int start = 0; start < length; start += WINDOW_BYTES) {
      int count = Math.min(WINDOW_BYTES, length - start);
      read(start, count);
      for (int i = 0; i < count; i++) {
        bytes[start + i] = window.add(i).getByte();
      }
    }
    return bytes;
  }

  static short[] shorts(String path) {
    short[] shorts = new short[openField(pass(path)) / 2];
    Address window = window();
    for (int start = 0; start < shorts.length; start += WINDOW_BYTES / 2) {
      int count = Math.min(WINDOW_BYTES / 2, shorts.length - start);
      read(2 * start, 2 * count);
      for (int i = 0; i < count; i++) {
        shorts[start + i] = window.add(2 * i).getShort();
      }
    }
    return shorts;
  }

  static void put(String path, double value) {
    setNumber(pass(path), value);
  }

  static void put(String path, boolean value) {
    setBoolean(pass(path), value);
  }

  static void put(String path, String text) {
    send(text.getBytes(UTF_8));
    setArray(pass(path), TEXT);
  }

  static void put(String path, byte[] bytes) {
    send(bytes);
    setArray(pass(path), BYTES);
  }

  static void put(String path, short[] shorts) {
    allocate(2 * shorts.length);
    Address window = window();
    for (int start = 0; start < shorts.length; start += WINDOW_BYTES / 2) {
      int count = Math.min(WINDOW_BYTES / 2, shorts.length - start);
      for (int i = 0; i < count; i++) {
        window.add(2 * i).putShort(shorts[start + i]);
      }
      write(2 * start, 2 * count);
    }
    setArray(pass(path), SHORTS);
  }

  private static void send(byte[] bytes) {
    allocate(bytes.length);
    Address window = window();
    for (int start = 0; start < bytes.length; start += WINDOW_BYTES) {
      int count = Math.min(WINDOW_BYTES, bytes.length - start);
      for (int i = 0; i < count; i++) {
        window.add(i).putByte(bytes[start + i]);
      }
      write(start, count);
    }
  }

  /** Puts an ASCII path into the window, and returns its length. */
  private static int pass(String path) {
    Address window = window();
    for (int i = 0; i < path.length(); i++) {
      window.add(i).putByte((byte) path.charAt(i));
    }
    return path.length();
  }

  private static Address window() {
    return Address.fromInt(windowStart());
  }

  @Import(module = "host", name = "progress")
  static native void progress(double fraction);

  /** Ends the call, which JavaScript repeats once it has inflated what the reply names. */
  @Import(module = "host", name = "needInflating")
  static native void needInflating();

  @Import(module = "host", name = "needModule")
  private static native void needModule(int nameLength);

  @Import(module = "host", name = "windowStart")
  private static native int windowStart();

  @Import(module = "host", name = "isPresent")
  private static native boolean isPresent(int pathLength);

  @Import(module = "host", name = "getNumber")
  private static native double getNumber(int pathLength);

  /** Chooses the bytes that {@link #read} copies from, and returns their length. */
  @Import(module = "host", name = "openField")
  private static native int openField(int pathLength);

  @Import(module = "host", name = "openTable")
  private static native int openTable(int nameLength);

  @Import(module = "host", name = "read")
  private static native void read(int start, int count);

  @Import(module = "host", name = "setNumber")
  private static native void setNumber(int pathLength, double value);

  @Import(module = "host", name = "setBoolean")
  private static native void setBoolean(int pathLength, boolean value);

  /** Makes the bytes that {@link #write} fills and {@link #setArray} puts into the reply. */
  @Import(module = "host", name = "allocate")
  private static native void allocate(int length);

  @Import(module = "host", name = "write")
  private static native void write(int start, int count);

  @Import(module = "host", name = "setArray")
  private static native void setArray(int pathLength, int type);
}
