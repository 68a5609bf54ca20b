package dev.trigon.imageio;

import com.twelvemonkeys.imageio.util.ImageReaderAbstractTest;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Preview;
import dev.trigon.Trigon;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.spi.ImageReaderSpi;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** TwelveMonkeys' contract for readers, on a file of every pixel format. */
class ReaderContractTest extends ImageReaderAbstractTest<TrigonImageReader> {
  private static final List<TestData> FILES = new ArrayList<>();

  @TempDir static Path folder;

  @BeforeAll
  static void writeFiles() throws IOException {
    add(Fixtures.picture(530, 70, PixelFormat.RGB8), Fixtures.LOSSY.withPreview(Preview.ALWAYS));
    for (PixelFormat format : PixelFormat.values()) {
      add(Fixtures.picture(33, 21, format), Fixtures.LOSSY);
      add(Fixtures.picture(21, 33, format), Fixtures.LOSSLESS);
    }
    Metadata wide = Metadata.NONE.withIccProfile(WideGamut.PROFILE);
    add(Fixtures.picture(20, 20, PixelFormat.RGB8).withMetadata(wide), Fixtures.LOSSY);
    add(Fixtures.picture(400, 40, PixelFormat.RGB8), Fixtures.LOSSY.withOverviews(true));
    byte[] pages =
        SequenceTest.sequence(
            List.of(
                Fixtures.noise(30, 20, BufferedImage.TYPE_INT_RGB),
                Fixtures.noise(21, 35, BufferedImage.TYPE_BYTE_GRAY)));
    FILES.add(
        new TestData(
            Files.write(folder.resolve("pages.tri"), pages).toUri().toURL(),
            new Dimension(30, 20),
            new Dimension(21, 35)));
  }

  private static void add(Picture picture, EncodeOptions options) throws IOException {
    Path file = Files.write(folder.resolve(FILES.size() + ".tri"), Trigon.encode(picture, options));
    FILES.add(new TestData(file.toUri().toURL(), new Dimension(picture.width(), picture.height())));
  }

  @Override
  protected ImageReaderSpi createProvider() {
    return new TrigonImageReaderSpi();
  }

  @Override
  protected List<TestData> getTestData() {
    return FILES;
  }

  @Override
  protected List<String> getFormatNames() {
    return List.of("trigon", "tri");
  }

  @Override
  protected List<String> getSuffixes() {
    return List.of("tri");
  }

  @Override
  protected List<String> getMIMETypes() {
    return List.of("image/x-trigon");
  }
}
