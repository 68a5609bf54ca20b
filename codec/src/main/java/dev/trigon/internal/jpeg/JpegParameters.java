package dev.trigon.internal.jpeg;

import dev.trigon.PixelFormat;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.jpeg.McuLayout.Factors;
import java.util.ArrayList;
import java.util.List;

/** What the header says of a JPEG: all that its tiles need to become pixels. */
public final class JpegParameters {
  private static final int MAX_SIDE = 65_535;

  public final JpegTiling tiling;
  final JpegColours colours;

  /** For each component, its quantizer steps in row order. */
  final int[][] steps;

  public JpegParameters(JpegTiling tiling, JpegColours colours, int[][] steps) {
    this.tiling = tiling;
    this.colours = colours;
    this.steps = steps.clone();
  }

  public static JpegParameters of(TriFile file) throws TrigonException {
    Header header = file.header();
    FieldReader in = file.parameters();
    TileGrid grid = header.grid();
    int orientation = in.unsigned("orientation", 1, 8);
    int[][] steps = new int[in.unsigned("count of components", 1, 4)][DctBlocks.SIZE];
    if (steps.length == 2
        || header.format() != formatOf(steps.length)
        || Math.max(grid.width(), grid.height()) > MAX_SIDE) {
      throw in.damaged("no JPEG has this size, format and count of components");
    }
    List<Factors> components = new ArrayList<>();
    int most = steps.length == 1 ? 1 : McuLayout.MAX_FACTOR;
    for (int[] table : steps) {
      components.add(
          new Factors(
              in.unsigned("sampling factor", 1, most), in.unsigned("sampling factor", 1, most)));
      for (int i = 0; i < table.length; i++) {
        table[i] = in.unsigned("quantizer step", 0, 65_535);
      }
    }
    McuLayout layout =
        JpegTiling.transposes(orientation)
            ? new McuLayout(grid.height(), grid.width(), components)
            : new McuLayout(grid.width(), grid.height(), components);
    JpegTiling tiling = new JpegTiling(layout, orientation, grid);
    if (!tiling.isValid()) {
      throw in.damaged("the tiles do not suit the JPEG's sampling");
    }
    return new JpegParameters(tiling, JpegColours.read(in, steps.length), steps);
  }

  public byte[] toByteArray() {
    FieldWriter out = new FieldWriter();
    out.unsigned(tiling.orientation);
    out.unsigned(steps.length);
    for (int c = 0; c < steps.length; c++) {
      out.unsigned(layout().components().get(c).across());
      out.unsigned(layout().components().get(c).down());
      for (int step : steps[c]) {
        out.unsigned(step);
      }
    }
    colours.write(out);
    return out.toByteArray();
  }

  public McuLayout layout() {
    return tiling.layout;
  }

  public static PixelFormat formatOf(int components) {
    return components == 1 ? PixelFormat.GREY8 : PixelFormat.RGB8;
  }
}
