package dev.trigon.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Preview;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.print.PrintOptions;

/** What a page fetches, in which order, and what it shows meanwhile. */
class ImageLoadingIT extends ImagePages {
  private static final EncodeOptions WITH_PREVIEW = Pictures.LOSSY.withPreview(Preview.ALWAYS);

  private static String images(int count, String markup) {
    return IntStream.range(0, count)
        .mapToObj(i -> markup.replace("#", String.valueOf(i)))
        .collect(Collectors.joining());
  }

  /** Returns the names of the modules and tables that were asked for, as often as they were. */
  private List<String> assets() {
    return site.requests.stream()
        .filter(path -> path.matches("lib/.*\\.(wasm|bin)"))
        .map(path -> path.substring(path.lastIndexOf('/') + 1))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1, without, 150000", "5, with, 450000"})
  void aPageLoadsLittle(int effort, String rotations, int most) throws Exception {
    site.put(
        "a.tri",
        Trigon.encode(
            Pictures.read("scene.png"),
            WITH_PREVIEW.withEffort(effort).withTransform(Transform.MIXED)));
    open(SCRIPT + images(4, "<img src=a.tri?#>"));
    browser.await("events.filter((event) => event.endsWith('load')).length === 4");
    int total = 0;
    for (String path : site.requests.stream().distinct().toList()) {
      if (Files.exists(Site.FOLDER.resolve(path))) {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
          Files.copy(Site.FOLDER.resolve(path), out);
        }
        total += zipped.size();
      }
    }
    System.out.printf(
        "A page loads %d bytes, gzipped, for a file %s rotations.%n", total, rotations);
    assertTrue(total <= most, total + " bytes");
    assertTrue(assets().contains("decoder.wasm"));
    assertEquals(assets().stream().distinct().toList(), assets());
  }

  @ParameterizedTest
  @CsvSource({
    "lossless-rgb8.tri, decoder.wasm",
    "v2-b2-rgb8.tri, decoder.wasm initial-probabilities.bin",
    "jpeg-photo-edited.tri, decoder-jpeg.wasm decoder.wasm jpeg-model.bin",
    "b2-rgb8.tri, decoder-v1.wasm decoder.wasm initial-probabilities.bin"
  })
  void aFileOfAnotherKindLoadsOnlyItsOwnParts(String name, String parts) throws IOException {
    site.put(name, Files.readAllBytes(Pictures.FOLDER.resolve("conformance/" + name)));
    open(SCRIPT);
    assertEquals("load", run("return next(add('" + name + "'))"));
    assertEquals(parts, String.join(" ", assets()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "src=a.tri",
        "src=a.tri style='width: 1200px'",
        "srcset='a.tri 1000w' sizes=900px"
      })
  void thePreviewShowsFirstAndInThePicturesExactBox(String attributes) throws Exception {
    // The preview's height is rounded from 33.6.
    Picture picture = Pictures.flat(1000, 105, PixelFormat.GREY8, 99);
    byte[] file = Trigon.encode(picture, WITH_PREVIEW.withEffort(1));
    site.put("a.tri", file);
    site.hold("a.tri", file.length - 1);
    open("<meta http-equiv=Content-Security-Policy content=\"img-src 'self' blob:\">" + SCRIPT);
    run("document.body.innerHTML = `<img id=a " + attributes + ">`");
    browser.await("a.complete && colourOf(a).endsWith(',255')");
    assertEquals(List.of(), run("return events"));
    run(
        """
        window.boxes = [];
        await new Promise((resolve) => new ResizeObserver(() => resolve(boxes.push(boxOf(a)))).observe(a));
        """);
    site.release("a.tri");
    browser.await("events.length");
    assertEquals(List.of("a load"), run("return events"));
    assertEquals(run("return [boxOf(a)]"), run("return boxes"));
  }

  @Test
  void sixPicturesThatHoldEveryConnectionAllShowTheirPreviews() throws Exception {
    byte[] file = Trigon.encode(Pictures.read("scene.png"), WITH_PREVIEW);
    for (int i = 0; i < 6; i++) {
      site.put(i + ".tri", file);
      site.hold(i + ".tri", file.length - 1);
    }
    open(SCRIPT + images(6, "<img src=#.tri>"));
    browser.await("[...document.images].every((image) => image.naturalWidth === 512)");
  }

  @Test
  void aPreviewDoesNotWaitForTheRotations() throws Exception {
    site.put("a.tri", Trigon.encode(Pictures.read("scene.png"), WITH_PREVIEW));
    site.hold("lib/rotation/triangles.bin", 0);
    open(SCRIPT + "<img id=a src=a.tri>");
    browser.await("a.naturalWidth === 512");
  }

  @Test
  void aSilentServerDelaysNoOtherPicture() throws InterruptedException {
    site.hold("grey.tri", 0);
    open(SCRIPT + "<picture><source type=image/x-trigon srcset=grey.tri><img></picture>");
    browser.await(() -> requestsFor("grey.tri") > 0, () -> "the request");
    assertEquals("load", run("return next(add('red.tri'))"));
  }

  @Test
  void aSmallPictureDoesNotWaitBehindLargeOnes() throws Exception {
    Picture scene = Pictures.read("scene.png");
    Picture large = Picture.blank(512, 2048, scene.format());
    System.arraycopy(scene.bytes(), 0, large.bytes(), 0, scene.bytes().length);
    site.put("large.tri", Trigon.encode(large, Pictures.LOSSY.withTransform(Transform.MIXED)));
    // Each large decode stops at its first rotated square, and keeps its worker.
    site.hold("lib/rotation/squares.bin", 0);
    open(SCRIPT + images(4, "<img src=large.tri?#>"));
    browser.await(() -> assets().contains("squares.bin"), () -> "a large decode");
    assertEquals("load", run("return next(add('red.tri'))"));
    site.release("lib/rotation/squares.bin");
    browser.await("[...document.images].every((image) => image.naturalWidth > 0)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"b.scrollIntoView()", "b.loading = 'eager'"})
  void aLazyImageWaitsUntilItIsWanted(String action) throws InterruptedException {
    open(
        SCRIPT
            + "<img id=a src=grey.tri><p style='height: 30000px'></p><img id=b loading=lazy src=red.tri>");
    browser.await("a.naturalWidth === 9");
    assertEquals(0, requestsFor("red.tri"));
    run(action);
    browser.await("b.naturalWidth === 30");
  }

  @Test
  void aPictureOnItsWayKeepsTheBoxThatItsAttributesGive() throws InterruptedException {
    site.hold("red.tri", 0);
    open(SCRIPT);
    run(
        "document.body.innerHTML = `<img id=a src=red.tri width=30 height=20 style='width: 300px; height: auto'>`");
    browser.await("a.complete && a.currentSrc.startsWith('blob:')");
    assertEquals("300x200", run("return boxOf(a)"));
  }

  @Test
  void printingLoadsALazyGallery() throws InterruptedException {
    for (int i = 0; i < 40; i++) {
      site.put(i + ".tri", Pictures.lossless(Pictures.flat(30, 20, PixelFormat.RGB8, i, 9, 200)));
    }
    open(SCRIPT + images(40, "<p><img loading=lazy src=#.tri width=600 height=400>"));
    browser.await("document.images[0].naturalWidth === 30");
    assertEquals(0, requestsFor("39.tri"));
    long start = System.nanoTime();
    int printed = picturesInPrint();
    // Chromium waits for the pictures, but only for two seconds. Firefox does not wait.
    boolean hasWaitedInVain = System.nanoTime() - start >= 2_000_000_000L;
    assertTrue(
        printed == 40 || hasWaitedInVain || browser == Browser.FIREFOX, printed + " printed");
    browser.await("[...document.images].every((image) => image.naturalWidth === 30)");
    assertEquals(40, picturesInPrint());
  }

  private int picturesInPrint() {
    byte[] pdf =
        Base64.getDecoder().decode(browser.driver().print(new PrintOptions()).getContent());
    return new String(pdf, ISO_8859_1).split("/Subtype ?/Image", -1).length - 1;
  }
}
