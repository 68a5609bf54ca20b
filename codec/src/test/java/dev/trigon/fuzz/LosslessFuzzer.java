package dev.trigon.fuzz;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.lossless.LosslessCoder;
import java.util.Arrays;

/**
 * Any tile decodes to samples in range, and those survive another round trip. The input's first
 * bytes choose the format, width, height and palette size, and the rest is the tile.
 */
public final class LosslessFuzzer {
  public static final int PREFIX = 4;

  private LosslessFuzzer() {}

  /** Returns whether the input is long enough to hold a tile. */
  public static boolean decodes(byte[] input) {
    if (input.length < PREFIX) {
      return false;
    }
    PixelFormat format = PixelFormat.of(1 + (input[0] & 3), (input[0] & 4) == 0 ? 8 : 16);
    int width = 1 + (input[1] & 63);
    int height = 1 + (input[2] & 31);
    LosslessCoder coder = coder(format, (input[0] & 0x18) == 0x18 ? 1 + (input[3] & 0xFF) : 0);
    int[][] planes = new int[format.channels()][width * height];
    coder.decodeTile(input, PREFIX, input.length - PREFIX, planes, width, height);
    if (Arrays.stream(planes)
        .flatMapToInt(Arrays::stream)
        .anyMatch(s -> s < 0 || s > format.maxSample())) {
      throw new AssertionError("a sample is out of range");
    }
    int[][] again = Arrays.stream(planes).map(int[]::clone).toArray(int[][]::new);
    byte[] tile = coder.encodeTile(again, width, height, 1);
    coder.decodeTile(tile, 0, tile.length, again, width, height);
    if (!Arrays.deepEquals(planes, again)) {
      throw new AssertionError("the samples do not survive a round trip");
    }
    return true;
  }

  /** Returns the input for a picture of up to 64 by 32, folded into a palette unless that is 0. */
  static byte[] inputOf(Picture picture, int paletteSize) {
    PixelFormat format = picture.format();
    int width = picture.width();
    int[][] planes = new int[format.channels()][width * picture.height()];
    for (int c = 0; c < planes.length; c++) {
      int channel = paletteSize == 0 ? c : 0;
      int values = paletteSize == 0 ? format.maxSample() + 1 : paletteSize;
      Arrays.setAll(planes[c], i -> picture.sample(i % width, i / width, channel) % values);
    }
    FieldWriter out = new FieldWriter();
    int flags = (format.bits() == 8 ? 0 : 4) | (paletteSize == 0 ? 0 : 0x18);
    for (int field : new int[] {flags + planes.length, width, picture.height(), paletteSize}) {
      out.fixed((field - 1) & 0xFF, 1);
    }
    out.bytes(coder(format, paletteSize).encodeTile(planes, width, picture.height(), 9));
    return out.toByteArray();
  }

  private static LosslessCoder coder(PixelFormat format, int paletteSize) {
    FieldWriter parameters = new FieldWriter();
    parameters.unsigned(paletteSize);
    for (int i = 0; i < paletteSize * format.channels(); i++) {
      parameters.fixed(i / format.channels(), format.bits() / 8);
    }
    try {
      return LosslessCoder.read(new FieldReader(parameters.toByteArray(), 0), format);
    } catch (TrigonException e) {
      throw new AssertionError(e);
    }
  }
}
