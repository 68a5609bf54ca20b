package dev.trigon.fuzz;

import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.container.TriWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;

/**
 * Wraps any bytes as the lossy tiles of a sound file, so that every mutation reaches the syntax.
 *
 * <p>The input is a byte for the pixel format and the features, the width and the height less one,
 * a byte for the tile's sides, the length of the lossy parameters in two bytes, those parameters,
 * and the bytes that every tile of the picture has.
 */
final class TileFuzzer {
  private static final int PREFIX = 6;
  private static final int MAX_SIDE = 128;

  private TileFuzzer() {}

  /** Returns whether the tiles were decoded. */
  static boolean decodes(int version, byte[] input) throws IOException {
    if (input.length < PREFIX) {
      return false;
    }
    PixelFormat format = PixelFormat.of(1 + (input[0] & 3), (input[0] & 4) == 0 ? 8 : 16);
    int features =
        1 + (input[0] >> 3 & 3) % 3 + (version >= 3 ? input[0] >> 3 & Header.LOSSY_ALPHA : 0);
    TileGrid grid =
        new TileGrid(
            1 + (input[1] & (MAX_SIDE - 1)),
            1 + (input[2] & (MAX_SIDE - 1)),
            TileGrid.UNIT * (1 + (input[3] & 15)),
            TileGrid.UNIT * (1 + (input[3] >> 4 & 15)));
    int tile = Math.min(input.length, PREFIX + ((input[4] & 3) << 8 | (input[5] & 0xFF)));
    byte[] file =
        new TriWriter(
                new Header(version, CodingMode.LOSSY, features, grid, format, 0),
                Arrays.copyOfRange(input, PREFIX, tile),
                Metadata.NONE,
                Collections.nCopies(grid.count(), Arrays.copyOfRange(input, tile, input.length)))
            .toByteArray();
    return LossyFuzzer.decodes(file);
  }

  /** Returns the input for a lossy file's first tile, in a picture of at most 128 by 128. */
  static byte[] inputOf(TriFile file) throws IOException {
    Header header = file.header();
    Region tile = header.grid().tile(0);
    FieldWriter out = new FieldWriter();
    int depth = header.format().bits() == 8 ? 0 : 4;
    out.fixed((header.format().channels() - 1) | depth | (header.features() - 1) << 3, 1);
    out.fixed(Math.min(tile.width(), MAX_SIDE) - 1, 1);
    out.fixed(Math.min(tile.height(), MAX_SIDE) - 1, 1);
    out.fixed(0xFF, 1);
    FieldReader parameters = file.parameters();
    out.fixed(parameters.remaining(), 2);
    while (parameters.remaining() > 0) {
      out.fixed(parameters.fixed("parameters", 1), 1);
    }
    out.bytes(file.readTile(0));
    return out.toByteArray();
  }
}
