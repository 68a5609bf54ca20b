package dev.trigon.internal.syntax;

import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.transform.Kernels;

/**
 * Writes and reads a residual's kernel, which also says whether it has coefficients, its rotation,
 * and its end of block: one of 16 classes, then bypass bits.
 */
public final class EndOfBlockSyntax {
  /** The first scan position of each class; the sizes of the classes are powers of two. */
  private static final int[] STARTS = {
    0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128, 256, 512, 1024
  };

  private final Neighbours around;
  private final Switches switches;

  /**
   * The kernel that a rotation may follow, or none. As a branch, this would make the JIT compile
   * the search again for a preview, which has no rotations.
   */
  private final int rotatable;

  private boolean sineAllowed;
  private int kernelContext;
  private int rotationContext;
  private int endRoot;
  private int count;

  EndOfBlockSyntax(Neighbours around, Switches switches) {
    this.switches = switches;
    this.around = around;
    rotatable = switches.rotations() ? Kernels.COSINE : -1;
  }

  /**
   * Chooses the contexts for one residual of a piece.
   *
   * @param first matters only to a second triangle
   * @param index 0, or 1 for the second chroma plane
   * @param before for the second chroma plane, the residual of the first
   */
  public void start(Shape shape, Piece first, int mode, int index, Residual before) {
    int density =
        (Neighbours.density(around.left) + Neighbours.density(around.above)) >> around.tree;
    if (shape.piece == 1) {
      density =
          (density >> 1) + 2 * Neighbours.density(first.residuals[index].nonzeros, shape.logSize);
    }
    if (index == 1) {
      density = (density >> 1) + 2 * Neighbours.density(before.nonzeros, shape.logSize);
    }
    int expected = Math.min(9, bitLength(density << (2 * shape.logSize) >> 5));
    int prediction = mode >= Modes.COPY ? 2 : Modes.isDirection(mode) ? 1 : 0;
    int table = (prediction * 2 + (around.screen ? 1 : 0)) * Shape.KINDS + shape.kind;
    kernelContext =
        Contexts.KERNEL
            + ((table * 3 + around.tree + index) * Shape.SIZES + shape.logSize) * 8
            + Math.min(expected, 7);
    endRoot =
        ((((shape.kind >> 1) * 2 + around.tree) * Shape.SIZES + shape.logSize) * 10 + expected) * 5;
    count = shape.count;
    sineAllowed = shape.cut == Cut.SQUARE || switches.version() == 2;
    int earlier =
        index == 1 ? before.kernel : shape.piece == 1 ? first.residuals[0].kernel : Kernels.NONE;
    int sized = (shape.kind * 2 + around.tree) * Shape.SIZES + shape.logSize;
    int busy = sized * 4 + Math.min(expected >> 1, 3);
    rotationContext =
        Contexts.ROTATION
            + (busy * 3 + ModeSyntax.classOf(mode)) * 3
            + (earlier == Kernels.NONE ? 0 : earlier < Kernels.ROTATED ? 1 : 2);
  }

  private static int bitLength(int value) {
    return 32 - Integer.numberOfLeadingZeros(value);
  }

  /** Returns the class of a last position. Ends of one class have the same rate. */
  public static int classOf(int last) {
    int bypassBits = Math.max(0, bitLength(last) - 2);
    return last < 64 ? 2 * bypassBits + (last >> bypassBits) : bypassBits + 7;
  }

  private static int bypassBits(int endClass) {
    return Integer.numberOfTrailingZeros(STARTS[endClass + 1] - STARTS[endClass]);
  }

  private int endRoot(int kernel) {
    return kernel >= Kernels.ROTATED
        ? Contexts.ROTATED_END + endRoot
        : Contexts.END + (kernel - 1) * (2 * 2 * Shape.SIZES * 10 * 5) + endRoot;
  }

  /** Writes a kernel with its rotation. */
  public void writeKernel(SymbolSink out, int kernel) {
    out.put(kernelContext, Kernels.primary(kernel));
    if (Kernels.primary(kernel) == rotatable) {
      out.put(rotationContext, Kernels.rotation(kernel));
    }
  }

  /** Writes a kernel and, unless it is {@code NONE}, an end of block. */
  public void write(SymbolSink out, int kernel, int end) {
    writeKernel(out, kernel);
    if (kernel != Kernels.NONE) {
      int endClass = classOf(end - 1);
      out.putTree(endRoot(kernel), endClass, 2);
      out.putBypass(end - 1, bypassBits(endClass));
    }
  }

  /** Reads a residual's kernel into it, and returns its end of block. */
  public int read(SymbolReader in, Residual residual) {
    int kernel = in.get(kernelContext);
    if (kernel == rotatable) {
      kernel = Kernels.cosineWith(Math.min(in.get(rotationContext), Kernels.ROTATIONS));
    }
    residual.kernel = kernel == Kernels.SINE && !sineAllowed ? Kernels.COSINE : kernel;
    if (kernel == Kernels.NONE) {
      return 0;
    }
    int endClass = in.getTree(endRoot(residual.kernel), 2);
    return Math.min(STARTS[endClass] + in.getBypass(bypassBits(endClass)) + 1, count);
  }
}
