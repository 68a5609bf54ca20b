package dev.trigon.search;

import dev.trigon.partition.Cut;
import java.util.List;

/**
 * What the search may use, and how it weighs its choices.
 *
 * @param cuts the cuts to try, in a fixed order
 * @param lowestLevel the level of the smallest block to use
 * @param highestLevel the level of the largest
 * @param prediction false to use the flat mode alone
 * @param trellis whether levels are trellis-coded
 * @param effort 1 to 9
 * @param lambda how many squared steps of error one bit is worth
 */
public record Plan(List<Cut> cuts, int lowestLevel, int highestLevel, boolean prediction, boolean trellis, int effort, double lambda, double chromaLambda) {}
