package dev.trigon.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Overview;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Preview;
import dev.trigon.Trigon;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of which an image needs only the start. */
class OverviewsIT extends ImagePages {
  /** Declares storedWidth(image), the width of the PNG that an image shows, alone or in an SVG. */
  private static final String STORED_WIDTH =
      """
      <script>
      var storedWidth = async (image) => {
        let file = await (await fetch(image.currentSrc)).blob();
        if (file.type !== "image/png") {
          file = await (await fetch((await file.text()).match(/data:[^"]+/)[0])).blob();
        }
        return (await createImageBitmap(file)).width;
      };
      </script>
      """;

  private static byte[] file;
  private static int overviewEnd;

  /** The picture is 2049 pixels wide, its overview 513, and its preview 320. */
  @BeforeAll
  static void encode() throws IOException {
    Picture scene = Pictures.read("scene.png");
    Picture wide = Picture.blank(2049, 201, PixelFormat.RGB8);
    for (int i = 0; i < wide.bytes().length; i++) {
      wide.bytes()[i] =
          scene.bytes()[(i / (3 * 2049) + 150) * 3 * 512 + i % (3 * 2049) % (3 * 512)];
    }
    file = Trigon.encode(wide, Pictures.LOSSY.withPreview(Preview.ALWAYS).withOverviews(true));
    Overview overview = Trigon.info(file, DecodeOptions.DEFAULT).overviews().get(0);
    overviewEnd = (int) (overview.offset() + overview.size());
  }

  private static String page(String width) {
    return STORED_WIDTH
        + SCRIPT
        + "<picture><source type=image/x-trigon srcset=a.tri><img id=a style='width: %s'></picture>"
            .formatted(width);
  }

  private void awaitStored(String image, int width) throws InterruptedException {
    browser.await("await storedWidth(" + image + ").catch(() => 0) === " + width);
  }

  @Test
  void copiesShowAsTheyArriveAndLoadFiresOnce() throws InterruptedException {
    site.put("a.tri", file);
    site.hold("a.tri", overviewEnd);
    open(page("auto"));
    awaitStored("a", 513);
    assertEquals(List.of(), run("return events"));
    site.release("a.tri");
    browser.await("events.length");
    awaitStored("a", 2049);
    assertEquals(List.of("a load"), run("return events"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theDownloadStopsAtAnOverviewUntilTheElementOutgrowsIt(boolean ranges) throws Exception {
    site.servesRanges = ranges;
    site.put("a.tri", file);
    site.hold("a.tri", overviewEnd);
    open(page("500px"));
    browser.await("events.length");
    assertEquals(
        List.of(513L, 2049L, List.of("a load")),
        run("return [await storedWidth(a), a.naturalWidth, events]"));
    assertEquals(1, requestsFor("a.tri"));
    site.release("a.tri");
    run("a.style.width = '600px'");
    awaitStored("a", 2049);
    // Had the first download gone on, there would be no second.
    assertEquals(2, requestsFor("a.tri"));
    assertEquals(ranges ? List.of(overviewEnd) : List.of(), site.ranges);
  }

  @Test
  void aDenseScreenNeedsMoreThanTheElementsWidth() throws InterruptedException {
    site.put("a.tri", file);
    open(page("200px"), 2);
    browser.await("events.length");
    assertEquals(513L, run("return storedWidth(a)"));
  }

  @Test
  void aDownloadMakesWayForTheTablesThatOverviewsNeed() throws InterruptedException {
    StringBuilder images = new StringBuilder();
    for (int i = 0; i < 6; i++) {
      site.put(i + ".tri", file);
      site.hold(i + ".tri", overviewEnd);
      images.append("<img src=" + i + ".tri>");
    }
    open(STORED_WIDTH + SCRIPT + images);
    for (int i = 0; i < 6; i++) {
      awaitStored("document.images[" + i + "]", 513);
    }
    assertTrue(site.requests.contains("lib/rotation/triangles.bin"));
  }

  @Test
  void theFirstPageShowsWithoutTheOthers() throws IOException {
    byte[] pages =
        Pictures.pages(Pictures.lossless(Pictures.flat(3, 3, PixelFormat.GREY8, 99)), file);
    site.put("a.tri", pages);
    site.hold("a.tri", pages.length - file.length);
    open(SCRIPT);
    assertEquals(
        "load " + GREY, run("const a = add('a.tri'); return `${await next(a)} ${colourOf(a)}`"));
  }
}
