package dev.trigon.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.trigon.DecodeOptions;
import dev.trigon.Density;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.TrigonFile;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.jpeg.ForgedJpeg;
import dev.trigon.formats.jpeg.JpegSegments;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Restores the conformance files of reversible JPEGs, which {@link #main} has written. */
public class JpegConformanceTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("trigon.root", ".."), "testimages", "conformance");

  private static ForgedJpeg turned(ForgedJpeg jpeg, int orientation) {
    return jpeg.with(JpegSegments.APP1, "Exif\0\0", Fixtures.exif(orientation));
  }

  /** Returns the JPEGs that do not depend on the JDK's encoder. */
  private static Map<String, byte[]> forged() throws IOException {
    Map<String, byte[]> jpegs = new LinkedHashMap<>();
    jpegs.put(
        "grey-irregular",
        new ForgedJpeg(45, 30, "22").progressive(true).restartEvery(5).irregular().toBytes());
    jpegs.put(
        "420-two-tiles-turned",
        turned(new ForgedJpeg(517, 9, "22 11 11"), 8).restartEvery(7).irregular().toBytes());
    jpegs.put(
        "422-two-tiles-turned",
        turned(new ForgedJpeg(11, 515, "21 11 11"), 3).progressive(true).toBytes());
    jpegs.put(
        "440-rgb-scans",
        turned(new ForgedJpeg(21, 27, "12 11 11"), 7).adobe(0).separateScans().toBytes());
    jpegs.put("narrow", turned(new ForgedJpeg(4, 19, "22 11 21"), 5).toBytes());
    jpegs.put("extremes", turned(new ForgedJpeg(30, 35, "34 23 11"), 2).extreme().toBytes());
    jpegs.put("cmyk", turned(new ForgedJpeg(20, 12, "11 11 11 11"), 4).adobe(0).toBytes());
    jpegs.put(
        "ycck-profile",
        turned(new ForgedJpeg(20, 12, "21 11 11 21"), 6)
            .adobe(2)
            .with(JpegSegments.APP2, "ICC_PROFILE\0\1\1", new byte[8])
            .toBytes());
    return jpegs;
  }

  @Test
  void eachGivesItsJpegBack() throws IOException {
    for (Map.Entry<String, byte[]> jpeg : forged().entrySet()) {
      assertArrayEquals(jpeg.getValue(), restore(jpeg.getKey()), jpeg.getKey());
    }
    byte[] photo = restore("photo-edited");
    Fixtures.assertSameSamples(
        Fixtures.read(photo),
        Trigon.decode(FOLDER.resolve("jpeg-photo-edited.tri"), DecodeOptions.DEFAULT));
  }

  private static byte[] restore(String name) throws IOException {
    byte[] file = Files.readAllBytes(FOLDER.resolve("jpeg-" + name + ".tri"));
    return JpegFuzzer.restore(file, DecodeOptions.DEFAULT);
  }

  public static void main(String[] unused) throws IOException {
    for (Map.Entry<String, byte[]> jpeg : forged().entrySet()) {
      Files.write(
          FOLDER.resolve("jpeg-" + jpeg.getKey() + ".tri"),
          JpegFuzzer.encode(jpeg.getValue(), DecodeOptions.DEFAULT));
    }
    byte[] photo =
        Fixtures.write(
            Fixtures.scene(96, 64, PixelFormat.RGB8).withMetadata(Fixtures.everything()),
            OutputFormat.JPEG);
    byte[] coded =
        JpegFuzzer.encode(Fixtures.concat(photo, Fixtures.latin1("tail")), DecodeOptions.DEFAULT);
    try (TrigonFile file = Trigon.open(coded, DecodeOptions.DEFAULT);
        OutputStream out = Files.newOutputStream(FOLDER.resolve("jpeg-photo-edited.tri"))) {
      file.copy((page, old) -> old.withDensity(new Density(72, 72)), out);
    }
  }
}
