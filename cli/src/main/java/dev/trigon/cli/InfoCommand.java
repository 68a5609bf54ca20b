package dev.trigon.cli;

import dev.trigon.Density;
import dev.trigon.FileInfo;
import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import dev.trigon.cli.console.Console;
import dev.trigon.cli.console.Failure;
import dev.trigon.cli.console.Json;
import dev.trigon.cli.console.Units;
import dev.trigon.cli.files.Input;
import dev.trigon.cli.options.LimitOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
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
  private final Console console;

  @Parameters(paramLabel = "FILE", description = "A .tri file, or - for standard input.")
  private Path file;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private LimitOptions limits;

  InfoCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Input input = Input.of(console, file, limits.maxBytes());
    FileInfo info;
    try {
      info = input.info(limits.decodeOptions());
    } catch (IOException e) {
      throw Failure.of(input, e);
    }
    if (json) {
      console.result(toJson(info));
    } else {
      print(info);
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
            + " bits");
    row("Coding", coding(info));
    row("Size", info.size() + " bytes, " + Units.fixed(bitsPerPixel(info), 3) + " bits a pixel");
    row("Tiles", info.tileWidth() + "x" + info.tileHeight());
    row("ICC profile", block(metadata.iccProfile()));
    row("Exif", block(metadata.exif()));
    row("XMP", block(metadata.xmp()));
    row("Density", metadata.density().map(InfoCommand::density).orElse("none"));
  }

  private void row(String label, String value) throws IOException {
    console.result(label + ":" + " ".repeat(12 - label.length()) + value);
  }

  private static String coding(FileInfo info) {
    if (info.quality().isEmpty()) {
      return info.lossless() ? "lossless" : "lossy, transform " + transform(info).orElseThrow();
    }
    String quality = "quality " + info.quality().getAsInt();
    return info.lossless()
        ? "lossless, which was smaller than lossy at " + quality
        : "lossy, " + quality + ", transform " + transform(info).orElseThrow();
  }

  private static Optional<String> transform(FileInfo info) {
    return info.transform().map(transform -> transform.name().toLowerCase(Locale.ROOT));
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

  private static double bitsPerPixel(FileInfo info) {
    return 8.0 * info.size() / info.width() / info.height();
  }

  private static Json toJson(FileInfo info) {
    Metadata metadata = info.metadata();
    return new Json()
        .put("width", info.width())
        .put("height", info.height())
        .put("channels", info.format().channels())
        .put("alpha", info.format().hasAlpha())
        .put("bits", info.format().bits())
        .put("lossless", info.lossless())
        .put("quality", info.quality().isPresent() ? info.quality().getAsInt() : null)
        .put("transform", transform(info).orElse(null))
        .put("bytes", info.size())
        .put("bpp", Math.round(bitsPerPixel(info) * 1e4) / 1e4)
        .put("tile_width", info.tileWidth())
        .put("tile_height", info.tileHeight())
        .put("icc_bytes", length(metadata.iccProfile()))
        .put("exif_bytes", length(metadata.exif()))
        .put("xmp_bytes", length(metadata.xmp()))
        .put("dpi_x", metadata.density().map(Density::horizontal).orElse(null))
        .put("dpi_y", metadata.density().map(Density::vertical).orElse(null));
  }

  private static int length(Optional<byte[]> block) {
    return block.map(bytes -> bytes.length).orElse(0);
  }
}
