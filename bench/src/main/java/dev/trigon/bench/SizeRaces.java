package dev.trigon.bench;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.Trigon;
import dev.trigon.imageio.BufferedImages;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The races that read smaller sizes and views from files with overviews, once the JVM is warm. */
final class SizeRaces {
  private static final int VIEW = 1024;
  private static final EncodeOptions OVERVIEWS = EncodeOptions.DEFAULT.withOverviews(true);

  private SizeRaces() {}

  /** Times 800 pixels against the whole of 12 megapixels. */
  static void sizes(Subject subject) throws IOException {
    Path file = subject.file("overviews.tri");
    Trigon.encode(BufferedImages.toPicture(subject.image()), OVERVIEWS, file);
    for (int threads : new int[] {1, 0}) {
      DecodeOptions options = DecodeOptions.DEFAULT.withThreads(threads);
      subject
          .race("Read a file with overviews, " + (threads == 1 ? "one thread" : "all cores"))
          .add("the whole picture", () -> Trigon.decode(file, options))
          .add("fitted in 800 by 800", () -> Trigon.decode(file, options.withMaxSize(800)))
          .run(8, 15);
    }
  }

  /** Times the same views of 25 and 200 megapixels, with the opening of the file. */
  static void views(Subject mosaic) throws IOException {
    int[] sides = {5000, 14_200};
    for (int side : sides) {
      try (OutputStream out = Files.newOutputStream(mosaic.file(side + ".tri"))) {
        Trigon.encode(
            new Repeated(BufferedImages.toPicture(mosaic.image()), side, side),
            OVERVIEWS.withEffort(1),
            out);
      }
    }
    // The slowest view is the largest that an overview just does not serve.
    for (int span : new int[] {VIEW, 2 * VIEW, 4 * VIEW - 16, 4 * VIEW, Integer.MAX_VALUE}) {
      Race race =
          new Race(
              "A view of "
                  + (span > sides[1] ? "the whole" : span + " by " + span)
                  + " in "
                  + VIEW
                  + " pixels, one thread",
              VIEW * VIEW * 1e-6);
      for (int side : sides) {
        Region region = span > side ? null : new Region(700, 700, span, span);
        DecodeOptions view =
            DecodeOptions.DEFAULT.withRegion(region).withMaxSize(VIEW).withThreads(1);
        race.add(
            "of " + side + " by " + side, () -> Trigon.decode(mosaic.file(side + ".tri"), view));
      }
      race.run(2, 5);
    }
  }

  /** A picture that repeats another, and is never in memory. */
  private record Repeated(Picture tile, int width, int height) implements BandSource {
    @Override
    public PixelFormat format() {
      return tile.format();
    }

    @Override
    public Metadata metadata() {
      return Metadata.NONE;
    }

    @Override
    public void read(int top, Picture band) {
      int channels = format().channels();
      for (int y = 0; y < band.height(); y++) {
        int from = (top + y) % tile.height() * tile.width() * channels;
        for (int x = 0; x < width; x += tile.width()) {
          System.arraycopy(
              tile.bytes(),
              from,
              band.bytes(),
              (y * width + x) * channels,
              Math.min(tile.width(), width - x) * channels);
        }
      }
    }
  }
}
