package dev.trigon.internal.syntax;

import dev.trigon.internal.partition.PlaneLayout;
import org.jspecify.annotations.Nullable;

/** The syntax elements of one tree, luma's or chroma's, for one thread. */
public final class Syntax {
  public final Neighbours neighbours;
  public final PartitionSyntax partition;
  public final ModeSyntax modes;
  public final AlphaSyntax alphas;
  public final EndOfBlockSyntax ends;
  public final LevelSyntax levels;

  private Syntax(PlaneLayout layout, Switches switches, @Nullable Syntax luma) {
    neighbours = new Neighbours(layout, luma == null ? null : luma.neighbours);
    partition = new PartitionSyntax(neighbours, switches.shapes());
    modes = new ModeSyntax(neighbours);
    alphas = new AlphaSyntax(neighbours);
    ends = new EndOfBlockSyntax(neighbours, switches);
    levels = new LevelSyntax(neighbours.tree, switches.trellis());
  }

  /** Returns the syntax of luma's tree and, if there are three planes, of chroma's. */
  public static Syntax[] ofTrees(PlaneLayout layout, int planes, Switches switches) {
    Syntax luma = new Syntax(layout, switches, null);
    return planes == 1
        ? new Syntax[] {luma}
        : new Syntax[] {luma, new Syntax(layout, switches, luma)};
  }
}
