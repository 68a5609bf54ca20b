package dev.trigon.internal.search;

import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.tuning.Tuning;
import java.util.List;
import java.util.Set;

/**
 * The tools and block sizes that the search may use, its effort and its tuning.
 *
 * @param cuts the cuts to try, in the order of their declaration
 * @param minLogSize the log size of the smallest block to use
 * @param maxLogSize that of the largest
 * @param without the tools to leave out
 * @param effort 1 to 9
 */
public record SearchSettings(
    List<Cut> cuts, int minLogSize, int maxLogSize, Set<Tool> without, int effort, Tuning tuning) {
  /** Returns the cheapest cut for a block that needs no particular one. */
  Cut plainCut() {
    return cuts.contains(Cut.SQUARE) ? Cut.SQUARE : cuts.get(0);
  }

  boolean mixesShapes() {
    return cuts.size() > 1 && cuts.contains(Cut.SQUARE);
  }

  boolean uses(Tool tool) {
    boolean predicts = tool == Tool.COPY || tool == Tool.CFL || tool == Tool.BACKGROUND;
    return !without.contains(tool) && !(predicts && without.contains(Tool.PREDICTION));
  }
}
