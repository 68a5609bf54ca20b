package dev.trigon.commandline;

import dev.trigon.convert.internal.batch.RunSettings.Existing;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how outputs are written; a command takes them as a picocli mixin. */
public final class OutputOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--preserve",
      order = 49,
      description = "Give each output its source's dates and permissions.")
  private boolean preserve;

  @Option(
      names = {"-f", "--force"},
      order = 50,
      description = "Replace existing outputs.")
  private boolean force;

  @Option(
      names = "--skip-existing",
      order = 51,
      description = "Leave existing outputs alone, and so resume a folder.")
  private boolean skipExisting;

  @Option(names = "--quiet", order = 52, description = "Report only failures.")
  private boolean quiet;

  /** Returns what to do about an output that is already there. */
  public Existing existing() {
    Usage.atMostOne(command, "--force", "--skip-existing");
    return force ? Existing.REPLACE : skipExisting ? Existing.SKIP : Existing.REFUSE;
  }

  public boolean preserve() {
    return preserve;
  }

  public boolean quiet() {
    return quiet;
  }
}
