package dev.trigon.internal.lossy;

/** The coding tools that an experiment can take away from the lossy encoder. */
public enum Tool {
  /** Every prediction but the DC mode, and chroma from luma. */
  PREDICTION,
  /** The restoration filter. */
  RESTORATION,
  /** Weighting the hypotenuse of large triangles; without it, they have the paper's transform. */
  WEIGHTING,
  /** The sine kernel, which only squares have. */
  SINE,
  /** The identity kernel. */
  IDENTITY,
  /** Block copy. */
  COPY,
  /** The directions between the 16 coarse ones. */
  FINE,
  /** Chroma from luma. */
  CFL,
  /** Adaptive quantization. */
  AQ,
  /** The trained rotations of the lowest cosine coefficients. */
  ROTATION,
  /** Prediction by a tile's flat background colours. */
  BACKGROUND
}
