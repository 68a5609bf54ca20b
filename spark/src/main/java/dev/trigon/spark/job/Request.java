package dev.trigon.spark.job;

import dev.trigon.convert.internal.batch.RunSettings.Existing;
import dev.trigon.convert.internal.coding.Conversion;
import org.jspecify.annotations.Nullable;

/**
 * What a command line asks for.
 *
 * @param out the folder for the outputs, or null for beside their sources
 * @param report the path of the table of files, or null for none
 * @param maxBytes the longest file to hold in memory
 * @param tasks the number of converting tasks, or 0 to choose it
 */
public record Request(
    Conversion conversion,
    String in,
    @Nullable String out,
    @Nullable String report,
    Existing existing,
    boolean preserve,
    boolean quiet,
    int maxBytes,
    int tasks) {
  boolean writes() {
    return conversion.writes();
  }
}
