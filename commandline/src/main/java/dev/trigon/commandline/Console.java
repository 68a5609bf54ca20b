package dev.trigon.commandline;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import dev.trigon.convert.internal.messages.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntPredicate;

/**
 * The standard streams of one run. Results go to standard output and messages to standard error,
 * where they take turns with a status line. Any thread may use it.
 */
public final class Console {
  /** Writes the fields of a JSON object. */
  @FunctionalInterface
  public interface Fields {
    void writeTo(JsonWriter json) throws IOException;
  }

  private static final int STANDARD_OUTPUT = 1;
  private static final int STANDARD_ERROR = 2;

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final Charset charset;
  private final IntPredicate terminals;
  private volatile int statusLength;
  private volatile boolean ending;

  /** Wraps three streams; {@code terminals} tells by descriptor number which are terminals. */
  public Console(
      InputStream in, OutputStream out, OutputStream err, Charset charset, IntPredicate terminals) {
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, charset);
    this.charset = charset;
    this.terminals = terminals;
  }

  /** Returns the process's own streams. Unlike {@code System.out}, they report a failed write. */
  public static Console system() {
    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            nativeCharset(),
            Console::isTerminal);
    Runtime.getRuntime().addShutdownHook(new Thread(console::leaveStatus, "trigon-console"));
    return console;
  }

  private static Charset nativeCharset() {
    try {
      return Charset.forName(System.getProperty("native.encoding"));
    } catch (IllegalArgumentException e) {
      return Charset.defaultCharset();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Java 25 has no console where there is no terminal.
  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      java.io.Console console = System.console();
      return console != null && console.isTerminal();
    }
  }

  public InputStream in() {
    return in;
  }

  public OutputStream out() {
    return out;
  }

  public Charset charset() {
    return charset;
  }

  public boolean outputIsTerminal() {
    return terminals.test(STANDARD_OUTPUT);
  }

  boolean showsStatus() {
    return terminals.test(STANDARD_ERROR);
  }

  /** Prints one line of results on standard output. */
  public synchronized void result(String line) throws IOException {
    clearStatus();
    out.write((Printable.of(line) + System.lineSeparator()).getBytes(charset));
    out.flush();
  }

  /**
   * Prints an object on standard output, as one line of ASCII that reads the same in any locale.
   */
  public void json(Fields fields) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true));
      fields.writeTo(json.beginObject());
      json.endObject();
    }
    StringBuilder ascii = new StringBuilder();
    text.toString()
        .chars()
        .forEach(c -> ascii.append(c > '~' ? Printable.escaped(c) : Character.toString(c)));
    result(ascii.toString());
  }

  /** Prints one line on standard error. */
  public synchronized void message(String line) {
    clearStatus();
    err.println(Printable.of(line));
  }

  /** Prints one line on standard error that says what went wrong. */
  public void error(String reason) {
    message("trigon: " + reason);
  }

  synchronized void showStatus(String line) {
    if (ending) {
      return;
    }
    err.print("\r" + line + " ".repeat(Math.max(0, statusLength - line.length())));
    err.flush();
    statusLength = line.length();
  }

  synchronized void clearStatus() {
    if (statusLength > 0) {
      err.print("\r" + " ".repeat(statusLength) + "\r");
      err.flush();
      statusLength = 0;
    }
  }

  /**
   * Ends the status line when a signal ends the program, so that the prompt starts a new one. It
   * takes no lock, which a write to a stalled pipe could hold for ever.
   */
  void leaveStatus() {
    ending = true;
    if (statusLength > 0) {
      statusLength = 0;
      err.println();
    }
  }
}
