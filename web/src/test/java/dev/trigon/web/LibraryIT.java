package dev.trigon.web;

import static dev.trigon.web.Browser.CHROMIUM;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.AlphaQuality;
import dev.trigon.DecodeOptions;
import dev.trigon.Density;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Overview;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Preview;
import dev.trigon.Region;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.Tune;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** trigon.js in Chromium, against the JVM. */
class LibraryIT {
  private static final Path CONFORMANCE = Pictures.FOLDER.resolve("conformance");
  private static final String PRELUDE =
      Pictures.HASH_SCRIPT
          + """
          const trigon = await import("/trigon.js");
          const file = await (await fetch("/file.tri", {cache: "no-store"})).blob();
          """;

  private static Site site;

  @BeforeAll
  static void serve() throws IOException {
    site = new Site();
  }

  @BeforeEach
  void openPage() {
    CHROMIUM.stayAt(site.url("blank.html"));
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  private static Object run(byte[] file, String script) {
    site.put("file.tri", file);
    return CHROMIUM.run(PRELUDE + script);
  }

  @Test
  void aProgramWrittenForAnEarlierReleaseStillRuns() throws IOException {
    site.put("earlier.js", Files.readAllBytes(Site.ROOT.resolve("src/api/javascript-1.1.0.js")));
    String script =
        """
        const {check} = await import("/earlier.js");
        const manifest = await (await fetch("/package.json")).json();
        return check(trigon, await import("/trigon-img.js"), manifest).then(() => "kept", (error) => error.stack);
        """;
    assertEquals("kept", run(new byte[1], script));
  }

  static Stream<Arguments> encodings() throws IOException {
    EncodeOptions usual = EncodeOptions.DEFAULT;
    Picture scene = Pictures.read("scene.png");
    Picture part =
        Trigon.decode(
            Pictures.lossless(scene),
            DecodeOptions.DEFAULT.withRegion(new Region(250, 200, 150, 99)));
    Metadata everything =
        Metadata.NONE
            .withCicp(new Metadata.Cicp(1, 8, 0, true))
            .withIccProfile(new byte[] {1, 2})
            .withExif(new byte[] {3})
            .withXmp(new byte[] {4})
            .withIptc(new byte[0])
            .withDensity(new Density(72.5, 300))
            .withTexts(
                List.of(
                    new Metadata.Text("Title", "de", "Titel", "\ufeffGrüße 🔺"),
                    new Metadata.Text("Comment", "")));
    Picture deep = Trigon.decode(Files.readAllBytes(CONFORMANCE.resolve("lossless-rgba16.tri")));
    return Stream.of(
        Arguments.of("{}", scene, usual),
        Arguments.of("{}", Pictures.read("text.png"), usual),
        Arguments.of(
            "{overviews: true, effort: 1}", scene, usual.withOverviews(true).withEffort(1)),
        Arguments.of("{lossless: true}", part, usual.withLossless(true)),
        Arguments.of(
            "{quality: 33.5, effort: 1, preview: 'always'}",
            scene,
            usual.withFineQuality(33.5).withEffort(1).withPreview(Preview.ALWAYS)),
        Arguments.of(
            "{effort: 9, transform: 'mixed', tune: 'psnr'}",
            part,
            usual.withEffort(9).withTransform(Transform.MIXED).withTune(Tune.PSNR)),
        Arguments.of(
            "{alphaQuality: 40, losslessFallback: false}",
            deep,
            Pictures.LOSSY.withAlphaQuality(AlphaQuality.of(40))),
        Arguments.of("{losslessFallback: false}", deep.withMetadata(everything), Pictures.LOSSY));
  }

  @ParameterizedTest(name = "{index} {0}")
  @MethodSource("encodings")
  void encodesToTheJvmsBytesAndDecodesThemToItsSamples(
      String script, Picture picture, EncodeOptions options) throws IOException {
    byte[] expected = Trigon.encode(picture, options);
    assertEquals(
        List.of(Pictures.hash(expected), Pictures.hash(Trigon.decode(expected))),
        run(
            Pictures.lossless(picture),
            "const coded = await trigon.encode(await trigon.decode(file), "
                + script
                + ");"
                + "return [await hashOf({samples: coded, bits: 8}),"
                + " await hashOf(await trigon.decode(coded))];"));
  }

  @Test
  void describesAFileFromItsStartAndDecodesPartsOfIt() throws IOException {
    byte[] file =
        Trigon.encode(
            Pictures.read("scene.png"), Pictures.LOSSY.withEffort(1).withPreview(Preview.ALWAYS));
    DecodeOptions part = DecodeOptions.DEFAULT.withRegion(new Region(9, 8, 70, 60)).withMaxSize(30);
    assertEquals(
        List.of(
            "512 384 3 " + file.length + " false 80 b2 320",
            Pictures.hash(Trigon.decode(file, part)),
            true),
        run(
            file,
            """
            const i = await trigon.info(file.slice(0, -100));
            const heard = [];
            const part = await trigon.decode(file, {
              region: {x: 9, y: 8, width: 70, height: 60},
              maxSize: 30,
              onProgress: (fraction) => heard.push(fraction),
            });
            const facts = [i.width, i.height, i.version, i.size, i.lossless, i.quality, i.transform];
            return [[...facts, i.preview.width].join(" "), await hashOf(part), heard.length > 0];
            """));
  }

  @Test
  void describesAndDecodesEachPage() throws IOException {
    byte[] second =
        Trigon.encode(Pictures.read("scene.png"), Pictures.LOSSY.withEffort(1).withOverviews(true));
    byte[] file =
        Pictures.pages(Pictures.lossless(Pictures.flat(2, 2, PixelFormat.GREY8, 7)), second);
    Overview overview = Trigon.open(file, DecodeOptions.DEFAULT).page(1).info().overviews().get(0);
    assertEquals(
        List.of(
            "2 2 1 " + file.length,
            "2 512 3 " + second.length,
            "128 96 " + overview.offset() + " " + overview.size(),
            Pictures.hash(Trigon.decode(second))),
        run(
            file,
            """
            const facts = [await trigon.info(file), await trigon.info(file, {page: 2})];
            return [
              ...facts.map((i) => [i.pages, i.width, i.version, i.size].join(" ")),
              Object.values(facts[1].overviews[0]).join(" "),
              await hashOf(await trigon.decode(file, {page: 2})),
            ];
            """));
    assertFailsAlike(file, DecodeOptions.DEFAULT.withMaxPages(1), "{maxPages: 1}");
  }

  @Test
  void failsOnBadFilesAsTheJvmDoes() throws IOException {
    byte[] good = Trigon.encode(Pictures.read("diagonals.png"), Pictures.LOSSY.withEffort(1));
    Random random = new Random(1);
    for (int i = 0; i < 12; i++) {
      byte[] bad = Arrays.copyOf(good, i % 3 == 2 ? 1 + random.nextInt(good.length) : good.length);
      bad[Math.min(bad.length - 1, i < 2 ? 4 * i : random.nextInt(bad.length))] ^= 0x40;
      assertFailsAlike(bad, DecodeOptions.DEFAULT, "{}");
    }
    assertFailsAlike(good, DecodeOptions.DEFAULT.withMaxPixels(1000), "{maxPixels: 1000}");
    assertFailsAlike(
        Files.readAllBytes(CONFORMANCE.resolve("b2-three-tiles.tri")),
        DecodeOptions.DEFAULT.withMaxTiles(2),
        "{maxTiles: 2}");
    assertFailsAlike(
        Files.readAllBytes(CONFORMANCE.resolve("all-chunks.tri")),
        DecodeOptions.DEFAULT.withMaxMetadataBytes(9),
        "{maxMetadataBytes: 9}");
    // Only once it is inflated is this metadata over the limit.
    assertFailsAlike(
        Files.readAllBytes(CONFORMANCE.resolve("jpeg-photo-edited.tri")),
        DecodeOptions.DEFAULT.withMaxMetadataBytes(900),
        "{maxMetadataBytes: 900}");
  }

  private static void assertFailsAlike(byte[] file, DecodeOptions options, String script) {
    TrigonException expected =
        assertThrows(TrigonException.class, () -> Trigon.decode(file, options));
    assertEquals(
        List.of(true, expected.reason().name(), expected.offset(), expected.getMessage()),
        run(
            file,
            "const e = await trigon.decode(file, "
                + script
                + ").catch((e) => e);"
                + "return [e instanceof trigon.TrigonError, e.reason, e.offset, e.message];"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          decode("a.tri")                                 | TypeError: the file must be bytes
          decode(file, {page: 2})                         | RangeError: page must be 1 to 1, not 2
          decode(file, {maxSize: 0})                      | RangeError: maxSize must be
          decode(file, {maxSize: 1.5})                    | RangeError: maxSize must be a whole
          decode(file, {onProgress() {throw Error("no")}}) | Error: no
          encode(picture, {quality: "80"})                | TypeError: options.quality cannot be
          encode(picture, {quality: 101})                 | RangeError: quality must be 0 to 100
          encode(picture, {transform: "b3"})              | RangeError: transform must be one of b2,
          encode({...picture, width: 3})                  | RangeError: 3x2 GREY8 needs 6 samples
          encode({...picture, bits: 16})                  | TypeError: samples must be
          """)
  void namesAWrongArgumentAndGoesOnWorking(String call, String message) {
    String outcome =
        (String)
            run(
                Pictures.lossless(Pictures.flat(2, 2, PixelFormat.GREY8, 7)),
                "const picture = await trigon.decode(file);"
                    + "const e = await trigon."
                    + call
                    + ".catch((e) => e);"
                    + "return `${e} ${(await trigon.decode(file)).samples}`;");
    assertTrue(outcome.startsWith(message) && outcome.endsWith(" 7,7,7,7"), outcome);
  }

  @Test
  void loadsTheEncoderOnlyWhenItIsCalled() throws IOException {
    try (Site fresh = new Site()) {
      fresh.put("file.tri", Pictures.lossless(Pictures.flat(2, 2, PixelFormat.GREY8, 7)));
      CHROMIUM.open(fresh.url("blank.html"));
      CHROMIUM.run(PRELUDE + "await trigon.decode(file);");
      assertFalse(fresh.requests.contains("lib/encoder.wasm"));
      assertEquals(
          2L,
          CHROMIUM.run(
              PRELUDE
                  + "const {channels} = await trigon.info(await trigon.encode(new ImageData(9, 9)));"
                  + "return channels;"));
      assertTrue(fresh.requests.contains("lib/encoder.wasm"));
    }
  }
}
