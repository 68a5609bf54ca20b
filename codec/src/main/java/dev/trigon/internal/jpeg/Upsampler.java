package dev.trigon.internal.jpeg;

import dev.trigon.Region;
import java.util.List;

/**
 * Brings a component to the picture's size as libjpeg-turbo does: by a triangle filter where that
 * doubles its width, its height or both, and otherwise by repeating samples.
 */
final class Upsampler {
  private final int component;
  private final int mcuWidth;
  private final int mcuHeight;

  /** The component's samples in an MCU. */
  private final int across;

  private final int down;
  private final int lastX;
  private final int lastY;
  private final boolean smoothX;
  private final boolean smoothY;
  private final SamplePlane near = new SamplePlane();

  Upsampler(McuLayout layout, int component) {
    this.component = component;
    mcuWidth = layout.mcuWidth();
    mcuHeight = layout.mcuHeight();
    across = layout.components().get(component).across() * DctBlocks.SIDE;
    down = layout.components().get(component).down() * DctBlocks.SIDE;
    lastX = layout.samplesAcross(component) - 1;
    lastY = layout.samplesDown(component) - 1;
    smoothX = mcuWidth == 2 * across && lastX >= 2 && (mcuHeight == down || mcuHeight == 2 * down);
    smoothY = mcuHeight == 2 * down && (mcuWidth == across || smoothX);
  }

  /** Collects the samples that some pixels need from the tiles that hold them. */
  void gather(Region pixels, List<SamplePlane[]> tiles) {
    int left = pixels.x() * across / mcuWidth - 1;
    int top = pixels.y() * down / mcuHeight - 1;
    int right = (pixels.x() + pixels.width() - 1) * across / mcuWidth + 1;
    int bottom = (pixels.y() + pixels.height() - 1) * down / mcuHeight + 1;
    near.place(left, top, right - left + 1, bottom - top + 1);
    for (SamplePlane[] tile : tiles) {
      near.copyFrom(tile[component]);
    }
  }

  /** Gives part of a row of those pixels. */
  void row(int firstX, int y, int count, int[] out) {
    byte[] samples = near.samples;
    int sampleY = y * down / mcuHeight;
    int own = near.indexOf(0, sampleY);
    int other = smoothY ? near.indexOf(0, neighbour(y, lastY)) : own;
    if (smoothX) {
      int evenBias = smoothY ? 8 : 4;
      int oddBias = smoothY ? 7 : 8;
      for (int i = 0, x = firstX; i < count; i++, x++) {
        int beside = neighbour(x, lastX);
        int closer = 3 * (samples[own + (x >> 1)] & 0xFF) + (samples[other + (x >> 1)] & 0xFF);
        int further = 3 * (samples[own + beside] & 0xFF) + (samples[other + beside] & 0xFF);
        out[i] = (3 * closer + further + ((x & 1) == 0 ? evenBias : oddBias)) >> 4;
      }
    } else if (across == mcuWidth) {
      for (int i = 0, x = firstX; i < count; i++, x++) {
        out[i] = (3 * (samples[own + x] & 0xFF) + (samples[other + x] & 0xFF) + 1 + (y & 1)) >> 2;
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[i] = samples[own + (firstX + i) * across / mcuWidth] & 0xFF;
      }
    }
  }

  /** Returns the second nearest sample to a pixel, at half of the resolution. */
  private static int neighbour(int pixel, int last) {
    return Math.max(0, Math.min(last, (pixel >> 1) + 2 * (pixel & 1) - 1));
  }
}
