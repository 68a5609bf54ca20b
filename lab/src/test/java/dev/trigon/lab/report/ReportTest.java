package dev.trigon.lab.report;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.archives.Inputs;
import dev.trigon.lab.Fixtures;
import dev.trigon.lab.coders.TrigonCoder;
import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.curves.Bootstrap;
import dev.trigon.lab.rd.CloseUp;
import dev.trigon.lab.rd.Corpus;
import dev.trigon.lab.rd.ExperimentDesign;
import dev.trigon.lab.rd.Journal;
import dev.trigon.lab.rd.Results;
import dev.trigon.lab.rd.Sweep;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class ReportTest {
  private static final String AWKWARD = "=1+1,\"<i id=x>&amp;_#$%^~{\\par--é";

  /** Runs in the browser: moves a slider, picks the original, and reports what it sees. */
  private static String probe(int width) {
    return """
    <iframe src="index.html" style="width:%dpx;height:800px" onload="
      const page = this.contentDocument;
      const crop = [...page.querySelectorAll('.crop')].find(c => c.textContent.includes('96'));
      const over = crop.querySelector('.over'), before = over.src;
      crop.querySelector('input').value = 20;
      crop.querySelectorAll('select')[1].selectedIndex = 0;
      crop.dispatchEvent(new Event('input'));
      document.title = JSON.stringify({
        overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
        charts: page.querySelectorAll('svg').length,
        broken: [...page.querySelectorAll('.takes img, .map img')].filter(i => !i.naturalWidth).length,
        fetched: this.contentWindow.performance.getEntriesByType('resource').length,
        injected: page.querySelectorAll('i').length,
        clip: this.contentWindow.getComputedStyle(over).clipPath,
        swapped: before != over.src &amp;&amp; over.src == crop.querySelector('.takes img').src});
    "></iframe>
    """
        .formatted(width);
  }

  private static final Bootstrap BOOTSTRAP = new Bootstrap(1);

  @TempDir static Path folder;
  private static Results results;
  private static Map<String, String> files;

  @BeforeAll
  static void runAnExperiment() throws IOException {
    Path pictures = Files.createDirectory(folder.resolve("pictures"));
    Files.write(
        pictures.resolve(AWKWARD + ".png"),
        Fixtures.write(Fixtures.scene(120, 80, PixelFormat.RGB8, 1), "png"));
    Files.write(
        pictures.resolve("dot.png"), Fixtures.write(Picture.blank(1, 1, PixelFormat.RGB8), "png"));
    Files.writeString(pictures.resolve("<i>.txt"), "words");
    List<Variant> variants = new ArrayList<>();
    for (String spec : List.of("<i>=b2", "dct", "[poor]=jpeg,levels=1+2")) {
      variants.add(
          Variant.parse(spec, TrigonCoder.FULL, List.of(30.0, 60.0, 90.0), Fixtures::read));
    }
    Corpus corpus =
        new Corpus(
            List.of(pictures),
            new Inputs(1 << 20),
            Fixtures::read,
            path -> false,
            Throwable::getMessage);
    try (Journal journal = new Journal(folder)) {
      results =
          Sweep.run(ExperimentDesign.of(variants, null, false), corpus, journal, 0, Monitor.NONE);
    }
    files =
        Report.files(
            results,
            CloseUp.of(results, corpus, 0, Monitor.NONE, Assertions::fail),
            BOOTSTRAP,
            List.of("trigon", "rd"));
  }

  @Test
  void namesStayTextInTheCsv() throws IOException {
    List<CSVRecord> rows =
        CSVFormat.RFC4180.parse(new StringReader(files.get("points.csv"))).getRecords();
    assertEquals(
        "codec,image,width,height,level,bytes,bpp,psnr,ssim,ms_ssim,ssimulacra2,encode_ms,decode_ms,butteraugli,psnr_luma,psnr_chroma",
        String.join(",", rows.get(0)));
    assertEquals(1 + 2 * 8, rows.size());
    assertEquals(
        List.of("<i>", "'" + AWKWARD, "120", "80", "30"), rows.get(1).toList().subList(0, 5));
  }

  @Test
  void curvesThatDoNotOverlapAreReportedAsSuch() {
    JsonObject summary = JsonParser.parseString(files.get("summary.json")).getAsJsonObject();
    assertEquals(
        Set.of(
            "version",
            "format_version",
            "command",
            "alpha",
            "seed",
            "anchor",
            "ranges",
            "images",
            "variants",
            "skipped",
            "notices"),
        summary.keySet());
    JsonObject triangles = summary.getAsJsonArray("variants").get(0).getAsJsonObject();
    JsonObject poor = summary.getAsJsonArray("variants").get(2).getAsJsonObject();
    assertEquals(1, triangles.getAsJsonObject("bd_images").get("psnr").getAsInt());
    assertTrue(triangles.getAsJsonObject("bd_rate").get("psnr").isJsonPrimitive());
    assertTrue(poor.getAsJsonObject("bd_rate").get("psnr").isJsonNull());
    List<String> lines = new Tables(results, BOOTSTRAP).lines();
    assertTrue(lines.get(lines.size() - 2).contains("(1 of 2)"));
    assertTrue(lines.getLast().matches(" +.poor. +no overlap.*"));
  }

  @Test
  void everyChartIsWellFormedAndFinite() throws Exception {
    assertEquals(
        Report.FILE_NAMES.stream().filter(name -> !name.contains("butteraugli")).collect(toSet()),
        files.keySet());
    for (String name : files.keySet().stream().filter(each -> each.endsWith(".svg")).toList()) {
      InputSource svg = new InputSource(new StringReader(files.get(name)));
      assertEquals(
          0,
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(svg)
              .getElementsByTagName("i")
              .getLength());
      assertFalse(files.get(name).contains("NaN") || files.get(name).contains("Infinity"), name);
    }
  }

  @Test
  void numbersBecomeLatexAndNamesStayText() {
    Table table = new Table("A\ntitle", 1, List.of("Name", "Rate"));
    table.add(List.of("[a_b--1]\\x{}%", "-1.5 %"));
    table.add(List.of("  -0.0", "-0.0 to +0.05"));
    assertEquals(
        """
        % A?title
        % Needs \\usepackage{booktabs}
        \\begin{tabular}{lr}
        \\toprule
        Name & Rate \\\\
        \\midrule
        {[}a\\_b-{}-1{]}\\textbackslash{}x\\{\\}\\% & $-$1.5\\,\\% \\\\
        \\quad -0.0 & 0.0 to $+$0.05 \\\\
        \\bottomrule
        \\end{tabular}
        """,
        Latex.of(table));
  }

  @Test
  @Tag("slow")
  void everyTableAndCurveCompiles(@TempDir Path paper) throws Exception {
    Fixtures.assumePrograms("pdflatex", "kpsewhich");
    assumeTrue(
        new ProcessBuilder("kpsewhich", "pgfplots.sty", "booktabs.sty").start().waitFor() == 0);
    StringBuilder text =
        new StringBuilder(
            "\\documentclass{article}\\usepackage{booktabs,pgfplots}\\begin{document}\n");
    files.forEach(
        (name, content) -> text.append(name.endsWith(".tex") ? content + "\\newpage\n" : ""));
    Path source = Files.writeString(paper.resolve("paper.tex"), text + "\\end{document}\n");
    String log =
        Fixtures.run("pdflatex", "-interaction=nonstopmode", "-output-directory", paper, source);
    assertTrue(log.replace("\n", "").contains("(13 pages"), log);
  }

  @ParameterizedTest
  @ValueSource(ints = {360, 1280})
  void thePageWorksInABrowser(int width, @TempDir Path profile) throws Exception {
    Fixtures.assumePrograms("chromium");
    Files.writeString(folder.resolve("index.html"), files.get("index.html"));
    Path probe = Files.writeString(folder.resolve("probe.html"), probe(width));
    String dom =
        Fixtures.run(
            "chromium",
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-background-networking",
            "--disable-component-update",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--allow-file-access-from-files",
            "--user-data-dir=" + profile,
            "--dump-dom",
            probe.toUri());
    Matcher title = Pattern.compile("<title>(.*)</title>").matcher(dom);
    assertTrue(title.find(), dom);
    assertEquals(
        JsonParser.parseString(
            "{overflow: 0, charts: 10, broken: 0, fetched: 0, injected: 0, clip: 'inset(0px 0px 0px 20%)', swapped: true}"),
        JsonParser.parseString(title.group(1)));
  }
}
