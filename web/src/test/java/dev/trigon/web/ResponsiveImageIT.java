package dev.trigon.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.trigon.PixelFormat;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Images with a srcset, and in a picture element. */
class ResponsiveImageIT extends ImagePages {
  private static final String BLACK = "0,0,0,255";
  private static final String FALLBACK =
      "<picture><source type=image/x-trigon srcset=%s><img id=a src=black.jpg></picture>";

  @BeforeEach
  void putFiles() throws IOException {
    site.put("400.tri", Pictures.lossless(Pictures.flat(400, 100, PixelFormat.GREY8, 99)));
    site.put("800,w.tri", Pictures.lossless(Pictures.flat(800, 200, PixelFormat.RGB8, 255, 0, 0)));
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(50, 40, BufferedImage.TYPE_INT_RGB), "jpeg", jpeg);
    site.put("black.jpg", jpeg.toByteArray());
  }

  private void awaitPicture(String colour, String box) throws InterruptedException {
    browser.await("a.complete && colourOf(a) === '" + colour + "' && boxOf(a) === '" + box + "'");
  }

  @Test
  void sizesPickTheCandidateAlsoAfterAResize() throws InterruptedException {
    open(
        SCRIPT
            + "<img id=a srcset='400.tri 400w,800,w.tri 800w'"
            + " sizes='(max-width: 700px) calc(100px + 100px), 720px'>");
    awaitPicture(RED, "720x180");
    assertEquals(0, requestsFor("400.tri"));
    browser.resize(600, 760, 1);
    awaitPicture(GREY, "200x50");
    browser.resize(1280, 760, 1);
    awaitPicture(RED, "720x180");
  }

  @Test
  void automaticSizesFollowTheElement() throws InterruptedException {
    open(
        SCRIPT
            + "<img id=a loading=lazy sizes=auto width=200 height=50"
            + " srcset='400.tri 400w, 800,w.tri 800w'>");
    awaitPicture(GREY, "200x50");
    run("a.style.width = '780px'");
    awaitPicture(RED, "780x50");
  }

  @ParameterizedTest
  @CsvSource({"1, '" + GREY + "'", "2, '" + RED + "'"})
  void theScreensDensityPicksTheCandidate(int density, String colour) throws InterruptedException {
    open(SCRIPT + "<img id=a src=400.tri srcset='800,w.tri 2x'>", density);
    awaitPicture(colour, "400x100");
  }

  @Test
  void thePageMayCopyChangeAndRemoveASrcset() throws InterruptedException {
    open(SCRIPT + "<img id=a src=black.jpg srcset='400.tri 400w' sizes=200px>");
    awaitPicture(GREY, "200x50");
    run("document.body.innerHTML += ''; a.sizes = '100px'");
    awaitPicture(GREY, "100x25");
    run("a.srcset = '800,w.tri 800w'");
    awaitPicture(RED, "100x25");
    run("a.removeAttribute('srcset')");
    awaitPicture(BLACK, "50x40");
    assertEquals("<img id=\"a\" src=\"black.jpg\" sizes=\"100px\">", run("return a.outerHTML"));
  }

  @Test
  void mediaPickTheSourceAlsoAfterAResize() throws InterruptedException {
    open(
        SCRIPT
            + """
            <picture>
              <source type=image/x-unknown srcset=absent.tri>
              <source media="(min-width: 1100px)" srcset=red.tri width=60 height=40>
              <source id=middle media="(min-width: 800px)" srcset=black.jpg>
              <img id=a src=grey.tri>
            </picture>
            """);
    awaitPicture(RED, "60x40");
    browser.resize(900, 760, 1);
    awaitPicture(BLACK, "50x40");
    browser.resize(600, 760, 1);
    awaitPicture(GREY, "9x9");
    run("middle.media = 'all'");
    awaitPicture(BLACK, "50x40");
  }

  @Test
  void aTypedSourceOutranksItsFallbackWithNoErrorAndOneRequest() throws InterruptedException {
    site.put("42", Pictures.lossless(Pictures.flat(5, 5, PixelFormat.GREY8, 99)));
    open(SCRIPT + FALLBACK.formatted("42"));
    awaitPicture(GREY, "5x5");
    assertFalse(((List<?>) run("return events")).contains("a error"));
    assertEquals(1, requestsFor("42"));
  }

  @Test
  void theFallbackShowsWhereTheCodecCannotRun() throws InterruptedException {
    open(
        "<script>WebAssembly.validate = () => false</script>"
            + SCRIPT
            + FALLBACK.formatted("red.tri"));
    awaitPicture(BLACK, "50x40");
    assertEquals(List.of("a load"), run("return events"));
    assertEquals(0, requestsFor("red.tri") + requestsFor("lib/decoder.wasm"));
  }

  @ParameterizedTest
  @CsvSource({
    "absent.tri, img-src 'self' blob:",
    "red.tri, worker-src 'none'",
    "red.tri, img-src 'self'"
  })
  void theFallbackShowsIfTheFileCannot(String file, String policy) throws InterruptedException {
    open("<meta http-equiv=Content-Security-Policy content=\"" + policy + "\">" + SCRIPT);
    browser.run("document.body.innerHTML = args[0]", FALLBACK.formatted("'" + file + " 2x'"));
    browser.await("!document.querySelector('[data-trigon]')");
    awaitPicture(BLACK, "50x40");
    assertFalse(((List<?>) run("return events")).contains("a error"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<picture><source type=image/x-trigon srcset=red.tri><img id=a alt=''></picture>",
        "<picture><source type=image/x-trigon srcset=red.tri><img id=a loading=lazy src=black.jpg></picture>",
        "<img id=a loading=lazy src=red.tri>"
      })
  void theManualsMarkupFetchesOneFileOnce(String markup) throws InterruptedException {
    open(SCRIPT + "<p style='height: 30000px'></p>" + markup);
    run("a.scrollIntoView()");
    awaitPicture(RED, "30x20");
    assertEquals(List.of("a load"), run("return events"));
    assertEquals(List.of(1L, 0L), List.of(requestsFor("red.tri"), requestsFor("black.jpg")));
  }
}
