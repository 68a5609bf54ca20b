package dev.trigon.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Preview;
import dev.trigon.Trigon;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** trigon-img.js on pages of its own. */
class ImageElementIT {
  private static final String SCRIPT = "<script type=module src=trigon-img.js></script>";
  private static final String TOOLS =
      """
      const next = (image) => new Promise((resolve) => {
        image.onload = image.onerror = (event) => resolve(event.type);
      });
      const add = (src) => document.body.appendChild(Object.assign(new Image(), {src}));
      const pixelsOf = (image) => {
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        return context.getImageData(0, 0, image.width, image.height).data;
      };
      const colourOf = (image) => pixelsOf(image).slice(0, 4).join();
      """;

  private Site site;

  @BeforeEach
  void serve() throws IOException {
    site = new Site();
    site.put("red.tri", Pictures.lossless(Pictures.flat(30, 20, PixelFormat.RGB8, 255, 0, 0)));
    site.put("grey.tri", Pictures.lossless(Pictures.flat(9, 9, PixelFormat.GREY8, 99)));
  }

  @AfterEach
  void stop() {
    site.close();
  }

  private void open(String body) {
    site.put("page.html", ("<!doctype html><body>" + body).getBytes(UTF_8));
    Browser.open(site.url("page.html"));
  }

  private static Object run(String script) {
    return Browser.run(TOOLS + script);
  }

  @Test
  void showsAFileWithoutRotationsExactlyAfterLoadingAtMost150Kilobytes() throws Exception {
    byte[] file = Trigon.encode(Pictures.read("scene.png"), Pictures.LOSSY.withEffort(1));
    site.put("a.tri", file);
    open(
        "<meta http-equiv=Content-Security-Policy content=\"script-src 'self' 'wasm-unsafe-eval'\">"
            + SCRIPT
            + "<img id=a src=a.tri>");
    Browser.await("a.complete && a.naturalWidth === 512");
    assertEquals(
        List.of("a.tri", Pictures.hash(Trigon.decode(file))),
        run(
            Pictures.HASH_SCRIPT
                + "const samples = pixelsOf(a).filter((_, i) => i % 4 < 3);"
                + "return [a.getAttribute('src'), await hashOf({samples, bits: 8})];"));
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
    System.out.println(
        "A page loads " + total + " bytes, gzipped, to show a file without rotations.");
    assertTrue(site.requests.contains("lib/decoder.wasm"), site.requests::toString);
    assertFalse(site.requests.contains("lib/decoder-v1.wasm"));
    assertFalse(site.requests.contains("lib/rotation/triangles.bin"));
    assertTrue(total <= 150_000, total + " bytes");
  }

  @Test
  void followsImagesThatAreAddedChangedCopiedAndMoved() {
    open(SCRIPT);
    assertEquals(
        List.of(
            "load 255,0,0,255",
            "load 99,99,99,255",
            "load 99,99,99,255",
            "load 9",
            "load 512 false"),
        run(
            """
            const seen = [];
            const image = add("red.tri?size=large");
            seen.push(`${await next(image)} ${colourOf(image)}`);
            image.src = "red.tri";
            await Promise.resolve();
            image.src = "grey.tri";
            seen.push(`${await next(image)} ${colourOf(image)}`);
            const copy = document.body.appendChild(image.cloneNode());
            image.remove();
            seen.push(`${await next(copy)} ${colourOf(copy)}`);
            const root = document.body.appendChild(document.createElement("p")).attachShadow({mode: "open"});
            (await import("/trigon-img.js")).watch(root);
            root.append(image);
            seen.push(`${await next(image)} ${image.width}`);
            image.src = "viewer/scene.png";
            seen.push(`${await next(image)} ${image.width} ${image.hasAttribute("srcset")}`);
            return seen;
            """));
  }

  @Test
  void showsAlphaSixteenBitsAProfileAndVersion1() throws IOException {
    Picture half = Pictures.flat(4, 4, PixelFormat.RGB8, 128, 128, 128);
    byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    site.put("alpha.tri", Pictures.lossless(Pictures.flat(4, 4, PixelFormat.GREY_ALPHA8, 255, 51)));
    site.put(
        "deep.tri",
        Pictures.lossless(Pictures.flat(4, 4, PixelFormat.RGB16, 0x1010, 0xF0F0, 0xFF)));
    site.put(
        "profile.tri", Pictures.lossless(half.withMetadata(Metadata.NONE.withIccProfile(linear))));
    site.put(
        "cicp.tri",
        Pictures.lossless(
            half.withMetadata(Metadata.NONE.withCicp(new Metadata.Cicp(1, 8, 0, true)))));
    byte[] old = Files.readAllBytes(Pictures.FOLDER.resolve("conformance/dct-grey8.tri"));
    site.put("old.tri", old);
    int first = Trigon.decode(old).sample(0, 0, 0);
    open(SCRIPT);
    List<?> colours =
        (List<?>)
            run(
                """
                return Promise.all(["alpha", "deep", "profile", "cicp", "old"].map(async (name) => {
                  const image = add(`${name}.tri`);
                  await next(image);
                  return Array.from(pixelsOf(image).slice(0, 4));
                }));
                """);
    // Half of the light is 188 in sRGB.
    int[][] expected = {
      {255, 255, 255, 51},
      {16, 240, 1, 255},
      {188, 188, 188, 255},
      {188, 188, 188, 255},
      {first, first, first, 255}
    };
    for (int i = 0; i < expected.length; i++) {
      for (int c = 0; c < 4; c++) {
        long shown = (Long) ((List<?>) colours.get(i)).get(c);
        assertTrue(Math.abs(shown - expected[i][c]) <= 1, colours::toString);
      }
    }
  }

  @Test
  void showsThePreviewAtFullSizeBeforeTheFileHasArrived() throws Exception {
    site.put(
        "a.tri",
        Trigon.encode(
            Pictures.read("scene.png"),
            Pictures.LOSSY.withQuality(95).withEffort(1).withPreview(Preview.ALWAYS)));
    CompletableFuture<Void> rest = site.hold("a.tri");
    open(SCRIPT);
    run("window.events = []; window.a = add('a.tri'); next(a).then((type) => events.push(type));");
    Browser.await("a.complete && a.width === 512");
    String stored =
        "return (await createImageBitmap(await (await fetch(a.currentSrc)).blob())).width";
    assertEquals(320L, run(stored));
    assertEquals(List.of(), run("return events"));
    rest.complete(null);
    Browser.await("events.length > 0");
    assertEquals(512L, run(stored));
    assertEquals(List.of("load"), run("return events"));
  }

  @Test
  void aBadFileLeavesTheAltTextAnErrorEventAndTheReason() throws IOException {
    byte[] file = Pictures.lossless(Pictures.read("text.png"));
    site.put("short.tri", Arrays.copyOf(file, file.length - 9));
    open(SCRIPT);
    assertEquals(
        List.of("error", true, "error", "load"),
        run(
            """
            const image = add("short.tri");
            image.alt = "Words that take more room than an icon does";
            const seen = [await next(image), image.naturalWidth === 0 && image.offsetWidth > 150];
            seen.push(await next(add("absent.tri")));
            image.src = "red.tri";
            return [...seen, await next(image)];
            """));
    String console = Browser.console();
    assertTrue(console.contains("short.tri: the file is cut short"), console);
    assertTrue(console.contains("absent.tri: HTTP status 404"), console);
  }

  @Test
  void aLazyImageWaitsUntilItIsNear() throws InterruptedException {
    open(
        SCRIPT
            + "<img id=a src=grey.tri><p style='height: 30000px'></p>"
            + "<img id=b loading=lazy src=red.tri>");
    Browser.await("a.naturalWidth === 9");
    assertFalse(site.requests.contains("red.tri"));
    run("b.scrollIntoView()");
    Browser.await("b.naturalWidth === 30");
  }

  @Test
  void theScriptMayComeFromAnotherOrigin() throws Exception {
    try (Site other = new Site()) {
      open("<script type=module src=" + other.url("trigon-img.js") + "></script>");
      assertEquals("load", run("return next(add('red.tri'))"));
      assertTrue(other.requests.contains("lib/decoder.wasm"));
    }
  }
}
