package dev.trigon.cli;

import dev.trigon.Density;
import dev.trigon.FileInfo;
import dev.trigon.Metadata;
import dev.trigon.Overview;
import dev.trigon.PixelFormat;
import dev.trigon.TrigonFile;
import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.InfoFields;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.PageOption;
import dev.trigon.convert.internal.coding.PageChoice;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.convert.internal.messages.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "info",
    description = "Describe a .tri file from its header.",
    footerHeading = "%nExamples:%n",
    footer = {"  trigon info photo.tri", "  trigon info photo.tri --json"})
final class InfoCommand implements Callable<Integer> {
  /** In characters; the JSON has texts whole. */
  private static final int LONGEST_TEXT = 200;

  private final Console console;

  @Parameters(paramLabel = "FILE", description = "A .tri file, or - for standard input.")
  private Path file;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private PageOption page = new PageOption();
  @Mixin private LimitOptions limits = new LimitOptions();

  InfoCommand(Console console) {
    this.console = console;
  }

  InfoCommand(Console console, Path file) {
    this(console);
    this.file = file;
  }

  @Override
  public Integer call() throws IOException {
    Input input = PathArguments.input(console, file, limits.maxBytes());
    FileInfo info;
    FileInfo chosen;
    try (TrigonFile open = input.openTrigon(limits.decodeOptions())) {
      info = open.info();
      chosen = PageChoice.open(open, page.number()).info();
    } catch (IOException e) {
      throw Failure.of(input, e);
    }
    if (json) {
      console.json(writer -> InfoFields.write(info, chosen, writer));
    } else {
      if (info.pageCount() > 1) {
        row(
            "Pages",
            info.pageCount()
                + ", in "
                + info.size()
                + " bytes; this is page "
                + Math.max(1, page.number()));
      }
      print(chosen);
    }
    if (input.size() < info.size()) {
      throw new Failure(
          input
              + ": the file is cut short: it has "
              + input.size()
              + " of "
              + info.size()
              + " bytes");
    }
    return ExitCode.OK;
  }

  private void print(FileInfo info) throws IOException {
    PixelFormat format = info.format();
    Metadata metadata = info.metadata();
    row("Picture", info.width() + "x" + info.height());
    row(
        "Samples",
        (format.colourChannels() == 1 ? "grey" : "RGB")
            + (format.hasAlpha() ? " with alpha, " : ", ")
            + format.bits()
            + " bits"
            + (metadata.oneBit() ? ", from a source of 1 bit" : ""));
    row("Coding", coding(info));
    row(
        "Size",
        info.size() + " bytes, " + Units.fixed(InfoFields.bitsPerPixel(info), 3) + " bits a pixel");
    row("Tiles", info.tileWidth() + "x" + info.tileHeight());
    row(
        "Preview",
        info.preview()
            .map(small -> copy(small.width(), small.height(), small.size()))
            .orElse("none"));
    for (Overview overview : info.overviews()) {
      row("Overview", copy(overview.width(), overview.height(), overview.size()));
    }

    row("ICC profile", block(metadata.iccProfile()));
    row("Exif", block(metadata.exif()));
    row("XMP", block(metadata.xmp()));
    row("Density", metadata.density().map(InfoCommand::density).orElse("none"));
    row("IPTC", block(metadata.iptc()));
    row("cICP", metadata.cicp().map(InfoCommand::cicp).orElse("none"));
    for (Metadata.Text text : metadata.texts()) {
      String language = text.language().isEmpty() ? "" : " (" + text.language() + ")";
      row("Text", shortened(text.keyword() + language + ": " + text.text()));
    }
  }

  private static String copy(int width, int height, long bytes) {
    return width + "x" + height + ", " + Units.count(bytes, "byte");
  }

  private static String cicp(Metadata.Cicp cicp) {
    return "primaries "
        + cicp.primaries()
        + ", transfer "
        + cicp.transfer()
        + ", matrix "
        + cicp.matrix()
        + (cicp.fullRange() ? ", full range" : ", narrow range");
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "...";
  }

  private void row(String label, String value) throws IOException {
    console.result(label + ":" + " ".repeat(12 - label.length()) + value);
  }

  private static String coding(FileInfo info) {
    if (info.reversibleJpeg()) {
      return "reversible JPEG";
    } else if (info.quality().isEmpty()) {
      return info.lossless()
          ? "lossless"
          : "lossy, transform " + InfoFields.transform(info).orElseThrow();
    }
    String quality = "quality " + info.quality().getAsInt();
    return info.lossless()
        ? "lossless, which was smaller than lossy at " + quality
        : "lossy, "
            + quality
            + ", transform "
            + InfoFields.transform(info).orElseThrow()
            + (info.lossyAlpha() ? ", lossy alpha" : "");
  }

  private static String block(Optional<byte[]> block) {
    return block.map(bytes -> Units.count(bytes.length, "byte")).orElse("none");
  }

  private static String density(Density density) {
    return Units.fixed(density.horizontal(), 1)
        + " by "
        + Units.fixed(density.vertical(), 1)
        + " pixels an inch";
  }
}
