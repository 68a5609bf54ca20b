package dev.trigon.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.Trigon;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TilePlanes;
import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.pixels.PictureRows;
import dev.trigon.internal.restoration.PlainFilter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Makes lossy files for tests, and looks inside them. */
final class CodedFile {
  static final EncodeOptions LOSSY = EncodeOptions.DEFAULT.withLosslessFallback(false);

  private CodedFile() {}

  static byte[] encode(Picture picture, EncodeOptions options, Tool... without) {
    Experiment experiment = new Experiment(0, Experiment.NONE.triangleCuts(), Set.of(without));
    return Encoder.encode(
            new PictureRows(picture),
            picture.metadata(),
            options,
            options.quality(),
            experiment,
            Monitor.NONE)
        .toByteArray();
  }

  static TriFile open(byte[] file) throws IOException {
    return new TriFile(ByteSource.of(file), DecodeOptions.DEFAULT);
  }

  static Parameters parameters(byte[] file) throws IOException {
    TriFile opened = open(file);
    return Parameters.read(opened.parameters(), opened.header(), opened.header().format());
  }

  static List<Inspector.CodedPiece> pieces(byte[] file) throws IOException {
    List<Inspector.CodedPiece> pieces = new ArrayList<>();
    Inspector.visit(open(file), pieces::add);
    return pieces;
  }

  /**
   * Encodes and decodes a picture. The result must equal the encoder's own tiles, joined and
   * restored with the plain filter as one picture.
   */
  static Picture decodeAsReconstructed(Picture picture, EncodeOptions options) throws IOException {
    int width = picture.width();
    PixelFormat format = picture.format();
    TileGrid grid = TileGrid.covering(width, picture.height());
    PlaneLayout layout = PlaneLayout.of(grid);
    int[][] joined = new int[format.colourChannels()][width * picture.height()];
    EncoderHooks joiner =
        new EncoderHooks() {
          @Override
          public void reconstructed(int index, int[][] planes) {
            Region tile = grid.tile(index);
            for (int c = 0; c < planes.length; c++) {
              TilePlanes.copy(
                  planes[c],
                  layout.at(0, 0),
                  layout.stride,
                  joined[c],
                  tile.y() * width + tile.x(),
                  width,
                  tile.width(),
                  tile.height());
            }
          }
        };
    byte[] file = joiner.encode(new PictureRows(picture), options).toByteArray();
    Parameters parameters = parameters(file);
    Arrays.setAll(joined, c -> PlainFilter.restore(joined[c], width, parameters.tapPairs().get(c)));
    int[][] expected = new int[joined.length][joined[0].length];
    parameters.colour().toChannels(joined, expected, joined[0].length);

    Picture decoded = Trigon.decode(file);
    for (int n = 0; n < joined[0].length; n++) {
      for (int c = 0; c < format.channels(); c++) {
        int sample = c < expected.length ? expected[c][n] : picture.sample(n % width, n / width, c);
        assertEquals(sample, decoded.sample(n % width, n / width, c));
      }
    }
    return decoded;
  }
}
