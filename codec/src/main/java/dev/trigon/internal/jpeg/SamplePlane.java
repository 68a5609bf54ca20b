package dev.trigon.internal.jpeg;

import dev.trigon.Region;

/** A rectangle of a component's samples, in rows. Reusable. */
final class SamplePlane {
  byte[] samples = new byte[0];
  int left;
  int top;
  int width;
  int height;

  /** Moves to another rectangle, whose samples are then undefined. */
  void place(int left, int top, int width, int height) {
    this.left = left;
    this.top = top;
    this.width = width;
    this.height = height;
    samples = samples.length < width * height ? new byte[width * height] : samples;
  }

  /** Returns the samples of a component in all MCUs of some blocks. */
  static SamplePlane of(DctBlocks blocks, int component, JpegParameters parameters) {
    McuLayout.Factors factors = parameters.layout().components().get(component);
    Region mcus = blocks.mcus();
    int across = factors.across() * DctBlocks.SIDE;
    int down = factors.down() * DctBlocks.SIDE;
    SamplePlane plane = new SamplePlane();
    plane.place(mcus.x() * across, mcus.y() * down, mcus.width() * across, mcus.height() * down);
    InverseDct transform = new InverseDct();
    short[] levels = blocks.levels(component);
    int[] steps = parameters.steps[component];
    for (int y = 0, offset = 0; y < plane.height; y += DctBlocks.SIDE) {
      for (int x = 0; x < plane.width; x += DctBlocks.SIDE, offset += DctBlocks.SIZE) {
        transform.apply(levels, offset, steps, plane.samples, y * plane.width + x, plane.width);
      }
    }
    return plane;
  }

  /** Returns the index of a sample that is given by its place in the whole component. */
  int indexOf(int x, int y) {
    return (y - top) * width + x - left;
  }

  /** Copies the samples that both rectangles hold. */
  void copyFrom(SamplePlane other) {
    int first = Math.max(left, other.left);
    int count = Math.min(left + width, other.left + other.width) - first;
    int bottom = Math.min(top + height, other.top + other.height);
    for (int y = Math.max(top, other.top); count > 0 && y < bottom; y++) {
      System.arraycopy(other.samples, other.indexOf(first, y), samples, indexOf(first, y), count);
    }
  }
}
