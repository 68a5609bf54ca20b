package dev.trigon.internal.transform;

/** The numbers of the transform kernels that a piece's residual may use. */
public final class Kernels {
  /** No residual at all. */
  public static final int NONE = 0;

  /** The B2 cosine transform of a triangle, or the DCT-II of a square. */
  public static final int COSINE = 1;

  /** The DST-VII of a square, or one of version 2's sine variants for a triangle. */
  public static final int SINE = 2;

  /** Transform skip: each coefficient is one sample. */
  public static final int IDENTITY = 3;

  /** The cosine kernel with the first rotation. The other rotations have the next numbers. */
  public static final int ROTATED = 4;

  /** How many rotations a piece can choose from. */
  public static final int ROTATIONS = 2;

  /** The kernels below this number have a primary transform of their own. */
  public static final int PRIMARY = ROTATED;

  private Kernels() {}

  /** Returns a kernel without its rotation. */
  public static int primary(int kernel) {
    return kernel >= ROTATED ? COSINE : kernel;
  }

  /** Returns 0 for a kernel with no rotation, or the rotation's number from 1. */
  public static int rotation(int kernel) {
    return Math.max(kernel - ROTATED + 1, 0);
  }

  /** Returns the cosine kernel with a rotation as {@link #rotation} numbers it. */
  public static int cosineWith(int rotation) {
    return rotation == 0 ? COSINE : ROTATED + rotation - 1;
  }
}
