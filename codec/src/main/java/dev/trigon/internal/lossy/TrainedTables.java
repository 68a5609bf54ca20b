package dev.trigon.internal.lossy;

import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.syntax.InitialProbabilities;
import dev.trigon.internal.syntax.Switches;
import org.jspecify.annotations.Nullable;

/** The trained tables with which tiles are coded. Only the standard ones give a valid file. */
public record TrainedTables(InitialProbabilities probabilities, RotationTable rotations) {
  /** Returns the format's tables for a file with these switches. */
  public static TrainedTables standard(Switches switches) {
    return new TrainedTables(InitialProbabilities.standard(switches), RotationTable.standard());
  }

  /** Returns an experiment's tables if there are any, and otherwise the format's. */
  public static TrainedTables orStandard(@Nullable TrainedTables tables, Switches switches) {
    return tables == null ? standard(switches) : tables;
  }
}
