package dev.trigon.web.wasm;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;

/** Stand-ins for methods that TeaVM lacks, gets wrong, or makes large. */
@SuppressWarnings("DoNotCallSuggester")
public final class Substitutes {
  private static final String INTERNAL = "dev.trigon.internal.";

  private static final int[] CRC_TABLE = crcTable();

  private Substitutes() {}

  /** The size of the thread pool. At 1 the caller does every task, and never waits. */
  public static int size(long heldBytes) {
    return 1;
  }

  public static int cores() {
    return 1;
  }

  public static void execute(Runnable help) {
    throw noThreads();
  }

  public static void withdraw(Runnable help) {
    throw noThreads();
  }

  public static void wait(Object monitor) {
    throw noThreads();
  }

  public static void notifyAll(Object monitor) {}

  private static IllegalStateException noThreads() {
    return new IllegalStateException("WebAssembly has no other thread");
  }

  /** Stands in for what another module holds. JavaScript ends the call, so this never returns. */
  public static RuntimeException needModule(String name) {
    Host.needModule(name);
    return new IllegalStateException(name);
  }

  /** There is no Vector API. */
  public static boolean enabled() {
    return false;
  }

  public static String getProperty(String name, String fallback) {
    return fallback;
  }

  /** The tables are files of the site, so that a page loads only those that it needs. */
  public static InputStream getResourceAsStream(Class<?> owner, String name) {
    String type = owner.getName();
    String folder = type.substring(INTERNAL.length(), type.lastIndexOf('.'));
    return new ByteArrayInputStream(Host.table(folder + "/" + name));
  }

  /** CRC-32. TeaVM takes its own from JZlib, whose licence every page would then have to carry. */
  public static int checksum(List<byte[]> parts) {
    int crc = -1;
    for (byte[] part : parts) {
      for (byte next : part) {
        crc = CRC_TABLE[(crc ^ next) & 0xFF] ^ (crc >>> 8);
      }
    }
    return ~crc;
  }

  /** JavaScript inflates the bytes, and repeats the call with them, or with none if it cannot. */
  public static byte[] inflate(byte[] deflated, int most) throws IOException {
    String key = Integer.toHexString(checksum(Arrays.asList(new byte[][] {deflated})));
    if (!Host.has("inflated." + key)) {
      Host.put("deflated.key", key);
      Host.put("deflated.bytes", deflated);
      Host.put("deflated.most", most);
      Host.needInflating();
    } else if (!Host.has("inflated." + key + ".bytes")) {
      throw new IOException();
    }
    return Host.bytes("inflated." + key + ".bytes");
  }

  private static int[] crcTable() {
    int[] table = new int[256];
    for (int entry = 0; entry < table.length; entry++) {
      int crc = entry;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >>> 1) ^ (-(crc & 1) & 0xEDB88320);
      }
      table[entry] = crc;
    }
    return table;
  }

  /** Knows only %d and %s. The whole Formatter would bring its locale data along. */
  public static String formatted(String format, Object[] arguments) {
    StringBuilder text = new StringBuilder();
    int next = 0;
    for (int i = 0; i < format.length(); i++) {
      if (format.charAt(i) == '%') {
        text.append(arguments[next++]);
        i++;
      } else {
        text.append(format.charAt(i));
      }
    }
    return text.toString();
  }

  /** Rounds a tie upwards, as Java does. TeaVM rounds it away from zero. */
  public static long round(double value) {
    double floor = Math.floor(value);
    return (long) (value - floor >= 0.5 ? floor + 1 : floor);
  }

  public static int round(float value) {
    double floor = Math.floor(value);
    return (int) (value - floor >= 0.5 ? floor + 1 : floor);
  }

  /** Rounds a tie to even, as Java does. */
  public static double rint(double value) {
    double floor = Math.floor(value);
    double rest = value - floor;
    return rest > 0.5 || (rest == 0.5 && Math.floor(floor / 2) * 2 != floor) ? floor + 1 : floor;
  }
}
