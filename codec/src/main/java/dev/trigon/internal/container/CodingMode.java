package dev.trigon.internal.container;

/** The coder of a picture's tiles. */
public enum CodingMode {
  /** Prediction from neighbouring samples, which keeps every sample. */
  LOSSLESS,
  /** Intra prediction and transforms of triangles or squares. */
  LOSSY,
  /** A JPEG's own DCT blocks, with a recipe that restores its bytes. */
  JPEG
}
