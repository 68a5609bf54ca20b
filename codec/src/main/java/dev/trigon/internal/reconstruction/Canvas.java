package dev.trigon.internal.reconstruction;

import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.TileHeader;
import dev.trigon.internal.quantization.Quantizer;
import java.util.List;

/** The colour planes of the tile being coded, before restoration, and the steps in force. */
public final class Canvas {
  /**
   * Luma, then any chroma; packed as {@link PackedSamples} and placed as {@link PlaneLayout} say.
   */
  public final int[][] planes;

  public final TileHeader header;

  private final Quantizer[] quantizers;
  private final int[] steps;
  private int scale;

  /** Starts with no planes: their arrays are put into {@link #planes} for each tile. */
  public Canvas(List<Quantizer> quantizers) {
    this.quantizers = quantizers.toArray(new Quantizer[0]);
    planes = new int[this.quantizers.length][0];
    header = new TileHeader(planes.length);
    steps = new int[planes.length];
  }

  /** Sets the steps to {@code offset} sixths of an octave from each plane's base. */
  public void setStepOffset(int offset) {
    for (int plane = 0; plane < steps.length; plane++) {
      steps[plane] = quantizers[plane].step(offset);
    }
    scale = Quantizer.scale(offset);
  }

  public Quantizer quantizer(int plane) {
    return quantizers[plane];
  }

  public int step(int plane) {
    return steps[plane];
  }

  int scale() {
    return scale;
  }
}
