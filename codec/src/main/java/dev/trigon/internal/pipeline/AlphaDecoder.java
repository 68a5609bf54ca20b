package dev.trigon.internal.pipeline;

import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.internal.lossless.LosslessCoder;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TilePlanes;
import dev.trigon.internal.partition.PlaneLayout;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the alpha of lossy tiles. It is exact, or a grey picture of the lossy codec that is
 * restored within its own tile. Serves one thread.
 */
final class AlphaDecoder {
  private final PlaneLayout layout;
  private final PixelFormat grey;
  private final TilePlanes samples;
  private final LossyDecoder.@Nullable Stages lossy;

  /** Takes the parameters of lossy alpha, if the file has any. */
  AlphaDecoder(PlaneLayout layout, int bits, @Nullable Parameters parameters) {
    this.layout = layout;
    grey = PixelFormat.of(1, bits);
    samples = new TilePlanes(layout, grey);
    lossy = parameters == null ? null : LossyDecoder.Stages.of(layout, grey, parameters, null);
  }

  /** Decodes a tile's alpha into a plane. */
  void decode(LossyTile coded, int[] plane) throws TrigonException {
    Region tile = coded.area;
    if (lossy != null && coded.lossyAlpha) {
      coded.decodeAlpha(lossy.decoder(), samples.channels);
      lossy
          .finisher()
          .finishAlone(
              samples,
              tile,
              (x, y, count, channels, offset) ->
                  System.arraycopy(channels[0], offset, plane, layout.at(0, y - tile.y()), count));
      return;
    }
    int length = coded.bytes.length - coded.alphaStart;
    LosslessCoder.forAlpha(grey.bits())
        .decodeTile(
            coded.bytes, coded.alphaStart, length, samples.channels, tile.width(), tile.height());
    TilePlanes.copy(
        samples.channels[0],
        0,
        tile.width(),
        plane,
        layout.at(0, 0),
        layout.stride,
        tile.width(),
        tile.height());
  }
}
