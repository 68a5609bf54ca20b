package dev.trigon.cli.view;

import dev.trigon.DecodeOptions;
import dev.trigon.TrigonException;
import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.archives.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "view",
    description = "Show .tri files in the default browser.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  trigon view *.tri",
      "  trigon view a.tri --out a.html         writes a page that anyone can open"
    })
public final class ViewCommand implements Callable<Integer> {
  private final Console console;
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = ".tri files, or - for standard input.")
  private List<Path> files;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "PAGE",
      description = "Only write the page, which is one HTML file.")
  private @Nullable Path out;

  @Option(
      names = {"-f", "--force"},
      description = "Replace an existing page.")
  private boolean force;

  public ViewCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    // With "--out *.tri" the shell would make the first picture the page.
    if (out != null && out.toString().toLowerCase(Locale.ROOT).endsWith(".tri")) {
      throw Usage.error(command, out + ": --out takes the name of a page, such as view.html");
    }
    Output output =
        out == null ? null : PathArguments.output(console, out, force, files.toArray(Path[]::new));
    ViewerPage page = new ViewerPage();
    for (Path file : files) {
      try {
        page.add(open(file));
      } catch (Failure e) {
        console.error(Failure.describe(e));
      }
    }
    if (page.count() > 0) {
      if (output != null) {
        output.write(page::writeTo);
      } else {
        DefaultBrowser.open(TemporaryPages.write(page::writeTo), System.getenv("BROWSER"));
      }
    }
    return page.count() == files.size() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private Input open(Path file) throws IOException {
    Input input = PathArguments.input(console, file, (int) Inputs.DEFAULT_MAX_ENTRY_BYTES);
    try {
      input.info(DecodeOptions.DEFAULT);
      return input;
    } catch (TrigonException e) {
      // Failure.of would advise an option that raises a limit, and this command has none.
      throw new Failure(input + ": " + e.getMessage());
    } catch (IOException e) {
      throw Failure.of(input, e);
    }
  }
}
