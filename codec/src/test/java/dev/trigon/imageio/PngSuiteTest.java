package dev.trigon.imageio;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Whatever the JDK makes of a PngSuite file goes through the plugin unchanged. */
class PngSuiteTest {
  @TestFactory
  Stream<DynamicTest> everyFileIsExactWhenLossless() throws IOException {
    Path folder = Path.of(System.getProperty("trigon.shared", "../shared"), "corpus/formats/png");
    assumeTrue(Files.isDirectory(folder), "PngSuite is not at " + folder);
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> files = listing.sorted().toList();
      assertFalse(files.isEmpty());
      return DynamicTest.stream(
          files.stream(), file -> file.getFileName().toString(), PngSuiteTest::assertRoundTrip);
    }
  }

  private static BufferedImage drawn(BufferedImage image) {
    BufferedImage screen =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_ARGB);
    screen.createGraphics().drawImage(image, 0, 0, null);
    return screen;
  }

  private static void assertRoundTrip(Path file) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());
    BufferedImage back = Fixtures.roundTrip(image);
    if (image.getColorModel() instanceof IndexColorModel) {
      Fixtures.assertSameLook(drawn(image), drawn(back), 0);
    } else {
      Fixtures.assertSameSamples(image.getRaster(), back.getRaster());
    }
  }
}
