package dev.trigon.commandline;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option that chooses one page; a command takes it as a picocli mixin. */
public final class PageOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--page",
      paramLabel = "N",
      order = 2,
      description = "Take only this page, counted from 1.")
  private @Nullable Integer page;

  /** Returns the page's number from 1, or 0 if none is chosen. */
  public int number() {
    return page == null ? 0 : (int) Usage.inRange(command, "--page", page, 1, Long.MAX_VALUE);
  }
}
