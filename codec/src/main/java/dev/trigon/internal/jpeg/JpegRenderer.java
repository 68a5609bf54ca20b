package dev.trigon.internal.jpeg;

import dev.trigon.Region;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TileJoiner;
import dev.trigon.internal.container.TileJoiner.Joined;
import dev.trigon.internal.pixels.RowSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the tiles of a region into upright pixels. Each thread has a {@link Painter}. */
public final class JpegRenderer {
  /** So many upright rows are turned at a time, which keeps a transposition in the cache. */
  private static final int STRIP = 32;

  private static final int WIDEST = TileGrid.MAX_SIDE + JpegTiling.REACH;

  private final JpegParameters parameters;
  private final JpegTiling tiling;
  private final RowSink sink;
  private final TileJoiner<SamplePlane[], SamplePlane[]> joiner;

  public JpegRenderer(JpegParameters parameters, Region region, RowSink sink) {
    this.parameters = parameters;
    this.tiling = parameters.tiling;
    this.sink = sink;
    joiner = new TileJoiner<>(tiling.grid, region, JpegTiling.REACH);
  }

  /** Returns the number in the file of a task's tile. */
  public int tileOf(int task) {
    return joiner.tileOf(task);
  }

  /** One thread's scratch memory. */
  public final class Painter {
    private final JpegTileCoder coder = new JpegTileCoder(parameters);
    private final DctBlocks blocks = new DctBlocks(tiling.layout);
    private final Upsampler[] upsamplers = new Upsampler[parameters.steps.length];
    private final int[][] row = new int[upsamplers.length][WIDEST];
    private final int[][] strip = new int[Math.min(3, upsamplers.length)][STRIP * WIDEST];

    public Painter() {
      for (int c = 0; c < upsamplers.length; c++) {
        upsamplers[c] = new Upsampler(tiling.layout, c);
      }
    }

    /** Takes a task's bytes, or null for a lost tile, and outputs the pixels that are ready. */
    public void render(int task, byte @Nullable [] bytes) {
      blocks.clear(tiling.mcusOf(tileOf(task)));
      if (bytes != null) {
        coder.decode(tileOf(task), bytes, blocks);
      }
      SamplePlane[] planes = new SamplePlane[upsamplers.length];
      for (int c = 0; c < planes.length; c++) {
        planes[c] = SamplePlane.of(blocks, c, parameters);
      }
      for (Joined<SamplePlane[], SamplePlane[]> ready : joiner.deliver(task, planes, planes)) {
        List<SamplePlane[]> tiles =
            new ArrayList<>(Arrays.asList(ready.tile(), ready.left, ready.above, ready.corner));
        tiles.removeIf(Objects::isNull);
        Region window = joiner.window(ready.task);
        for (int y = 0; window != null && y < window.height(); y += STRIP) {
          int rows = Math.min(STRIP, window.height() - y);
          output(new Region(window.x(), window.y() + y, window.width(), rows), tiles);
        }
      }
    }

    private void output(Region upright, List<SamplePlane[]> tiles) {
      Region stored = tiling.stored(upright);
      for (Upsampler upsampler : upsamplers) {
        upsampler.gather(stored, tiles);
      }
      // The steps through the strip for one stored pixel to the right, and one down.
      int right = tiling.transposed ? upright.width() : 1;
      int down = tiling.transposed ? 1 : upright.width();
      for (int y = 0; y < stored.height(); y++) {
        for (int c = 0; c < upsamplers.length; c++) {
          upsamplers[c].row(stored.x(), stored.y() + y, stored.width(), row[c]);
        }
        parameters.colours.convert(row, stored.width());
        int start =
            (tiling.reversedY ? stored.height() - 1 - y : y) * down
                + (tiling.reversedX ? (stored.width() - 1) * right : 0);
        for (int c = 0; c < strip.length; c++) {
          scatter(row[c], stored.width(), strip[c], start, tiling.reversedX ? -right : right);
        }
      }
      for (int y = 0; y < upright.height(); y++) {
        sink.write(upright.x(), upright.y() + y, upright.width(), strip, y * upright.width());
      }
    }
  }

  private static void scatter(int[] from, int count, int[] to, int start, int step) {
    for (int i = 0; i < count; i++) {
      to[start + i * step] = from[i];
    }
  }
}
