package dev.trigon.internal.pipeline;

import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TileDecoder;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.quantization.Trellis;
import dev.trigon.internal.transform.Kernels;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lists what a lossy file says about each of its triangles and squares. */
public final class Inspector {
  /** How a piece is predicted. */
  public enum Prediction {
    DC,
    SMOOTH,
    /** One of the 16 directions that every piece can have. */
    DIRECTION,
    /** One of the 48 between them. */
    FINE_DIRECTION,
    COPY,
    BACKGROUND
  }

  /**
   * One plane of one triangle or square. A block at the right or bottom edge may reach beyond the
   * picture. From version 2 the chroma planes share their blocks and modes, and each bears half of
   * those bits.
   *
   * @param plane 0 for luma, 1 and 2 for chroma
   * @param x the left column of its block, in the picture
   * @param y the top row of its block
   * @param size the side of its block
   * @param piece which piece of the block it is, as {@link Cut#pieceAt} counts
   * @param tools how it is predicted and transformed; null in a file of version 1
   * @param partitionBits the bits of the splits, cuts and steps read since the piece before
   * @param predictionBits the bits of its prediction
   * @param coefficientBits the bits of its kernel and its levels
   * @param levels its quantized coefficients in scan order, up to the last that is not zero
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record CodedPiece(
      int plane,
      int x,
      int y,
      int size,
      Cut cut,
      int piece,
      @Nullable Tools tools,
      double partitionBits,
      double predictionBits,
      double coefficientBits,
      int[] levels) {}

  /**
   * The tools of one plane of a piece.
   *
   * @param kernel one of the {@link Kernels}
   */
  public record Tools(Prediction prediction, boolean chromaFromLuma, int kernel) {}

  private final Consumer<CodedPiece> visitor;
  private double bitsSeen;
  private double partitionBits;
  private double predictionBits;

  private Inspector(Consumer<CodedPiece> visitor) {
    this.visitor = visitor;
  }

  /**
   * Visits the pieces in the order of the file, on the calling thread. A lossless file has none.
   */
  public static void visit(TriFile file, Consumer<CodedPiece> visitor) throws IOException {
    visit(file, null, visitor);
  }

  /** Does the same with an experiment's tables, unless they are null. */
  public static void visit(
      TriFile file, @Nullable TrainedTables tables, Consumer<CodedPiece> visitor)
      throws IOException {
    Header header = file.header();
    if (header.mode() != CodingMode.LOSSY) {
      return;
    } else if (header.version() == 1) {
      Version1.inspect(file, visitor);
      return;
    }
    Inspector inspector = new Inspector(visitor);
    Parameters parameters = Parameters.read(file.parameters(), header, header.format());
    PlaneLayout layout = PlaneLayout.of(header.grid().tight());
    TileDecoder decoder =
        new TileDecoder(
            layout,
            parameters,
            TrainedTables.orStandard(tables, parameters.switches()),
            inspector::report);
    int[][] planes = new int[header.format().colourChannels()][layout.length];
    for (int index = 0; index < header.grid().count(); index++) {
      LossyTile coded = LossyTile.read(file, index);
      inspector.bitsSeen = 8.0 * coded.colourStart;
      coded.decodeColour(decoder::decode, planes);
    }
  }

  private void report(int plane, Block block, Shape shape, Piece piece, double[] marks) {
    if (plane < 2) {
      partitionBits = (marks[0] - bitsSeen) / piece.residuals.length;
      predictionBits = (marks[1] - marks[0]) / piece.residuals.length;
    }
    Residual residual = piece.residuals[plane / 2];
    int[] levels = new int[residual.end()];
    for (int n = 0; n < residual.nonzeros; n++) {
      levels[residual.positions[n]] =
          Integer.signum(residual.halfSteps[n]) * Trellis.level(residual.halfSteps[n]);
    }
    visitor.accept(
        new CodedPiece(
            plane,
            block.tile.x() + block.x,
            block.tile.y() + block.y,
            block.size,
            shape.cut,
            shape.piece,
            new Tools(predictionOf(piece.mode), residual.cflAlpha != 0, residual.kernel),
            partitionBits,
            predictionBits,
            marks[2] - marks[1],
            levels));
    bitsSeen = marks[2];
  }

  private static Prediction predictionOf(int mode) {
    return switch (mode) {
      case Modes.DC -> Prediction.DC;
      case Modes.SMOOTH -> Prediction.SMOOTH;
      case Modes.COPY -> Prediction.COPY;
      case Modes.BACKGROUND, Modes.BACKGROUND + 1, Modes.BACKGROUND + 2 -> Prediction.BACKGROUND;
      default -> mode % 4 == 0 ? Prediction.DIRECTION : Prediction.FINE_DIRECTION;
    };
  }
}
