package dev.trigon.convert.internal.coding;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Monitor;
import dev.trigon.TrigonException;
import dev.trigon.TrigonFile;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.jpeg.JpegRestorer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Gives a reversible JPEG's bytes back where all of it is asked for as a JPEG, and otherwise leaves
 * the file to a decoding of its pixels.
 *
 * @param anyFormat whether the decoding's format is only a default, to which a JPEG is preferred
 */
public record Restoring(Decoding decoding, boolean anyFormat) implements Conversion {
  /** A file chooses its output's suffix only among those that cannot make it a program. */
  private static final Pattern PICTURE_SUFFIX =
      Pattern.compile("(?i)jpe?g|jpe|jfif?|jif|mpo|jps|thm|insp|png|gif|webp|bmp|tiff?|heic|\\d*");

  @Override
  public String suffix() {
    return decoding.suffix();
  }

  @Override
  public boolean encodes() {
    return false;
  }

  @Override
  public boolean namesByContent() {
    return asksForWhole() && (anyFormat || decoding.format() == OutputFormat.JPEG);
  }

  private boolean asksForWhole() {
    DecodeOptions options = decoding.options();
    return options.region().isEmpty() && options.maxSize() == DecodeOptions.DEFAULT.maxSize();
  }

  @Override
  public String suffixFor(Input input) {
    if (!restores(input)) {
      return suffix();
    }
    try (Input.Bytes file = input.openBytes();
        JpegRestorer restorer = open(file, 1)) {
      return PICTURE_SUFFIX.matcher(restorer.suffix()).matches() ? restorer.suffix() : "jpg";
    } catch (IOException reportedLater) {
      return "jpg";
    }
  }

  private JpegRestorer open(Input.Bytes file, int threads) throws IOException {
    return new JpegRestorer(
        file.bytes(), Math.max(0, decoding.page() - 1), decoding.options().withThreads(threads));
  }

  /** Describes the one page that is asked for, if it is a reversible JPEG. */
  private Optional<FileInfo> jpegIn(Input input) {
    try (TrigonFile file = input.openTrigon(decoding.options())) {
      return decoding.page() == 0 && file.info().pageCount() > 1
          ? Optional.empty()
          : Optional.of(PageChoice.open(file, decoding.page()).info())
              .filter(FileInfo::reversibleJpeg);
    } catch (IOException | IllegalArgumentException reportedByDecoding) {
      return Optional.empty();
    }
  }

  private boolean restores(Input input) {
    return namesByContent()
        && jpegIn(input).isPresent()
        && (!decoding.salvage() || isIntact(input));
  }

  private boolean isIntact(Input input) {
    try (Input.Bytes file = input.openBytes();
        JpegRestorer restorer = open(file, 1)) {
      restorer.writeTo(OutputStream.nullOutputStream(), Monitor.NONE);
      return true;
    } catch (IOException damage) {
      return false;
    }
  }

  @Override
  public long memoryFor(Input input) throws IOException {
    Optional<FileInfo> jpeg =
        namesByContent() && !decoding.salvage() ? jpegIn(input) : Optional.empty();
    return jpeg.isPresent()
        ? HeapBudget.forJpegBlocks((long) jpeg.get().width() * jpeg.get().height(), input)
        : decoding.memoryFor(input);
  }

  @Override
  public Result convert(Input input, Output output, int threads, Listener listener)
      throws IOException {
    if (!restores(input)) {
      noticeTrailer(input, listener);
      return decoding.convert(input, output, threads, listener);
    }
    FileInfo info = jpegIn(input).orElseThrow();
    try (Input.Bytes file = input.openBytes();
        JpegRestorer restorer = open(file, HeapBudget.threadsThatFit(threads, 0))) {
      long size = output.writeCounted(out -> write(restorer, out, input, listener), count -> {});
      return new Result(
          size, info.size(), (long) info.width() * info.height(), "the original JPEG");
    }
  }

  private static void write(JpegRestorer restorer, OutputStream out, Input input, Listener listener)
      throws IOException {
    try {
      restorer.writeTo(out, listener.monitor());
    } catch (TrigonException e) {
      throw Failure.of(input, Decoding.withSalvageAdvice(e));
    }
  }

  private void noticeTrailer(Input input, Listener listener) throws IOException {
    if (!asksForWhole() || jpegIn(input).isEmpty()) {
      return;
    }
    try (Input.Bytes file = input.openBytes();
        JpegRestorer restorer = open(file, 1)) {
      if (restorer.hasTrailer()) {
        String message = "what follows the JPEG's picture is left out; restoring the JPEG keeps it";
        listener.notices().accept(new Notice(Notice.Kind.EXTRA_DATA, message));
      }
    } catch (TrigonException e) {
      String message = "the original JPEG cannot be restored: " + e.getMessage();
      listener.notices().accept(new Notice(Notice.Kind.EXTRA_DATA, message));
    }
  }
}
