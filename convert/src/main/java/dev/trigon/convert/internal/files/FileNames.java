package dev.trigon.convert.internal.files;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Carries file names that are not in the locale's charset, such as Latin-1 names under UTF-8.
 *
 * <p>A Unix name is bytes, and Java turns those that it cannot decode into U+FFFD. Here such a byte
 * b becomes the lone surrogate U+DC00 + b instead, as in Python's surrogateescape. A {@code Path}
 * keeps the true bytes, and its URI is the way to get them in and out.
 */
public final class FileNames {
  private static final char UNDECODED = '\uFFFD';
  private static final int ESCAPE = 0xDC00;
  private static final boolean NAMES_ARE_BYTES =
      FileSystems.getDefault().getSeparator().equals("/");

  private FileNames() {}

  /** Returns the process's arguments with their true bytes, where the system tells them. */
  public static String[] recover(String[] args) {
    if (Arrays.stream(args).noneMatch(FileNames::isGarbled)) {
      return args;
    }
    String[] all;
    try {
      all = decode(Files.readAllBytes(Path.of("/proc/self/cmdline"))).split("\0", -1);
    } catch (IOException notLinux) {
      return args;
    }
    String[] recovered = args.clone();
    // Each argument ends with a zero, so the last part is empty.
    int first = all.length - 1 - args.length;
    for (int i = 0; first >= 0 && i < args.length; i++) {
      if (new String(encode(all[first + i]), charset()).equals(args[i])) {
        recovered[i] = all[first + i];
      }
    }
    return recovered;
  }

  /** Returns the path that a command-line argument names. */
  public static Path ofArgument(String argument) throws IOException {
    Path path = toPath(argument);
    // Java would resolve the path against its garbled name for the working folder.
    Path working = Path.of("/proc/self/cwd");
    return isGarbled(System.getProperty("user.dir"))
            && !argument.equals("-")
            && Files.exists(working)
        ? working.toRealPath().resolve(path)
        : path;
  }

  /** Returns the path for a name that may hold escaped bytes. */
  public static Path toPath(String name) {
    if (!NAMES_ARE_BYTES || name.codePoints().noneMatch(FileNames::isEscape)) {
      return Path.of(name);
    }
    Path path = Path.of(name.startsWith("/") ? "/" : "");
    for (String part : name.split("/", -1)) {
      if (!part.isEmpty()) {
        String quoted = HexFormat.of().withPrefix("%").formatHex(encode(part));
        path = path.resolve(Path.of(URI.create("file:///" + quoted)).getName(0));
      }
    }
    return path;
  }

  /** Returns an argument with its escaped bytes read as UTF-8, or null if they are not that. */
  public static @Nullable String textOf(String argument) {
    if (argument.codePoints().noneMatch(FileNames::isEscape)) {
      return argument;
    }
    String text = new String(encode(argument), StandardCharsets.UTF_8);
    return isGarbled(text) ? null : text;
  }

  /** Returns a path as text, from which {@link #toPath} makes the same path. */
  public static String of(Path path) {
    if (!NAMES_ARE_BYTES || !isGarbled(path.toString())) {
      return path.toString();
    }
    StringJoiner name = new StringJoiner("/", path.isAbsolute() ? "/" : "", "");
    for (Path part : path) {
      name.add(decode(unquote(Path.of("/").resolve(part).toUri().getRawPath().replace("/", ""))));
    }
    return name.toString();
  }

  /** Returns the last part of a path as text. */
  public static String lastOf(Path path) {
    Path last = path.getFileName();
    return last == null ? "" : of(last);
  }

  /** Says that a file is not there, and what to do if the reason may be its name's charset. */
  public static String missing(Path path) {
    String name = of(path);
    return name
        + ": no such file or folder"
        + (isGarbled(name)
            ? "; if its name is not in " + charset() + ", give its folder or rename it"
            : "");
  }

  private static boolean isGarbled(String name) {
    return name.indexOf(UNDECODED) >= 0;
  }

  /** ASCII is never escaped, so no escape can stand for a separator or a dot. */
  private static boolean isEscape(int codePoint) {
    return codePoint >= ESCAPE + 0x80 && codePoint <= ESCAPE + 0xFF;
  }

  private static Charset charset() {
    try {
      return Charset.forName(System.getProperty("sun.jnu.encoding"));
    } catch (IllegalArgumentException unknown) {
      return StandardCharsets.UTF_8;
    }
  }

  private static String decode(byte[] bytes) {
    CharsetDecoder decoder = charset().newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(2 * bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (ESCAPE + (in.get() & 0xFF)));
    }
    return out.flip().toString();
  }

  private static byte[] encode(String name) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * name.length());
    name.codePoints()
        .forEach(c ->
            bytes.put(
                isEscape(c) ? new byte[] {(byte) c} : Character.toString(c).getBytes(charset())));
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private static byte[] unquote(String quoted) {
    ByteBuffer bytes = ByteBuffer.allocate(quoted.length());
    for (int i = 0; i < quoted.length(); ) {
      boolean escaped = quoted.charAt(i) == '%';
      bytes.put(
          (byte) (escaped ? HexFormat.fromHexDigits(quoted, i + 1, i + 3) : quoted.charAt(i)));
      i += escaped ? 3 : 1;
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
