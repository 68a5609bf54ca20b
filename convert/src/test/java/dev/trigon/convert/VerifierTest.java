package dev.trigon.convert;

import static dev.trigon.convert.Report.Status.CONVERTED;
import static dev.trigon.convert.Report.Status.FAILED;
import static dev.trigon.convert.Report.Status.NOT_SMALLER;
import static dev.trigon.convert.Report.Status.OK;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.formats.api.Notice;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifierTest {
  @TempDir Path folder;
  Path in;
  Path out;

  private static byte[] pgm(int side, String trailer) {
    return ("P5 " + side + " " + side + " 255 " + "x".repeat(side * side) + trailer)
        .getBytes(StandardCharsets.US_ASCII);
  }

  @BeforeEach
  void fill() throws IOException {
    in = Files.createDirectory(folder.resolve("in"));
    out = folder.resolve("out");
    Files.write(in.resolve("a.pgm"), pgm(40, ""));
    Files.write(in.resolve("tiny.pgm"), pgm(1, ""));
    Files.write(in.resolve("trailer.pgm"), pgm(40, "a secret"));
  }

  private static List<Report.Status> statuses(Report report) {
    return report.rows().stream().map(Report.Row::status).toList();
  }

  @Test
  void oneFileIsWithheldOnItsConditions() throws IOException {
    ToTrigon careful = ToTrigon.DEFAULT.withStrict(true).withOnlySmaller(true);
    LossException refusal =
        assertThrows(LossException.class, () -> careful.convert(in.resolve("trailer.pgm"), out));
    assertEquals(Notice.Kind.EXTRA_DATA, refusal.losses().get(0).kind());
    assertFalse(careful.convert(in.resolve("tiny.pgm"), out).written());
    assertFalse(Files.exists(out));
    assertTrue(careful.convert(in.resolve("a.pgm"), out).written());
  }

  @Test
  void aFolderIsConvertedAndThenProved() throws IOException {
    Report converted = ToTrigon.DEFAULT.withOnlySmaller(true).convertAll(in, out);
    assertEquals(List.of(CONVERTED, NOT_SMALLER, CONVERTED), statuses(converted));
    assertTrue(converted.toString().endsWith("1 file lost something: extra data in 1"));
    assertEquals(List.of(OK, OK), statuses(Verifier.DEFAULT.verify(out)));
    Report proof = Verifier.DEFAULT.withMinScore(50).verifyAgainst(out, in);
    assertEquals(List.of(OK, FAILED, FAILED), statuses(proof));
    assertTrue(proof.failures().get(0).failure().orElseThrow().endsWith("tiny.tri is missing"));
    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    proof.writeCsv(csv);
    assertTrue(csv.toString(StandardCharsets.UTF_8).endsWith(",extra data\r\n"));
  }

  @Test
  void aMonitorCancelsAFolder() {
    ToTrigon cancelled =
        ToTrigon.DEFAULT.withOptions(EncodeOptions.DEFAULT.withMonitor(fraction -> false));
    assertThrows(CancellationException.class, () -> cancelled.convertAll(in, out));
    assertFalse(Files.exists(out.resolve("trailer.tri")));
  }
}
