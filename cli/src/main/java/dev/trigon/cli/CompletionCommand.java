package dev.trigon.cli;

import dev.trigon.commandline.Console;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a tab-completion script for bash.",
    footerHeading = "%nExample:%n",
    footer = "  source <(trigon completion)")
final class CompletionCommand implements Callable<Integer> {
  private final Console console;
  @Spec private CommandSpec command;

  CompletionCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    String script = AutoComplete.bash("trigon", command.root().commandLine());
    console.out().write(script.getBytes(console.charset()));
    return ExitCode.OK;
  }
}
