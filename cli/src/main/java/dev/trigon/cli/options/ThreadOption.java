package dev.trigon.cli.options;

import dev.trigon.commandline.Usage;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option that bounds a command's threads. */
public final class ThreadOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 53,
      description = "The most threads to use (default: one for each core).")
  private int threads;

  /** Returns the most threads to use, or 0 for one on each core. */
  public int count() {
    return (int) Usage.inRange(command, "--threads", threads, 0, Long.MAX_VALUE);
  }
}
