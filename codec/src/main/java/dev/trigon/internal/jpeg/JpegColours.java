package dev.trigon.internal.jpeg;

import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;

/** Turns a JPEG's components into grey or RGB. */
public final class JpegColours {
  public static final int INKS = 4;

  private static final int MOST_NODES = 16;
  private static final long WHOLE_WEIGHT = 255L * 255 * 255 * 255;

  private final boolean ycbcr;
  private final int nodes;
  private final byte[] inkTable;

  /**
   * Describes the components.
   *
   * @param ycbcr whether the first three are YCbCr
   * @param nodes for four components, at how many amounts of each ink the table has a colour
   * @param inkTable RGB for each mix of those amounts; cyan changes slowest and black fastest
   */
  public JpegColours(boolean ycbcr, int nodes, byte[] inkTable) {
    this.ycbcr = ycbcr;
    this.nodes = nodes;
    this.inkTable = inkTable.clone();
  }

  static JpegColours read(FieldReader in, int components) throws TrigonException {
    boolean ycbcr = in.unsigned("colour transform", 0, components > 1 ? 1 : 0) == 1;
    int nodes = components == INKS ? in.unsigned("side of the ink table", 2, MOST_NODES) : 0;
    byte[] table = new byte[3 * nodes * nodes * nodes * nodes];
    for (int i = 0; i < table.length; i++) {
      table[i] = (byte) in.fixed("ink table", 1);
    }
    return new JpegColours(ycbcr, nodes, table);
  }

  void write(FieldWriter out) {
    out.unsigned(ycbcr ? 1 : 0);
    if (nodes > 0) {
      out.unsigned(nodes);
      out.bytes(inkTable);
    }
  }

  static int clamp(int sample) {
    return Math.max(0, Math.min(255, sample));
  }

  /** Returns 0xRRGGBB by JFIF's matrix times 2<sup>16</sup>, as libjpeg rounds it. */
  public static int toRgb(int y, int cb, int cr) {
    int luma = (y << 16) + (1 << 15);
    int blue = cb - 128;
    int red = cr - 128;
    return clamp((luma + 91881 * red) >> 16) << 16
        | clamp((luma - 22554 * blue - 46802 * red) >> 16) << 8
        | clamp((luma + 116130 * blue) >> 16);
  }

  /** Converts the first so many samples of each component in place. */
  void convert(int[][] samples, int count) {
    for (int i = 0; ycbcr && i < count; i++) {
      int rgb = toRgb(samples[0][i], samples[1][i], samples[2][i]);
      samples[0][i] = rgb >> 16;
      samples[1][i] = rgb >> 8 & 0xFF;
      samples[2][i] = rgb & 0xFF;
    }
    if (nodes > 0) {
      convertInks(samples, count);
    }
  }

  /** Interpolates linearly along each ink. Stored samples count light, but YCbCr gives ink. */
  private void convertInks(int[][] samples, int count) {
    long[] weights = new long[1 << INKS];
    int[] places = new int[1 << INKS];
    for (int i = 0; i < count; i++) {
      weights[0] = 1;
      places[0] = 0;
      for (int ink = 0, corners = 1; ink < INKS; ink++, corners *= 2) {
        int amount = (ycbcr && ink < 3 ? samples[ink][i] : 255 - samples[ink][i]) * (nodes - 1);
        int node = Math.min(amount / 255, nodes - 2);
        for (int corner = 0; corner < corners; corner++) {
          weights[corner + corners] = weights[corner] * (amount - 255L * node);
          weights[corner] = weights[corner] * 255 - weights[corner + corners];
          places[corner] = places[corner] * nodes + node;
          places[corner + corners] = places[corner] + 1;
        }
      }
      for (int channel = 0; channel < 3; channel++) {
        long sum = WHOLE_WEIGHT / 2;
        for (int corner = 0; corner < weights.length; corner++) {
          sum += weights[corner] * (inkTable[3 * places[corner] + channel] & 0xFF);
        }
        samples[channel][i] = (int) (sum / WHOLE_WEIGHT);
      }
    }
  }
}
