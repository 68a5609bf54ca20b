package dev.trigon.cli;

import static dev.trigon.cli.Run.trigon;
import static dev.trigon.cli.Samples.filesIn;
import static dev.trigon.cli.Samples.png;
import static dev.trigon.cli.Samples.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.PictureWriter;
import dev.trigon.formats.api.OutputFormat;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What someone who is about to delete the originals relies on. */
class ProofTest {
  private static final Picture PHOTO = Samples.photo(64, 48);
  private static final Metadata TITLED =
      Metadata.NONE.withTexts(List.of(new Metadata.Text("Title", "Waves")));

  @TempDir Path folder;
  Path in;
  Path out;
  Path report;

  @BeforeEach
  void fill() throws IOException {
    in = folder.resolve("in");
    out = folder.resolve("out");
    report = folder.resolve("logs/report.csv");
    write(in.resolve("whole.png"), png(PHOTO.withMetadata(TITLED)));
  }

  private static byte[] twoFrames() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (ImageOutputStream stream = ImageIO.createImageOutputStream(file)) {
      writer.setOutput(stream);
      writer.prepareWriteSequence(null);
      for (int frame = 0; frame < 2; frame++) {
        BufferedImage image = new BufferedImage(9, 9, BufferedImage.TYPE_BYTE_INDEXED);
        writer.writeToSequence(new IIOImage(image, null, null), null);
      }
      writer.endWriteSequence();
    }
    return file.toByteArray();
  }

  /** A JPEG with an APP9 segment, which is metadata that no output holds. */
  private static byte[] withForeignSegment() throws IOException {
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    PictureWriter.write(PHOTO, OutputFormat.JPEG, jpeg, notice -> {});
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(new byte[] {-1, (byte) 0xD8, -1, (byte) 0xE9, 0, 5, 'a', 'b', 'c'});
    file.write(jpeg.toByteArray(), 2, jpeg.size() - 2);
    return file.toByteArray();
  }

  private Run verify(Object... options) {
    return trigon(
        Stream.concat(Stream.of("verify", out, "--against", in), Stream.of(options)).toArray());
  }

  @Test
  void strictFailsWhatWouldLoseAndTheSummaryCountsItOtherwise() throws IOException {
    write(in.resolve("film.gif"), twoFrames());
    write(in.resolve("segment.jpg"), withForeignSegment());
    trigon("encode", in, out, "--strict")
        .exits(1)
        .says("film.gif: not converted, since something would be lost")
        .says("1 file converted, 2 failed");
    assertEquals(List.of("whole.tri"), filesIn(out));
    trigon("encode", in, out, "-f")
        .succeeds()
        .says("; 2 files lost something: frames in 1, metadata in 1");
    verify().exits(1).says("film.gif: its output").says("1 file ok, 2 failed");
  }

  @Test
  void anArchiveWithMoreAfterItsEndIsNotSafe() throws IOException {
    Path tar = folder.resolve("two.tar");
    ByteArrayOutputStream one = new ByteArrayOutputStream();
    try (TarArchiveOutputStream entries = new TarArchiveOutputStream(one)) {
      entries.putArchiveEntry(new TarArchiveEntry(in.resolve("whole.png"), "whole.png"));
      Files.copy(in.resolve("whole.png"), entries);
      entries.closeArchiveEntry();
    }
    Files.write(tar, one.toByteArray());
    trigon("encode", tar, out, "--strict").succeeds();
    trigon("verify", out, "--against", tar).succeeds();
    Files.write(tar, new byte[] {'m', 'o', 'r', 'e'}, StandardOpenOption.APPEND);
    trigon("encode", tar, out, "--strict", "-f").exits(1).says("after the end of the archive");
    trigon("verify", out, "--against", tar).exits(1).says("after the end of the archive");
  }

  @Test
  void whatWasAskedForIsNoLoss() throws IOException {
    write(in.resolve("segment.jpg"), withForeignSegment());
    trigon("encode", in, out, "--strict", "--strip", "-q", 10).succeeds();
    verify().exits(1).says("the text is only in the original");
    verify("--strip").succeeds().says("2 files ok");
    Path whole = out.resolve("whole.tri");
    trigon(
            "decode",
            whole,
            folder.resolve("a.jpg"),
            "--strict",
            "--region",
            "1,1,20,20",
            "--max-size",
            9)
        .succeeds();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "a.ppm"})
  void aLossThatShowsInTheLastRowLeavesNoOutput(String name) throws IOException {
    Picture picture = Picture.blank(600, 600, PixelFormat.RGBA8);
    Arrays.fill(picture.bytes(), 0, picture.bytes().length - 1, (byte) 255);
    Path tri = write(out.resolve("a.tri"), Samples.tri(picture));
    Object target = name.equals("-") ? name : out.resolve(name);
    Run run = trigon("decode", tri, target, "--format", "pnm", "--strict").fails("transparency");
    assertEquals(0, run.out.length);
    assertEquals(List.of("a.tri"), filesIn(out));
    assertArrayEquals(
        trigon("decode", tri, "-").succeeds().out,
        trigon("decode", tri, "-", "--strict").succeeds().out);
  }

  @Test
  void onlySmallerCountsWhatWouldGrowAndVerifyNamesIt() throws IOException {
    Path tiny = write(in.resolve("tiny.pgm"), "P5 1 1 255 x".getBytes(StandardCharsets.US_ASCII));
    trigon("encode", in, out, "--only-smaller").succeeds().says("1 file converted, 1 not smaller");
    assertEquals(List.of("whole.tri"), filesIn(out));
    assertEquals(
        0, trigon("encode", tiny, "-", "--only-smaller").succeeds().says("not smaller").out.length);
    verify().exits(1).says("tiny.pgm: its output " + out.resolve("tiny.tri") + " is missing");
  }

  @Test
  void theReportHasARowForEachFileAndHoldsNoFormula() throws IOException {
    write(in.resolve("a;=1+1.gif"), twoFrames());
    write(in.resolve("bad.png"), new byte[9]);
    write(in.resolve("notes.txt"), new byte[3]);
    trigon("encode", in, out, "--report", report, "--quiet").fails("bad.png");
    List<String> rows = Files.readAllLines(report);
    assertEquals(5, rows.size());
    assertEquals("path,output,bytes_before,bytes_after,status,notices,lost", rows.get(0));
    assertTrue(rows.get(1).matches(".*a;'=1\\+1.gif.*,converted,.+,frames"), rows.get(1));
    assertTrue(rows.get(2).contains("bad.png,,9,,failed,"), rows.get(2));
    assertEquals(in.resolve("notes.txt") + ",,3,,left out,,", rows.get(3));
    trigon("encode", in, out, "-f", "--report", in.resolve("whole.png")).fails("CSV");
    verify("--report", report).fails("already exists");
    trigon("encode", in.resolve("whole.png"), out, "--skip-existing", "--report", report)
        .succeeds();
    assertTrue(Files.readString(report.resolveSibling("report.2.csv")).contains(",skipped,"));
  }

  @Test
  void verifyNamesEachSourceThatIsNotSafe() throws IOException {
    for (String name : List.of("changed", "cut", "damaged", "deep/missing", "resized", "twin")) {
      write(in.resolve(name + ".png"), png(PHOTO));
    }
    trigon("encode", in, out, "--lossless", "-e", 1).succeeds();
    assertEquals("", verify("--quiet").succeeds().err);
    Picture changed = Samples.photo(64, 48);
    changed.bytes()[3 * (64 * 40 + 5)]++;
    write(in.resolve("changed.png"), png(changed));
    write(in.resolve("cut.png"), Arrays.copyOf(png(PHOTO), 200));
    byte[] damaged = Files.readAllBytes(out.resolve("damaged.tri"));
    damaged[damaged.length / 2]++;
    write(out.resolve("damaged.tri"), damaged);
    Files.delete(out.resolve("deep/missing.tri"));
    write(in.resolve("resized.png"), png(Samples.photo(48, 64)));
    write(in.resolve("twin.tif"), png(PHOTO));
    write(in.resolve("film.mp4"), new byte[9]);
    verify()
        .exits(1)
        .says("changed.tri falls short: it is lossless, but differs at pixel 5,40")
        .says("cut.png: the PNG file is cut short")
        .says("damaged.png: its output " + out.resolve("damaged.tri"))
        .says("missing.tri is missing")
        .says("it has 64x48 pixels, not 48x64")
        .says("twin.tif: not converted, since")
        .says("film.mp4: left out, so it has no output")
        .says("2 files ok, 1 other file left out, 6 failed");
    trigon("verify", out).exits(1).says("damaged.tri").says("5 files ok, 1 failed");
  }

  @Test
  void aLossyOutputMustShowItsSourceAndReachTheScore() throws IOException {
    trigon("encode", in, out, "--target-score", 60, "--no-lossless-fallback").succeeds();
    verify("--min-score", 60).succeeds();
    verify("--min-score", 90).exits(1).says(", below 90.00");
    Path source = in.resolve("whole.png");
    assertEquals(
        source + ": ok",
        trigon("verify", out.resolve("whole.tri"), "--against", source).succeeds().text().strip());
    write(source, png(Picture.blank(64, 48, PixelFormat.RGB8).withMetadata(TITLED)));
    verify().exits(1).says("it shows another picture");
  }

  @Test
  void verifyWritesNothingAndChecksItsArguments() {
    verify().fails(out + ": no such file or folder");
    assertFalse(Files.exists(out));
    trigon("verify", in).fails("holds no .tri files");
    trigon("verify", in, "--min-score", 70).exits(2).says("needs --against");
    verify("--min-score", 101).exits(2).says("0 to 100");
  }
}
