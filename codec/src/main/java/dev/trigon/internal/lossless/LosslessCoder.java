package dev.trigon.internal.lossless;

import dev.trigon.PixelFormat;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.pixels.RowSource;
import java.util.Arrays;

/**
 * Codes tiles exactly, with parameters chosen once for the picture. Thread-safe. The format is in
 * docs/format/lossless.md.
 */
public final class LosslessCoder {
  /** With fewer pixels than this for each colour, a palette may cost more than it saves. */
  private static final int PIXELS_PER_COLOUR = 256;

  private final PixelFormat format;
  private final Palette palette;

  private LosslessCoder(PixelFormat format, Palette palette) {
    this.format = format;
    this.palette = palette;
  }

  /** Chooses the parameters for all channels of a picture. */
  public static LosslessCoder choose(RowSource source, int effort) {
    LosslessCoder direct = new LosslessCoder(source.format(), Palette.NONE);
    if (source.format().channels() == 1) {
      // Each tile's histogram packing does a palette's work.
      return direct;
    }
    LosslessCoder indexed = new LosslessCoder(source.format(), Palette.of(source));
    boolean inDoubt =
        (long) source.width() * source.height() < PIXELS_PER_COLOUR * (long) indexed.palette.size();
    return inDoubt && direct.trialSize(source, effort) < indexed.trialSize(source, effort)
        ? direct
        : indexed;
  }

  private int trialSize(RowSource source, int effort) {
    int width = source.width();
    int[][] planes = new int[format.channels()][width * source.height()];
    int[][] row = new int[format.channels()][width];
    for (int y = 0; y < source.height(); y++) {
      source.read(0, y, width, row);
      for (int c = 0; c < planes.length; c++) {
        System.arraycopy(row[c], 0, planes[c], y * width, width);
      }
    }
    FieldWriter out = new FieldWriter();
    write(out);
    return out.toByteArray().length + encodeTile(planes, width, source.height(), effort).length;
  }

  /** Returns the coder of a lossy picture's alpha: one plane, and no parameters in the file. */
  public static LosslessCoder forAlpha(int bits) {
    return new LosslessCoder(PixelFormat.of(1, bits), Palette.NONE);
  }

  /** Returns whether a lossless file may well be smaller than a lossy one. Cheap on photographs. */
  public static boolean looksLikeScreenContent(RowSource source) {
    return ScreenContentDetector.looksLikeScreenContent(source);
  }

  public static LosslessCoder read(FieldReader in, PixelFormat format) throws TrigonException {
    return new LosslessCoder(format, Palette.read(in, format));
  }

  public void write(FieldWriter out) {
    palette.write(out, format);
  }

  /** Codes {@code planes[c][y * width + x]}, which it may overwrite. */
  public byte[] encodeTile(int[][] planes, int width, int height, int effort) {
    if (palette.size() > 0) {
      palette.toIndices(Arrays.copyOf(planes, format.channels()), width * height);
      return LayerCoder.encode(indices(planes, width, height), true, effort);
    }
    byte[] colour = LayerCoder.encode(colour(planes, width, height), false, effort);
    return format.hasAlpha()
        ? Section.join(LayerCoder.encode(alpha(planes, width, height), false, effort), colour)
        : colour;
  }

  /** Fills {@code planes[c][y * width + x]} with samples in range, whatever the bytes are. */
  public void decodeTile(
      byte[] bytes, int offset, int length, int[][] planes, int width, int height) {
    Section tile = new Section(bytes, offset, offset + length);
    if (palette.size() > 0) {
      LayerCoder.decode(tile, indices(planes, width, height));
      palette.toColours(Arrays.copyOf(planes, format.channels()), width * height);
    } else if (format.hasAlpha()) {
      LayerCoder.decode(tile.head(), alpha(planes, width, height));
      LayerCoder.decode(tile.tail(), colour(planes, width, height));
    } else {
      LayerCoder.decode(tile, colour(planes, width, height));
    }
  }

  private Layer indices(int[][] planes, int width, int height) {
    return new Layer(new int[][] {planes[0]}, width, height, palette.size() - 1);
  }

  /** Green goes first, as it predicts red and blue best. */
  private Layer colour(int[][] planes, int width, int height) {
    int[][] ordered =
        format.colourChannels() == 1
            ? new int[][] {planes[0]}
            : new int[][] {planes[1], planes[0], planes[2]};
    return new Layer(ordered, width, height, format.maxSample());
  }

  private Layer alpha(int[][] planes, int width, int height) {
    return new Layer(
        new int[][] {planes[format.channels() - 1]}, width, height, format.maxSample());
  }
}
