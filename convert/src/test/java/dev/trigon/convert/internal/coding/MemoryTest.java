package dev.trigon.convert.internal.coding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Preview;
import dev.trigon.Trigon;
import dev.trigon.convert.ToTrigon;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.formats.PictureWriter;
import dev.trigon.formats.api.OutputFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs conversions in JVMs of their own, to hold the memory estimates against real heaps. */
@Tag("slow")
class MemoryTest {
  private static final long MEGABYTE = 1 << 20;
  private static final EncodeOptions QUICK =
      EncodeOptions.DEFAULT.withEffort(1).withLossless(true).withPreview(Preview.NEVER);

  /** Less than the picture's 69 MB. */
  private static final long SMALL_HEAP = 48 * MEGABYTE;

  @TempDir static Path folder;

  @BeforeAll
  static void writeSources() throws IOException {
    Picture picture = Picture.blank(2000, 12_000, PixelFormat.RGB8);
    Trigon.encode(picture, QUICK, folder.resolve("source.tri"));
    for (OutputFormat format : new OutputFormat[] {OutputFormat.PNG, OutputFormat.JPEG}) {
      try (OutputStream out = Files.newOutputStream(folder.resolve("source." + format.suffix()))) {
        PictureWriter.write(picture, format, out, notice -> {});
      }
    }
    ToTrigon.DEFAULT
        .withReversible(true)
        .convert(folder.resolve("source.jpg"), folder.resolve("reversible.tri"));
  }

  private static Conversion conversionTo(String format) {
    return switch (format) {
      case "TRI" -> new Encoding(QUICK, RateControl.AS_GIVEN, false, DecodeOptions.DEFAULT);
      case "REVERSIBLE" ->
          ReversibleEncoding.of(EncodeOptions.DEFAULT, DecodeOptions.DEFAULT, false);
      default ->
          new Restoring(
              new Decoding(DecodeOptions.DEFAULT, OutputFormat.valueOf(format), false, 0), false);
    };
  }

  /** Converts a file to a format, and prints the estimate. */
  public static void main(String[] args) throws IOException {
    Conversion conversion = conversionTo(args[1]);
    Input input = Input.ofRegularFile(Path.of(args[0]));
    conversion.convert(
        input,
        content -> content.writeTo(OutputStream.nullOutputStream()),
        0,
        new Conversion.Listener(notice -> {}, Monitor.NONE));
    System.out.print(conversion.memoryFor(input));
  }

  /** Returns the estimate that a JVM with this heap makes, once it has done the conversion. */
  private static long convertIn(long heap, String source, String format) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap / MEGABYTE + "m",
                "-XX:+UseG1GC",
                "-XX:ActiveProcessorCount=16",
                "-cp",
                System.getProperty("java.class.path"),
                MemoryTest.class.getName(),
                folder.resolve(source).toString(),
                format)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor());
    return Long.parseLong(printed);
  }

  @ParameterizedTest
  @CsvSource({
    "source.png, TRI",
    "source.tri, PNG",
    "source.jpg, REVERSIBLE",
    "reversible.tri, JPEG"
  })
  void whatStreamsFitsASmallHeapAndItsEstimateSaysSo(String source, String format)
      throws Exception {
    long estimate = convertIn(SMALL_HEAP, source, format);
    assertTrue(estimate >= SMALL_HEAP && estimate < 3 * SMALL_HEAP, estimate + " bytes");
  }

  @ParameterizedTest
  @CsvSource({"source.jpg, TRI", "source.tri, BMP"})
  void whatIsHeldWholeFitsItsEstimate(String source, String format) throws Exception {
    long estimate = conversionTo(format).memoryFor(Input.ofRegularFile(folder.resolve(source)));
    assertTrue(estimate < 400 * MEGABYTE, estimate + " bytes");
    assertEquals(estimate, convertIn(estimate, source, format));
  }

  @Test
  void theEstimateFollowsTheDepth() throws IOException {
    long[] estimates = new long[2];
    for (int i = 0; i < 2; i++) {
      Picture picture = Picture.blank(500, 500, PixelFormat.of(4, 8 << i));
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      PictureWriter.write(picture, OutputFormat.PNG, file, notice -> {});
      estimates[i] =
          conversionTo("TRI").memoryFor(Input.of("", file.toByteArray()))
              - HeapBudget.WORKING_MEMORY;
    }
    assertEquals(2, (double) estimates[1] / estimates[0], 0.1);
  }

  @ParameterizedTest
  @CsvSource({"source.jpg, TRI", "source.tri, JPEG"})
  void theAdvisedHeapWorksAndIsNearThePicturesSize(String source, String format) throws Exception {
    long advice =
        HeapBudget.heapFor(
            conversionTo(format).memoryFor(Input.ofRegularFile(folder.resolve(source))));
    assertTrue(advice < 180 * MEGABYTE, advice + " bytes");
    convertIn(advice, source, format);
  }
}
