package dev.trigon.spark;

import static dev.trigon.spark.Ended.command;
import static dev.trigon.spark.Ended.job;
import static dev.trigon.spark.Library.assertSameTree;
import static dev.trigon.spark.Library.contents;
import static dev.trigon.spark.Library.png;
import static dev.trigon.spark.Library.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.formats.api.OutputFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The job's rules on local files, with the command as the judge. */
@EnabledOnOs(OS.LINUX)
class JobTest {
  @TempDir Path folder;
  Path in;
  Path out;
  Path expected;
  Path report;

  @BeforeEach
  void name() {
    in = folder.resolve("in");
    out = folder.resolve("out");
    expected = folder.resolve("expected");
    report = folder.resolve("report.csv");
  }

  private static List<String> failures(Ended run, Path outputs) {
    return run.text()
        .lines()
        .filter(line -> line.startsWith("trigon: "))
        .map(line -> line.replace(outputs.toString(), "OUT"))
        .sorted()
        .toList();
  }

  @Test
  void aTreeGivesTheCommandsFilesAndFailures() throws IOException {
    Library.mixed(in);
    write(in.resolve("10:30/11:45.png"), png(20));
    write(in.resolve(FileNames.toPath("Latin-1 \uDCE4.png")), png(21));
    Files.createSymbolicLink(in.resolve("v1.0/loop"), in);
    Files.createSymbolicLink(in.resolve("linked"), in.resolve("10:30"));
    Files.createSymbolicLink(in.resolve("broken.png"), in.resolve("gone"));
    Ended reference =
        command("encode", in, expected, "-q", 55, "-e", 2, "--transform", "DCT").exits(1);
    Ended run = job("encode", in, "file://" + out, "-q", 55, "-e", 2, "--transform", "DCT");
    run.exits(1).says("10 files converted, 2 other files left out, 3 failed");
    assertSameTree(expected, out);
    assertEquals(failures(reference, expected), failures(run, out));
  }

  @Test
  void theReportHasARowForEachFile() throws IOException {
    job("encode", Library.mixed(in), out, "--report", report, "--target-size", "1M").exits(1);
    var rows = Library.report(report);
    assertEquals(11, rows.size());
    var good = rows.get(in + "/a.jpg").toList();
    assertEquals(
        List.of(
            out + "/a.tri",
            "" + Files.size(in.resolve("a.jpg")),
            "" + Files.size(out.resolve("a.tri")),
            "converted"),
        good.subList(1, 5));
    assertFalse(good.get(5).isEmpty(), "the notice that the size is out of reach");
    assertEquals(
        List.of("", "failed", "the PNG file is cut short"),
        rows.get(in + "/cut.png").toList().subList(3, 6));
    assertEquals("left out", rows.get(in + "/a.txt").get("status"));
    assertEquals("converted", rows.get(in + "/=1+1;'=2,\"b\".png").get("status"));
  }

  @Test
  void theProofIsTheCommands() throws IOException {
    Library.mixed(in);
    write(in.resolve("tiny.pgm"), "P5 1 1 255 x".getBytes(StandardCharsets.US_ASCII));
    Files.write(
        write(in.resolve("trailer.png"), png(30)), new byte[] {'x'}, StandardOpenOption.APPEND);
    command("encode", in, expected, "--strict", "--only-smaller").exits(1);
    job("encode", in, out, "--strict", "--only-smaller")
        .exits(1)
        .says(" not smaller, ")
        .says("trailer.png: not converted, since something would be lost");
    assertSameTree(expected, out);
    job("encode", in, out, "--skip-existing").says("1 file lost something: extra data in 1");
    Files.delete(out.resolve("a.tri"));
    Path theirs = folder.resolve("command.csv");
    command("verify", out, "--against", in, "--min-score", 50, "--report", theirs).exits(1);
    job("verify", out, "--against", in, "--min-score", 50, "--report", report)
        .exits(1)
        .says("a.tri is missing")
        .says("trailer.tri falls short");
    assertEquals(Set.copyOf(Files.readAllLines(theirs)), Set.copyOf(Files.readAllLines(report)));
  }

  @Test
  void anExistingOutputIsRefusedSkippedOrReplaced() throws IOException {
    write(in.resolve("a.png"), png(1));
    write(in.resolve("b.png"), png(2));
    Path old = write(out.resolve("a.tri"), new byte[] {'x'});
    job("encode", in, out, "--report", report).exits(1).says(old + ": already exists; --force");
    job("encode", in, out, "--report", report).exits(1).says(report + ": already exists");
    Files.delete(out.resolve("b.tri"));
    job("encode", in, out, "--skip-existing", "--report", report)
        .exits(0)
        .says("1 file converted, 1 already there");
    assertEquals("x", Files.readString(old));
    assertEquals("failed", Library.report(report).get(in + "/a.png").get("status"));
    assertEquals(
        "skipped", Library.report(folder.resolve("report.2.csv")).get(in + "/a.png").get("status"));
    assertEquals("", job("encode", in, out, "--force", "--quiet").exits(0).text());
    command("encode", in, expected).exits(0);
    assertSameTree(expected, out);
  }

  @Test
  void decodeAndVerifyWorkAlike() throws IOException {
    Path coded = folder.resolve("coded");
    command("encode", Library.mixed(in), coded).exits(1);
    write(coded.resolve("cut.tri"), Library.cut(Files.readAllBytes(coded.resolve("a.tri"))));
    Files.write(coded.resolve("web.tri"), new byte[3], StandardOpenOption.APPEND);
    command("decode", coded, expected, "--format", "jpeg", "--max-size", 32).exits(1);
    job("decode", coded, out, "--format", "jpeg", "--max-size", 32)
        .exits(1)
        .says(coded + "/cut.tri: ");
    assertSameTree(expected, out);
    var before = contents(coded);
    job("verify", coded).exits(1).says("7 files ok, 1 failed").says("web.tri: 3 bytes after");
    assertEquals(before, contents(coded));
  }

  @Test
  void reversibleJpegsComeBackUnderTheirOldNames() throws IOException {
    byte[] jpeg = Library.picture(OutputFormat.JPEG, 64, 1);
    write(in.resolve("a.JPEG"), jpeg);
    write(in.resolve("x/no suffix"), jpeg);
    write(in.resolve("b.png"), png(2));
    Path coded = folder.resolve("coded");
    job("encode", in, coded, "--reversible").exits(0);
    command("encode", in, expected, "--reversible").exits(0);
    assertSameTree(expected, coded);
    job("verify", coded, "--against", in).exits(0).says("3 files ok");
    job("decode", coded, out).exits(0);
    assertSameTree(in, out);
    job("decode", coded, out, "--skip-existing").exits(0).says("3 already there");
  }

  @Test
  void outputsGoBesideTheirSourcesWithTheirStamps() throws IOException {
    Path source = write(in.resolve("x/a.png"), png(1));
    Files.setLastModifiedTime(source, FileTime.fromMillis(1_000_000_000_000L));
    Files.setPosixFilePermissions(source, PosixFilePermissions.fromString("rw-r-----"));
    job("encode", in, "--preserve").exits(0).says("1 file converted;");
    assertEquals(Set.of("x", "x/a.png", "x/a.tri"), contents(in).keySet());
    assertEquals(
        Files.getLastModifiedTime(source), Files.getLastModifiedTime(in.resolve("x/a.tri")));
    assertEquals(
        Files.getPosixFilePermissions(source),
        Files.getPosixFilePermissions(in.resolve("x/a.tri")));
    job("encode", source, out).exits(0);
    assertEquals(Set.of("a.tri"), contents(out).keySet());
  }

  @Test
  void anOutputInheritsTheGroupOfItsOwnFolder() throws IOException {
    write(in.resolve("team/a.png"), png(1));
    Path team = Files.createDirectories(out.resolve("team"));
    assumeTrue(Files.getAttribute(team, "unix:uid").equals(0), "only root may choose any group");
    Files.setAttribute(team, "unix:gid", 4321);
    Files.setAttribute(team, "unix:mode", 02775);
    job("encode", in, out).exits(0);
    assertEquals(4321, Files.getAttribute(team.resolve("a.tri"), "unix:gid"));
  }

  @Test
  void limitsHoldAndNothingLeavesTheFolder() throws IOException {
    write(in.resolve("a.png"), png(1));
    write(in.resolve("x/b.png"), png(2));
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Files.createSymbolicLink(Files.createDirectory(out).resolve("x"), elsewhere);
    job("encode", in, out, "--max-pixels", 100).exits(1).says("--max-pixels raises the limit");
    job("encode", in, out).exits(1).says("leads out of the folder").says("1 file converted");
    assertEquals(Set.of(), contents(elsewhere).keySet());
  }

  @Test
  void wrongPathsAreNamed() throws IOException {
    job("encode", in, out).exits(1).says(in + ": no such file or folder");
    job("encode", "nowhere://host/in", out).exits(1).says("No FileSystem for scheme");
    assertFalse(Files.exists(out));
    Path text = write(in.resolve("a.txt"), new byte[9]);
    job("encode", in, text).exits(1).says("a folder is needed");
    job("encode", in, out).exits(1).says("holds no pictures");
  }

  @Test
  void wrongUsageExitsWithTwo() {
    job().exits(2).says("name a command");
    job("encod", in).exits(2).says("did you mean encode?");
    job("encode", in, out, "-q", 0).exits(2).says("--quality must be 1 to 100");
    job("encode", in, out, "--force", "--skip-existing").exits(2).says("cannot be used together");
    job("encode", in, "").exits(2).says("cannot be empty");
    job("verify", in, "--tasks", 0).exits(2).says("--tasks must be at least 1");
    job("decode", "--help").exits(0).says("--salvage").says("--report");
  }
}
