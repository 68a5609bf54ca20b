package dev.trigon.convert;

import dev.trigon.DecodeOptions;
import dev.trigon.Monitor;
import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.FileStamp;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.AdvisedException;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.archives.Inputs;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.CopyOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Converts a file between paths and streams, or all the files of a folder. A converter is
 * immutable, and any number of threads may use it at once.
 *
 * <p>An output path appears whole or not at all, and the source is never overwritten. A source
 * stream is read to its end. No stream is closed; an output stream is flushed, and may have been
 * given part of a file when a conversion fails.
 *
 * <p>A source that cannot be converted gives an {@link IOException} whose message names the cause;
 * for a Trigon file it is a {@link dev.trigon.TrigonException}. An exception from a stream or the
 * file system is passed on as it is.
 */
public abstract sealed class Converter permits ToTrigon, FromTrigon {
  static final int DEFAULT_MAX_STREAM_BYTES = (int) Inputs.DEFAULT_MAX_ENTRY_BYTES;

  private static final String STREAM = "the stream";

  /** Opens an input or an output. */
  @FunctionalInterface
  private interface Opener<T> {
    T open() throws IOException;
  }

  final int maxStreamBytes;

  Converter(int maxStreamBytes) {
    if (maxStreamBytes < 1) {
      throw new IllegalArgumentException(
          "maxStreamBytes must be at least 1, not " + maxStreamBytes);
    }
    this.maxStreamBytes = maxStreamBytes;
  }

  abstract Conversion conversion();

  abstract int threads();

  abstract Monitor monitor();

  /**
   * Converts a file into a file.
   *
   * @param options {@link StandardCopyOption#REPLACE_EXISTING} to replace a file that is there, and
   *     {@link StandardCopyOption#COPY_ATTRIBUTES} to give the output the source's dates and
   *     permissions
   * @throws java.nio.file.FileAlreadyExistsException if the output exists and may not be replaced
   * @throws UnsupportedOperationException for any other option
   */
  public final Converted convert(Path source, Path output, CopyOption... options)
      throws IOException {
    List<CopyOption> given =
        supported(options, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
    boolean replace = given.contains(StandardCopyOption.REPLACE_EXISTING);
    boolean preserve = given.contains(StandardCopyOption.COPY_ATTRIBUTES);
    return run(
        () -> Input.of(source, maxStreamBytes),
        () ->
            OutputFile.of(output, replace, source)
                .stamped(preserve ? FileStamp.of(source) : FileStamp.NONE));
  }

  /**
   * Converts a stream into a file.
   *
   * @param options {@link StandardCopyOption#REPLACE_EXISTING} to replace a file that is there
   * @throws java.nio.file.FileAlreadyExistsException if the output exists and may not be replaced
   * @throws UnsupportedOperationException for any other option
   */
  public final Converted convert(InputStream source, Path output, CopyOption... options)
      throws IOException {
    boolean replace = !supported(options, StandardCopyOption.REPLACE_EXISTING).isEmpty();
    return run(
        () -> Input.read(STREAM, source, maxStreamBytes), () -> OutputFile.of(output, replace));
  }

  /** Converts a file into a stream. */
  public final Converted convert(Path source, OutputStream output) throws IOException {
    return run(() -> Input.of(source, maxStreamBytes), () -> Output.of(STREAM, output));
  }

  /** Converts a stream into a stream. */
  public final Converted convert(InputStream source, OutputStream output) throws IOException {
    return run(() -> Input.read(STREAM, source, maxStreamBytes), () -> Output.of(STREAM, output));
  }

  /**
   * Converts the files of a folder or of a zip or tar archive, several at a time, and mirrors their
   * tree in a folder, which it creates if need be. A file that fails is named in the report, and
   * does not stop the others.
   *
   * @param options as for {@link #convert(Path, Path, CopyOption...)}
   * @throws IOException if there are no such sources, or nothing in them to convert
   */
  public final Report convertAll(Path sources, Path folder, CopyOption... options)
      throws IOException {
    List<CopyOption> given =
        supported(options, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
    RunSettings settings =
        new RunSettings(
            given.contains(StandardCopyOption.REPLACE_EXISTING)
                ? RunSettings.Existing.REPLACE
                : RunSettings.Existing.REFUSE,
            given.contains(StandardCopyOption.COPY_ATTRIBUTES),
            threads(),
            maxStreamBytes,
            new Inputs(maxStreamBytes));
    return Report.of(conversion(), settings, sources, folder, monitor());
  }

  /** Returns the default options with the limits of these. */
  static DecodeOptions limitsOf(DecodeOptions options) {
    return options
        .withRegion(null)
        .withMaxSize(Integer.MAX_VALUE)
        .withThreads(0)
        .withMonitor(Monitor.NONE);
  }

  static int checkedSize(int maxSize) {
    return DecodeOptions.DEFAULT.withMaxSize(maxSize).maxSize();
  }

  private static List<CopyOption> supported(CopyOption[] options, CopyOption... allowed) {
    for (CopyOption option : options) {
      if (!List.of(allowed).contains(option)) {
        throw new UnsupportedOperationException(option + " is not supported here");
      }
    }
    return List.of(options);
  }

  private Converted run(Opener<Input> source, Opener<Output> destination) throws IOException {
    List<Notice> notices = new ArrayList<>();
    try {
      // An output that cannot be written is refused before a stream is consumed.
      Output output = destination.open();
      Conversion.Listener listener = new Conversion.Listener(notices::add, monitor());
      long size = conversion().convert(source.open(), output, threads(), listener).outputBytes();
      return new Converted(size, notices);
    } catch (IOException e) {
      throw unwrapped(e);
    }
  }

  /** Returns the fault behind the wording for a command line. */
  private static IOException unwrapped(IOException thrown) {
    boolean worded = thrown instanceof Failure || thrown instanceof AdvisedException;
    return worded && thrown.getCause() instanceof IOException cause ? unwrapped(cause) : thrown;
  }
}
