package dev.trigon.cli;

import dev.trigon.cli.options.ThreadOption;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.DecodingOptions;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.formats.api.OutputFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "decode",
    customSynopsis = {
      "trigon decode [OPTIONS] IN [OUT]",
      "   or: trigon decode [OPTIONS] IN... --out-dir DIR"
    },
    description = "Decode .tri files, or those in a folder or an archive.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  trigon decode photo.tri                       writes photo.png",
      "  trigon decode photo.tri photo.jpg             restores a reversible JPEG",
      "  trigon decode map.tri part.png --region 100,50,256,256",
      "  trigon decode photo.tri thumb.jpg --max-size 256",
      "  trigon decode scan.tri second.png --page 2",
      "  trigon decode photo.tri - --format pnm        writes to standard output",
      "  trigon decode *.tri --out-dir restored/",
      "  trigon decode small/ restored/ --format tiff"
    })
final class DecodeCommand implements Callable<Integer> {
  private final Console console;
  @Spec private CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "A .tri file, a folder, a zip or tar archive, or - for standard input.")
  private Path in;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "OUT",
      description =
          "A file, a folder, or - for standard output (default: IN with .png, or a reversible JPEG's old name).")
  private @Nullable Path out;

  @Parameters(index = "2..*", hidden = true)
  private List<Path> morePaths = new ArrayList<>();

  @Mixin private DecodingOptions coding;
  @Mixin private ConvertOptions shared;
  @Mixin private ThreadOption threads;
  @Mixin private LimitOptions limits;

  DecodeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Conversion decoding = coding.decodingOrRestoring(limits);
    RunSettings settings = shared.settings(threads.count(), limits);
    try (Reporter reporter = shared.reporter(console, in)) {
      return run(reporter, decoding, settings);
    }
  }

  private int run(Reporter reporter, Conversion decoding, RunSettings settings) throws IOException {
    if (shared.hasOutDir(morePaths)) {
      return shared.convertAll(reporter, decoding, settings, in, out, morePaths);
    }
    shared.makeFolderIfMeant(in, out);
    if (FolderRun.takes(in)) {
      return FolderRun.run(reporter, decoding, settings, in, out);
    }
    boolean derivesName = Files.isRegularFile(in) && (out == null || Files.isDirectory(out));
    SingleRun.run(
        reporter,
        (coding.namesFormat() || derivesName) ? decoding : coding.decoding(limits, formatOf(out)),
        settings,
        in,
        out);
    return ExitCode.OK;
  }

  private OutputFormat formatOf(@Nullable Path file) {
    // The input as output is left to be refused for the better reason.
    if (file == null || file.equals(in) || Files.isDirectory(file)) {
      return OutputFormat.PNG;
    }
    String name = String.valueOf(file.getFileName());
    boolean pipeOrDevice = Files.exists(file) && !Files.isRegularFile(file);
    OutputFormat bySuffix = OutputFormat.ofFileName(name).orElse(null);
    if (bySuffix == null && name.lastIndexOf('.') > 0 && !pipeOrDevice) {
      String cure =
          name.toLowerCase(Locale.ROOT).endsWith(".tri")
              ? shared.outDirHint()
              : "; use a suffix or --format: " + DecodingOptions.FORMATS;
      throw Usage.error(command, "cannot write the format of " + name + cure);
    }
    return bySuffix == null ? OutputFormat.PNG : bySuffix;
  }
}
