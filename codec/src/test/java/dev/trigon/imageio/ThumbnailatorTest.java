package dev.trigon.imageio;

import static dev.trigon.imageio.Fixtures.assertSameLook;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.FileInfo;
import dev.trigon.PixelFormat;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import javax.imageio.ImageIO;
import net.coobird.thumbnailator.Thumbnails;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Thumbnailator, which knows nothing of Trigon, reads and writes it. */
class ThumbnailatorTest {
  @TempDir Path folder;

  @Test
  void aFileBecomesAThumbnailOfTheAskedQuality() throws IOException {
    Path photo = folder.resolve("photo.tri");
    Files.write(photo, Fixtures.file(240, 160, PixelFormat.RGB8, Fixtures.LOSSY));
    File thumbnail = folder.resolve("thumbnail.tri").toFile();

    Thumbnails.of(photo.toFile()).size(60, 60).outputQuality(0.9).toFile(thumbnail);

    FileInfo info = Fixtures.info(Files.readAllBytes(thumbnail.toPath()));
    assertEquals(OptionalInt.of(90), info.quality());
    BufferedImage expected =
        Thumbnails.of(ImageIO.read(photo.toFile())).size(60, 60).asBufferedImage();
    assertSameLook(expected, ImageIO.read(thumbnail), 32);
  }

  @Test
  void aRegionWithAlphaIsWrittenLosslessly() throws IOException {
    byte[] file = Fixtures.file(90, 70, PixelFormat.RGBA8, Fixtures.LOSSLESS);
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    Thumbnails.of(new ByteArrayInputStream(file))
        .sourceRegion(11, 7, 40, 30)
        .scale(0.5)
        .outputFormat("trigon")
        .outputFormatType("Lossless")
        .toOutputStream(out);

    BufferedImage crop = Fixtures.read(file).getSubimage(11, 7, 40, 30);
    assertTrue(Fixtures.info(out.toByteArray()).lossless());
    assertSameLook(
        Thumbnails.of(crop).scale(0.5).asBufferedImage(), Fixtures.read(out.toByteArray()), 0);
  }

  @Test
  void aWideGamutPictureLooksTheSameAsAPng() throws IOException {
    byte[] file = Fixtures.write(WideGamut.image(), Fixtures.lossless());
    ByteArrayOutputStream png = new ByteArrayOutputStream();

    Thumbnails.of(new ByteArrayInputStream(file)).scale(1).outputFormat("png").toOutputStream(png);

    assertSameLook(WideGamut.image(), Fixtures.read(png.toByteArray()), 1);
  }
}
