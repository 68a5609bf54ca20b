package dev.trigon.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Preview;
import dev.trigon.Trigon;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a plain image element shows, as its page changes it. */
class ImageElementIT extends ImagePages {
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
    String console = run("return errors").toString();
    assertTrue(console.contains("short.tri: the file is cut short"), console);
    assertTrue(console.contains("absent.tri: HTTP status 404"), console);
  }

  @Test
  void theScriptMayComeFromAnotherOrigin() throws Exception {
    try (Site other = new Site()) {
      open("<script type=module src=" + other.url("trigon-img.js") + "></script>");
      assertEquals("load", run("return next(add('red.tri'))"));
      assertTrue(other.requests.contains("lib/decoder.wasm"));
    }
  }

  @Test
  void showsEverySampleUnderAStrictPolicyWithTrustedTypes() throws Exception {
    byte[] file =
        Trigon.encode(
            Pictures.read("scene.png"), Pictures.LOSSY.withEffort(1).withPreview(Preview.ALWAYS));
    site.put("a.tri", file);
    open(
        """
        <meta http-equiv=Content-Security-Policy content="default-src 'self'; img-src 'self' blob:;
          script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'; trusted-types trigon">
        """
            + SCRIPT
            + "<img id=a src=a.tri>");
    browser.await("events.includes('a load')");
    assertEquals(
        List.of("a.tri", Pictures.hash(Trigon.decode(file))),
        run(
            Pictures.HASH_SCRIPT
                + "const samples = pixelsOf(a).filter((_, i) => i % 4 < 3);"
                + "return [a.getAttribute('src'), await hashOf({samples, bits: 8})];"));
  }

  @Test
  void theScriptMayBeLoadedUnderTwoAddresses() throws InterruptedException {
    open(SCRIPT + "<script type=module src=trigon-img.js?v=2></script><img id=a src=red.tri>");
    browser.await("colourOf(a) === '" + RED + "'");
    assertEquals(2, requestsFor("trigon-img.js"));
  }

  @Test
  void settingTheSameAddressTriesAFailedOneAgain() {
    open(SCRIPT);
    assertEquals("error", run("window.a = add('late.tri'); return next(a)"));
    site.put("late.tri", Pictures.lossless(Pictures.flat(3, 3, PixelFormat.GREY8, 99)));
    assertEquals("load " + GREY, run("a.src = a.src; return `${await next(a)} ${colourOf(a)}`"));
  }

  @ParameterizedTest
  @CsvSource({"red.tri, 30x20", "viewer/scene.png, 512x384"})
  void theOldPictureShowsUntilTheNewOneIsReady(String old, String box) throws Exception {
    site.hold("grey.tri", 20);
    open(SCRIPT + "<img id=a src=" + old + ">");
    browser.await("events.includes('a load')");
    Object colour = run("return colourOf(a)");
    run(
        """
        window.boxes = [];
        await new Promise((resolve) => new ResizeObserver(() => resolve(boxes.push(boxOf(a)))).observe(a));
        events.length = 0;
        a.src = "grey.tri";
        """);
    browser.await("a.complete");
    browser.await(() -> requestsFor("grey.tri") > 0, () -> "the request");
    assertEquals(List.of(colour, List.of()), run("return [colourOf(a), events]"));
    site.release("grey.tri");
    browser.await("boxes.includes('9x9') && events.length");
    assertEquals(List.of(List.of(box, "9x9"), List.of("a load")), run("return [boxes, events]"));
  }
}
