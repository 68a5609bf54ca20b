package dev.trigon.lab.rd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import dev.trigon.formats.archives.Inputs;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.pipeline.Inspector;
import dev.trigon.internal.pipeline.Inspector.CodedPiece;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.lab.Fixtures;
import dev.trigon.lab.coders.Coder;
import dev.trigon.lab.coders.TrigonCoder;
import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.metrics.Metric;
import dev.trigon.lab.metrics.Psnr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  @TempDir Path pictures;
  @TempDir Path out;

  @BeforeEach
  void drawPictures() throws IOException {
    for (int i = 0; i < 2; i++) {
      draw("p" + i + ".png", i);
    }
  }

  private void draw(String name, int seed) throws IOException {
    Files.write(
        pictures.resolve(name),
        Fixtures.write(Fixtures.scene(64, 48, PixelFormat.RGB8, seed), "png"));
  }

  private static Variant variant(String spec) throws IOException {
    return Variant.parse(spec, TrigonCoder.FULL, List.of(30.0, 60.0, 90.0), Fixtures::read);
  }

  private Corpus corpus() {
    return new Corpus(
        List.of(pictures),
        new Inputs(1 << 20),
        Fixtures::read,
        path -> false,
        Throwable::getMessage);
  }

  private Results sweep(Monitor monitor, Variant... variants) throws IOException {
    try (Journal journal = new Journal(out)) {
      return Sweep.run(
          ExperimentDesign.of(List.of(variants), null, true), corpus(), journal, 1, monitor);
    }
  }

  @Test
  void aPointIsARealFileAndARealDecode() throws IOException {
    Variant dct = variant("dct");
    Point point = sweep(Monitor.NONE, dct).subjects().get(1).points(dct).get(1);
    Picture picture = Fixtures.scene(64, 48, PixelFormat.RGB8, 1);
    byte[] file =
        Trigon.encode(
            picture,
            EncodeOptions.DEFAULT
                .withQuality(60)
                .withTransform(Transform.DCT)
                .withLosslessFallback(false));
    assertEquals(file.length, point.bytes());
    assertEquals(8.0 * file.length / (64 * 48), point.bitsPerPixel(), 1e-12);
    assertEquals(Psnr.score(picture, Trigon.decode(file)), point.score(Metric.PSNR));
  }

  @Test
  void anInterruptedRunResumesPastATornLine() throws IOException {
    Variant jpeg = variant("jpeg");
    assertThrows(CancellationException.class, () -> sweep(fraction -> fraction < 0.6, jpeg));
    Path journal = out.resolve(Journal.FILE_NAME);
    byte[] whole = Files.readAllBytes(journal);
    Files.write(journal, Arrays.copyOf(whole, whole.length - 40));
    Results resumed = sweep(Monitor.NONE, jpeg);
    assertEquals(9, resumed.resumed());
    Results again = sweep(Monitor.NONE, jpeg);
    assertEquals(16, again.resumed());
    assertEquals(resumed.meanPoints(jpeg), again.meanPoints(jpeg));
  }

  @Test
  void otherSettingsAndChangedPicturesAreMeasuredAfresh() throws IOException {
    sweep(Monitor.NONE, variant("x=b2"));
    assertEquals(0, sweep(Monitor.NONE, variant("x=b2,restoration=off")).resumed());
    assertEquals(6, sweep(Monitor.NONE, variant("renamed=b2")).resumed());
    Variant fewer = variant("x=b2,levels=60+61");
    Results results = sweep(Monitor.NONE, fewer);
    assertEquals(2, results.resumed());
    assertEquals(2, results.subjects().get(0).points(fewer).size());
    draw("p0.png", 7);
    assertEquals(3, sweep(Monitor.NONE, variant("x=b2")).resumed());
  }

  @Test
  void twoRunsCannotShareAFolder() throws IOException {
    try (var _ = new Journal(out)) {
      assertThrows(IOException.class, () -> new Journal(out));
    }
  }

  @Test
  void badFilesAndFailedPointsAreListedAndLeftOutOfTheMeans() throws IOException {
    Files.writeString(pictures.resolve("notes.txt"), "words");
    Files.write(
        pictures.resolve("p0.bmp"),
        Fixtures.write(Fixtures.scene(9, 9, PixelFormat.RGB8, 1), "bmp"));
    Coder jpeg = variant("jpeg").coder();
    Coder fussy =
        new Coder() {
          @Override
          public String settings() {
            return "fussy";
          }

          @Override
          public Dial dial() {
            return jpeg.dial();
          }

          @Override
          public Trial run(Picture picture, double level) throws IOException {
            if (picture.width() < 10) {
              throw new IOException("too small");
            }
            return jpeg.run(picture, level);
          }
        };
    Results results = sweep(Monitor.NONE, new Variant("fussy", fussy, List.of(50.0)));
    assertEquals(
        List.of("p0", "p0.png", "p1"),
        results.subjects().stream().map(MeasuredPicture::name).toList());
    assertEquals(
        List.of("p0.png", "p1"), results.complete().stream().map(MeasuredPicture::name).toList());
    assertEquals(
        List.of(
            new Results.Skip("notes.txt", "not a picture"),
            new Results.Skip("p0.bmp", "fussy at 50: too small")),
        results.skipped());
  }

  @Test
  void closeUpsAreOfEqualSize() throws IOException {
    // In a file of a few hundred bytes, one decision moves the size by more than the margin.
    for (int i = 0; i < 2; i++) {
      Picture large = Fixtures.scene(192, 128, PixelFormat.RGB8, i);
      Files.write(pictures.resolve("p" + i + ".png"), Fixtures.write(large, "png"));
    }
    Results results =
        sweep(Monitor.NONE, variant("b2,levels=10+50+95"), variant("dct,levels=60+70"));
    List<CloseUp> closeUps = CloseUp.of(results, corpus(), 0, Monitor.NONE, Assertions::fail);
    assertEquals(2, closeUps.size());
    for (CloseUp closeUp : closeUps) {
      assertEquals(
          1, (double) closeUp.takes().get(0).bytes() / closeUp.takes().get(1).bytes(), 0.03);
    }
  }

  @Test
  void cropsLieWhereEachSideIsWorst() {
    Picture original = Picture.blank(400, 72, PixelFormat.GREY8);
    Picture challenger = Picture.blank(400, 72, PixelFormat.GREY8);
    Picture holder = Picture.blank(400, 72, PixelFormat.GREY8);
    challenger.bytes()[0] = 100;
    holder.bytes()[399] = 100;
    ErrorMap map = new ErrorMap(original, challenger, holder);
    assertEquals(new Region(304, 0, 96, 72), map.extreme(true));
    assertEquals(new Region(0, 0, 96, 72), map.extreme(false));
  }

  /** Only the grouped order brings the compressors this near to the entropy. */
  @Test
  void theCompressorsGetTheBenefitOfTheScanPosition() throws IOException {
    Random random = new Random(1);
    EntropyComparison comparison = new EntropyComparison();
    int pieces = 4000;
    for (int i = 0; i < pieces; i++) {
      int[] levels = new int[40];
      // Two levels of five bits each, among zeros.
      levels[7] = (1 + random.nextInt(16)) * (random.nextBoolean() ? 1 : -1);
      levels[39] = 1 + random.nextInt(16);
      comparison.accept(
          new CodedPiece(0, 0, 0, 16, Cut.RISING, 0, tools(Kernels.COSINE), 100, 100, 10, levels));
    }
    EntropySizes sizes = comparison.sizes();
    assertEquals(pieces * 10 / 8, sizes.trigon());
    for (long other : List.of(sizes.deflate(), sizes.bzip2(), sizes.xz())) {
      assertTrue(other > sizes.trigon() && other < 1.25 * sizes.trigon(), sizes.toString());
    }
  }

  @Test
  void theCompressorsPayForTheKernelsToo() throws IOException {
    Random random = new Random(1);
    EntropyComparison comparison = new EntropyComparison();
    for (int i = 0; i < 8000; i++) {
      // A bit for the kernel and a bit for the sign.
      Inspector.Tools tools = tools(random.nextBoolean() ? Kernels.COSINE : Kernels.SINE);
      comparison.accept(new CodedPiece(0, 0, 0, 16, Cut.RISING, 0, tools, 0, 0, 2, new int[] {1}));
    }
    EntropySizes sizes = comparison.sizes();
    for (long other : List.of(sizes.deflate(), sizes.bzip2(), sizes.xz())) {
      assertTrue(other > sizes.trigon() && other < 1.3 * sizes.trigon(), sizes.toString());
    }
  }

  private static Inspector.Tools tools(int kernel) {
    return new Inspector.Tools(Inspector.Prediction.DC, false, kernel);
  }
}
