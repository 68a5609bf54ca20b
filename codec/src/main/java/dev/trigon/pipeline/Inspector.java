package dev.trigon.pipeline;

import dev.trigon.container.TriFile;
import dev.trigon.partition.Cut;
import java.io.IOException;
import java.util.function.Consumer;

/** Lists what a lossy file says about each of its triangles and squares. */
public final class Inspector {
  /**
   * One triangle or square. A block at the right or bottom edge may reach beyond the picture.
   *
   * @param plane 0 for luma, 1 and 2 for chroma
   * @param x the left column of its block, in the picture
   * @param y the top row of its block
   * @param size the side of its block
   * @param piece which piece of the block it is, as {@link Cut#pieceAt} counts
   * @param partitionBits the bits of the splits, cuts and steps read since the piece before
   * @param predictionBits the bits of its prediction mode
   * @param coefficientBits the bits of its levels
   * @param levels its quantized coefficients in scan order, up to the last that is not zero
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Piece(
      int plane,
      int x,
      int y,
      int size,
      Cut cut,
      int piece,
      double partitionBits,
      double predictionBits,
      double coefficientBits,
      int[] levels) {}

  private Inspector() {}

  /**
   * Visits the pieces in the order of the file, on the calling thread. A lossless file has none.
   */
  public static void visit(TriFile file, Consumer<Piece> visitor) throws IOException {}
}
