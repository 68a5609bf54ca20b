package dev.trigon.cli;

import dev.trigon.cli.options.PathArguments;
import dev.trigon.cli.options.ThreadOption;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.EncodingOptions;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.coding.Conversion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "encode",
    customSynopsis = {
      "trigon encode [OPTIONS] IN [OUT]",
      "   or: trigon encode [OPTIONS] IN... --out-dir DIR"
    },
    description = "Encode pictures, a folder or an archive as .tri.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  trigon encode photo.jpg                       writes photo.tri",
      "  trigon encode photo.png small.tri -q 60",
      "  trigon encode scan.tiff --lossless",
      "  trigon encode photos/ archive/ --reversible   loses nothing, and JPEGs shrink",
      "  trigon encode photo.jpg --target-size 200k",
      "  trigon encode photo.jpg --max-size 4000 --overviews",
      "  trigon encode *.jpg --out-dir small/ --preserve",
      "  trigon encode photos/ small/ --strict --report small.csv",
      "  trigon encode holiday.zip holiday/ --skip-existing"
    })
final class EncodeCommand implements Callable<Integer> {
  private final Console console;
  @Spec private CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description =
          "A PNG, JPEG, TIFF, WebP, BMP, GIF or PNM file; a folder; a zip or tar archive; or - for"
              + " standard input.")
  private Path in;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "OUT",
      description = "A file, a folder, or - for standard output (default: IN with .tri).")
  private @Nullable Path out;

  @Parameters(index = "2..*", hidden = true)
  private List<Path> morePaths = new ArrayList<>();

  @Mixin private EncodingOptions coding;
  @Mixin private ConvertOptions shared;
  @Mixin private ThreadOption threads;
  @Mixin private LimitOptions limits;

  EncodeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Conversion encoding = coding.encoding(limits);
    RunSettings settings = shared.settings(threads.count(), limits);
    try (Reporter reporter = shared.reporter(console, in)) {
      return run(reporter, encoding, settings);
    }
  }

  private int run(Reporter reporter, Conversion encoding, RunSettings settings) throws IOException {
    if (shared.hasOutDir(morePaths)) {
      return shared.convertAll(reporter, encoding, settings, in, out, morePaths);
    } else if (FolderRun.takes(in)) {
      return FolderRun.run(reporter, encoding, settings, in, out);
    }
    shared.makeFolderIfMeant(in, out);
    refuseSecondPicture();
    SingleRun.run(reporter, encoding, settings, in, out);
    return ExitCode.OK;
  }

  /** With {@code --force}, "encode *.jpg" on two photographs would destroy the second. */
  private void refuseSecondPicture() {
    if (out != null
        && !Files.isDirectory(out)
        && !out.equals(in)
        && PathArguments.hasOtherFormatsSuffix(out)) {
      throw Usage.error(
          command,
          "the output "
              + out
              + " would be a .tri file under another format's suffix"
              + shared.outDirHint());
    }
  }
}
