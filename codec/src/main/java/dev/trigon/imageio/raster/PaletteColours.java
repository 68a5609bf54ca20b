package dev.trigon.imageio.raster;

import dev.trigon.PixelFormat;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;

/** Looks samples up in a palette. A palette of greys gives a grey picture. */
final class PaletteColours implements Interpretation {
  private final PixelFormat format;
  private final int[][] tables;

  PaletteColours(IndexColorModel palette) {
    int size = palette.getMapSize();
    // The last entry of each table is opaque black, for indices beyond the palette.
    int[] colours = new int[size + 1];
    palette.getRGBs(colours);
    colours[size] = 0xFF000000;
    boolean grey = true;
    for (int colour : colours) {
      grey &= (colour & 0xFFFFFF) == (colour & 0xFF) * 0x010101;
    }
    format = PixelFormat.of((grey ? 1 : 3) + (palette.hasAlpha() ? 1 : 0), 8);
    tables = new int[format.channels()][colours.length];
    for (int c = 0; c < tables.length; c++) {
      int shift = c == format.colourChannels() ? 24 : 16 - 8 * c;
      for (int i = 0; i < colours.length; i++) {
        tables[c][i] = (colours[i] >>> shift) & 0xFF;
      }
    }
  }

  @Override
  public PixelFormat format() {
    return format;
  }

  @Override
  public BandReader open(Raster tile) {
    return Bands.of(tile, Bands.first(1));
  }

  @Override
  public void read(BandReader tiles, int x, int y, int count, int[][] channels) {
    tiles.read(x, y, count, channels, 0);
    int[] indices = channels[0];
    for (int c = tables.length - 1; c >= 0; c--) {
      int[] table = tables[c];
      int[] channel = channels[c];
      for (int i = 0; i < count; i++) {
        channel[i] = table[Math.min(indices[i] & 0xFFFF, table.length - 1)];
      }
    }
  }
}
