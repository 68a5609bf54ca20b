package dev.trigon;

/** The shapes, and so the transforms, that lossy coding uses. */
public enum Transform {
  /** Pairs of triangles under the B2 transform, everywhere. */
  B2,
  /** Square DCT blocks, through the same prediction, search and entropy coder. */
  DCT,
  /** The cheaper of the two for each block. */
  MIXED
}
