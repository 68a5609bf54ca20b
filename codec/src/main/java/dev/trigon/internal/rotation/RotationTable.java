package dev.trigon.internal.rotation;

import dev.trigon.internal.container.Resources;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.transform.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * The trained rotations of every class. They lie in two files, for triangles and for squares; a
 * file is read, and a matrix multiplied out, only when a piece first needs it. Threads that race
 * only repeat some work, and final fields publish their results safely.
 */
public final class RotationTable {
  /** The names of the files among this package's resources: for triangles, then for squares. */
  public static final String TRIANGLES = "triangles.bin";

  public static final String SQUARES = "squares.bin";

  private static final RotationTable STANDARD = new RotationTable();

  /** The modes that classes tell apart; the higher ones count as DC. */
  private static final int MODES = Modes.DC + 1;

  private static final class TableFile {
    final byte[] bytes;

    TableFile(byte[] bytes) {
      this.bytes = bytes;
    }
  }

  private final @Nullable TableFile[] files = new TableFile[2];

  private final @Nullable RotationMatrix[] matrices =
      new RotationMatrix[RotationClasses.COUNT * Kernels.ROTATIONS];

  private final @Nullable Rotation[] rotations =
      new Rotation[Shape.COUNT * MODES * Kernels.ROTATIONS];

  private RotationTable() {}

  /** Takes an experiment's matrices, by class and rotation. */
  public RotationTable(RotationMatrix[][] byClass) {
    for (int n = 0; n < matrices.length; n++) {
      matrices[n] = byClass[n / Kernels.ROTATIONS][n % Kernels.ROTATIONS];
    }
  }

  /** Returns the rotations of the format. */
  public static RotationTable standard() {
    return STANDARD;
  }

  /** Returns the rotation of a kernel from {@link Kernels#ROTATED} up. */
  public Rotation of(Shape shape, int mode, int kernel) {
    int which = kernel - Kernels.ROTATED;
    int index = (shape.index * MODES + Math.min(mode, Modes.DC)) * Kernels.ROTATIONS + which;
    Rotation rotation = rotations[index];
    if (rotation == null) {
      rotation = new Rotation(matrix(RotationClasses.of(shape, mode), which), shape, mode);
      rotations[index] = rotation;
    }
    return rotation;
  }

  /** Returns one of a class's matrices, counted from 0. */
  public RotationMatrix matrix(int classNumber, int which) {
    RotationMatrix matrix = matrices[classNumber * Kernels.ROTATIONS + which];
    if (matrix == null) {
      boolean square = classNumber >= RotationClasses.TRIANGLES;
      int start = which * RotationMatrix.bytes(RotationClasses.order(classNumber));
      for (int before = square ? RotationClasses.TRIANGLES : 0; before < classNumber; before++) {
        start += Kernels.ROTATIONS * RotationMatrix.bytes(RotationClasses.order(before));
      }
      matrix = new RotationMatrix(RotationClasses.order(classNumber), file(square), start);
      matrices[classNumber * Kernels.ROTATIONS + which] = matrix;
    }
    return matrix;
  }

  private byte[] file(boolean square) {
    TableFile file = files[square ? 1 : 0];
    if (file == null) {
      file = new TableFile(Resources.read(RotationTable.class, square ? SQUARES : TRIANGLES));
      files[square ? 1 : 0] = file;
    }
    return file.bytes;
  }
}
