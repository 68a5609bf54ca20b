package dev.trigon;

/** What lossy coding aims at. */
public enum Tune {
  /** The picture that looks best. */
  PERCEPTUAL,
  /** The least squared error in red, green and blue. */
  PSNR
}
