package dev.trigon.cli.formats;

import com.twelvemonkeys.imageio.plugins.webp.vp8.VP8Frame;
import com.twelvemonkeys.imageio.util.ProgressListenerBase;
import dev.trigon.Picture;
import java.awt.Rectangle;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/**
 * The luma and chroma of a lossy WebP, and their conversion to RGB with libwebp's very result.
 *
 * <p>TwelveMonkeys converts each macroblock before its neighbours have filtered its edges, and
 * repeats chroma in place of interpolating it; both show as blocks. It has no public way to the
 * finished planes, so they are taken from its macroblocks by reflection, a row at a time.
 */
final class Vp8Planes {
  private static final String PACKAGE = VP8Frame.class.getPackageName();
  private static final int[] BLOCKS_ACROSS = {4, 2, 2};
  private static final String[] PLANE_NAMES = {"Y1", "U", "V"};

  private final int columns;
  private final byte[][] planes = new byte[3][];
  private final Object[] planeKeys = new Object[3];
  private final Field finishedRow;
  private final Method subBlock;
  private final Method samples;

  private Vp8Planes(int width, int height) throws ReflectiveOperationException {
    columns = (width + 15) / 16;
    Class<?> plane = Class.forName(PACKAGE + ".SubBlock$Plane");
    for (int i = 0; i < planes.length; i++) {
      planes[i] = new byte[stride(i) * ((height + 15) / 16) * 4 * BLOCKS_ACROSS[i]];
      Field key = plane.getField(PLANE_NAMES[i]);
      key.setAccessible(true);
      planeKeys[i] = key.get(null);
    }
    finishedRow = VP8Frame.class.getDeclaredField("previousMacroBlockRow");
    subBlock = Class.forName(PACKAGE + ".MacroBlock").getMethod("getSubBlock", plane, int.class, int.class);
    samples = Class.forName(PACKAGE + ".SubBlock").getMethod("getDest");
    finishedRow.setAccessible(true);
    subBlock.setAccessible(true);
    samples.setAccessible(true);
  }

  /** Decodes a key frame of the picture's size. The picture serves as scratch. */
  static Vp8Planes decode(ImageInputStream stream, Picture picture) throws IOException {
    Vp8Planes planes;
    try {
      planes = new Vp8Planes(picture.width(), picture.height());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this TwelveMonkeys keeps its WebP planes elsewhere", e);
    }
    VP8Frame frame = new VP8Frame(stream, false);
    frame.setProgressListener(planes.new RowCollector(frame));
    // A region below the picture spares the library its own conversion.
    ImageReadParam nothing = new ImageReadParam();
    nothing.setSourceRegion(new Rectangle(0, picture.height() + 16, 1, 1));
    if (!frame.decode(Libraries.rasterOver(picture), nothing)) {
      throw new DamagedException("its pixels are not a key frame");
    }
    return planes;
  }

  private int stride(int plane) {
    return columns * 4 * BLOCKS_ACROSS[plane];
  }

  /** Copies each row of macroblocks when it is done, and again when the next has filtered it. */
  private final class RowCollector extends ProgressListenerBase {
    private final VP8Frame frame;
    private Object[] previous = {};
    private int row;

    RowCollector(VP8Frame frame) {
      this.frame = frame;
    }

    @Override
    public void imageProgress(ImageReader source, float percentage) {
      try {
        copyRow(previous, row - 1);
        previous = (Object[]) finishedRow.get(frame);
        if (++row == frame.getMacroBlockRows()) {
          copyRow(previous, row - 1);
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("this TwelveMonkeys keeps its WebP planes elsewhere", e);
      }
    }
  }

  /** The row has a border macroblock at each end. */
  private void copyRow(Object[] macroblocks, int row) throws ReflectiveOperationException {
    for (int column = 0; column < macroblocks.length - 2; column++) {
      for (int plane = 0; plane < planes.length; plane++) {
        int across = BLOCKS_ACROSS[plane];
        for (int block = 0; block < across * across; block++) {
          Object source = subBlock.invoke(macroblocks[column + 1], planeKeys[plane], block % across, block / across);
          int[][] columnsOfBlock = (int[][]) samples.invoke(source);
          int corner = 4 * ((row * across + block / across) * stride(plane) + column * across + block % across);
          for (int i = 0; i < 16; i++) {
            planes[plane][corner + i / 4 * stride(plane) + i % 4] = (byte) columnsOfBlock[i % 4][i / 4];
          }
        }
      }
    }
  }

  /** Fills the picture's colour by BT.601, with libwebp's fixed-point constants and rounding. */
  void toRgb(Picture picture) {
    byte[] rgb = picture.bytes();
    int channels = picture.format().channels();
    for (int y = 0, at = 0; y < picture.height(); y++) {
      int nearRow = y / 2 * stride(1);
      int farRow = farChroma(y, picture.height()) * stride(1);
      for (int x = 0; x < picture.width(); x++, at += channels) {
        int far = farChroma(x, picture.width());
        int u = interpolate(planes[1], nearRow, farRow, x / 2, far);
        int v = interpolate(planes[2], nearRow, farRow, x / 2, far);
        int luma = ((planes[0][y * stride(0) + x] & 0xFF) * 19077) >> 8;
        rgb[at] = Samples.clampToByte((luma + ((v * 26149) >> 8) - 14234) >> 6);
        rgb[at + 1] = Samples.clampToByte((luma - ((u * 6419) >> 8) - ((v * 13320) >> 8) + 8708) >> 6);
        rgb[at + 2] = Samples.clampToByte((luma + ((u * 33050) >> 8) - 17685) >> 6);
      }
    }
  }

  /** Returns the second nearest chroma position to a luma position, within the picture. */
  private static int farChroma(int position, int size) {
    return Math.max(0, Math.min(position / 2 + (position % 2 == 0 ? -1 : 1), (size - 1) / 2));
  }

  private static int interpolate(byte[] chroma, int nearRow, int farRow, int near, int far) {
    int sides = (chroma[nearRow + far] & 0xFF) + (chroma[farRow + near] & 0xFF);
    return (9 * (chroma[nearRow + near] & 0xFF) + 3 * sides + (chroma[farRow + far] & 0xFF) + 8) >> 4;
  }
}
