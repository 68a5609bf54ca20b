package dev.trigon.web;

import static dev.trigon.web.Browser.CHROMIUM;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.AlphaQuality;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.imageio.BufferedImages;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** Drives the page as a user would. */
class ViewerIT extends ViewerPages {
  private static final String MARKUP = "<img src=x onerror=alert(1)>&amp;";

  @Test
  void encodesItsOwnPictureAsTheJvmDoesAndComparesIt() throws Exception {
    CHROMIUM.open(site.url("index.html"));
    awaitText("#right-caption", "Triangles");
    screenshot("playground");
    assertTrue(text("#left-caption").startsWith("Source"));
    assertTrue(text("#about").startsWith("Trigon is an image format"));
    assertTrue(text("#comparison").contains("discrete cosine transform"));

    find("#quality").sendKeys(Keys.PAGE_DOWN, Keys.PAGE_DOWN, Keys.ARROW_LEFT);
    int quality = Integer.parseInt(text("#quality-value"));
    assertTrue(quality < 70);
    awaitText("#facts", "quality " + quality);
    byte[] file = Files.readAllBytes(download("#download", "scene.tri"));
    assertArrayEquals(
        Trigon.encode(Pictures.read("scene.png"), Pictures.LOSSY.withQuality(quality)), file);

    find("#with-dct").click();
    awaitText("#left-caption", "DCT blocks");
    double kilobytes = Double.parseDouble(text("#left-caption").replaceAll("[^0-9.]", ""));
    assertEquals(file.length / 1000.0, kilobytes, 0.05 + 0.02 * kilobytes);
    assertEquals("", text("#inequality"));
    find("#mesh").click();
    awaitText("#mesh-note", "squares");
    assertTrue(text("#mesh-note").contains("triangles, against"));
    screenshot("mesh");

    new Actions(CHROMIUM.driver()).dragAndDropBy(find("#divider"), -240, 0).perform();
    assertEquals("25", find("#divider").getDomAttribute("aria-valuenow"));
    press(Keys.ARROW_RIGHT);
    assertTrue(find("#left").getCssValue("clip-path").contains("70%"));

    find("#lossless").click();
    awaitText("#mesh-note", "no mesh");
    assertEquals(
        Pictures.hash(Pictures.read("scene.png")),
        Pictures.hash(read(download("#save", "scene-trigon.png"))));
    drop("text.png", Files.readAllBytes(Pictures.FOLDER.resolve("text.png")));
    awaitText("#facts", "384 × 256");
    assertEquals("50", find("#divider").getDomAttribute("aria-valuenow"));
    assertEquals("", CHROMIUM.console());
    for (String path : site.requests) {
      assertTrue(Files.isRegularFile(Site.FOLDER.resolve(path)), path);
    }
  }

  private static Picture read(Path png) throws IOException {
    return BufferedImages.toPicture(ImageIO.read(png.toFile()));
  }

  @Test
  void showsPickedFilesWithZoomPanMeshAndFactsThatStayText() throws Exception {
    Metadata metadata = Metadata.NONE.withTexts(List.of(new Metadata.Text("<b>Title", MARKUP)));
    byte[] file =
        Trigon.encode(Pictures.read("diagonals.png").withMetadata(metadata), Pictures.LOSSY);
    Path first = Files.write(folder.resolve("first.tri"), file);
    Path deep = Pictures.FOLDER.resolve("conformance/lossless-rgba16.tri");
    CHROMIUM.open(site.url("index.html"));
    awaitName("scene.png");
    find("#picker").sendKeys(first + "\n" + deep.toRealPath());
    awaitText("#facts", "384 × 256");
    assertTrue(text("#facts").contains("<b>Title\n" + MARKUP), text("#facts"));
    assertFalse(find("#divider").isDisplayed());

    press("1");
    assertEquals(384, picture("width"));
    press("+++++++");
    new Actions(CHROMIUM.driver()).click(find("#zoom-out")).perform();
    assertEquals("800%", text("#zoom-level"));
    double left = picture("left");
    press(Keys.ARROW_RIGHT);
    assertEquals(left - 80, picture("left"), 0.1);
    new Actions(CHROMIUM.driver()).dragAndDropBy(find("#stage"), 50, 0).perform();
    assertEquals(left - 30, picture("left"), 0.1);
    press("m");
    awaitText("#mesh-note", "triangles");
    assertEquals(
        true,
        CHROMIUM.run(
            "return document.querySelector('#right canvas').getContext('2d')"
                + ".getImageData(0, 0, 600, 600).data.some((value) => value > 0)"));
    screenshot("file");
    Path saved = download("#save", "first.png");
    assertEquals(Pictures.hash(Trigon.decode(file)), Pictures.hash(read(saved)));
    assertTrue(Files.readString(saved, StandardCharsets.ISO_8859_1).contains(MARKUP));

    press(Keys.PAGE_DOWN);
    awaitText("#facts", "RGBA, 16 bits");
    assertEquals(
        Pictures.hash(Trigon.decode(Files.readAllBytes(deep))),
        Pictures.hash(read(download("#save", "lossless-rgba16.png"))));

    drop(MARKUP + ".tri", Arrays.copyOf(file, file.length / 2));
    awaitText("#problem", "Cannot show " + MARKUP + ".tri: the file is cut short");
    assertEquals(MARKUP + ".tri", text("#name"));
    screenshot("problem");
    drop("notes.txt", new byte[] {'h', 'i'});
    awaitText("#problem", "not a Trigon file, nor a picture");
    assertEquals("", CHROMIUM.console());
  }

  @Test
  void encodesADroppedPictureAtAPhonesWidth() throws Exception {
    CHROMIUM.open(site.url("index.html"), 360, 740, 2);
    awaitName("scene.png");
    drop("zoneplate.png", Files.readAllBytes(Pictures.FOLDER.resolve("zoneplate.png")));
    awaitText("#facts", "256 × 256");
    screenshot("phone");
    assertEquals(
        List.of(),
        CHROMIUM.run(
            """
            const box = (element) => element.getBoundingClientRect();
            const low = [...document.querySelectorAll("button, select")].filter((e) => e.offsetParent && box(e).height < 44);
            const crossed = [...document.querySelectorAll(".caption")].filter((e) => box(e).bottom > box(divider).top);
            return [...low, ...crossed].map(({id}) => id);
            """));
    assertEquals(
        true,
        CHROMIUM.run("const e = document.documentElement; return e.scrollWidth <= e.clientWidth"));
    assertTrue(picture("left") >= 0 && picture("right") <= 360 && picture("width") > 300);
    assertEquals(
        256, Trigon.decode(Files.readAllBytes(download("#download", "zoneplate.tri"))).width());
  }

  @Test
  void saysSoWhenNoDctFileHasTheSameSize() throws Exception {
    openViewer();
    drop("zoneplate.png", Files.readAllBytes(Pictures.FOLDER.resolve("zoneplate.png")));
    awaitText("#facts", "256 × 256");
    find("#quality").sendKeys(Keys.END);
    find("#with-dct").click();
    awaitText("#inequality", "The sizes are not equal");
    screenshot("unequal");
  }

  private void pickTwoFiles() throws Exception {
    Picture soft = Pictures.flat(40, 40, PixelFormat.GREY_ALPHA8, 9, 99);
    byte[] file = Trigon.encode(soft, Pictures.LOSSY.withAlphaQuality(AlphaQuality.of(50)));
    Path first = Files.write(folder.resolve("first.tri"), file);
    Path second = Files.write(folder.resolve("second.tri"), Pictures.lossless(soft));
    find("#picker").sendKeys(first + "\n" + second);
    awaitText("#facts", "40 × 40");
  }

  @Test
  void savesASecondPngWhileTheFirstIsUnderWay() throws Exception {
    openViewer();
    pickTwoFiles();
    // This keeps back the jobs that save, until both are asked for.
    CHROMIUM.run(
        """
        const post = Worker.prototype.postMessage;
        window.saves = [];
        Worker.prototype.postMessage = function (message) {
          message.job === "save" ? saves.push(() => post.call(this, message)) : post.call(this, message);
        };
        """);
    press("s");
    press(Keys.PAGE_DOWN);
    CHROMIUM.await("document.title.startsWith('second') && !save.disabled");
    press("s");
    CHROMIUM.await("saves.length === 2");
    CHROMIUM.run("saves.forEach((send) => send())");
    awaitDownload("first.png");
    awaitDownload("second.png");
  }

  @Test
  void keysScrollTheSidePanelAndWorkFromTheFileList() throws Exception {
    CHROMIUM.open(site.url("index.html"), 900, 300, 1);
    awaitName("scene.png");
    pickTwoFiles();
    assertTrue(text("#facts").contains("Alpha\nLossy"), text("#facts"));
    find("#file-list").sendKeys("1");
    assertEquals("100%", text("#zoom-level"));
    press(Keys.PAGE_DOWN);
    awaitText("#facts", "Alpha\nExact");
    find("aside").sendKeys(Keys.ARROW_DOWN);
    CHROMIUM.await("document.querySelector('aside').scrollTop > 0");
  }

  @Test
  void turnsPagesAndSavesTheOneThatShows() throws Exception {
    byte[] second = Trigon.encode(Pictures.read("text.png"), Pictures.LOSSY.withEffort(1));
    byte[] first = Pictures.lossless(Pictures.flat(40, 40, PixelFormat.GREY8, 9));
    openViewer();
    assertFalse(find("#pages").isDisplayed());
    drop("scan.tri", Pictures.pages(first, second, first));
    awaitText("#page-count", "of 3");
    press(Keys.PAGE_DOWN);
    awaitText("#facts", "384 × 256");
    press("m");
    awaitText("#mesh-note", "triangles");
    screenshot("pages");
    assertEquals(
        Pictures.hash(Trigon.decode(second)), Pictures.hash(read(download("#save", "scan-2.png"))));
    find("#page").sendKeys(Keys.chord(Keys.CONTROL, "a"), "9", Keys.ENTER);
    awaitText("#facts", "40 × 40");
    assertEquals("3", find("#page").getDomProperty("value"));
    assertFalse(find("#next-page").isEnabled());
    assertEquals("This page", find("#file-facts h2").getDomProperty("textContent"));
    CHROMIUM.resize(360, 740, 2);
    for (String control : List.of("#previous-page", "#page", "#next-page")) {
      assertTrue(find(control).getSize().getHeight() >= 44, control);
    }
  }

  @Test
  void showsAReversibleJpegWithItsMetadata() throws Exception {
    byte[] file = Files.readAllBytes(Pictures.FOLDER.resolve("conformance/jpeg-photo-edited.tri"));
    openViewer();
    drop("photo.tri", file);
    awaitText("#facts", "Reversible JPEG");
    assertTrue(text("#facts").contains("ICC profile"));
    press("m");
    awaitText("#mesh-note", "A reversible JPEG has no mesh.");
    assertEquals(
        Pictures.hash(Trigon.decode(file)), Pictures.hash(read(download("#save", "photo.png"))));
  }

  @Test
  void theSiteAlsoOpensFromItsFolder() throws Exception {
    CHROMIUM.open(Site.FOLDER.resolve("index.html").toUri().toString());
    awaitName("scene.png");
    CHROMIUM.await("!encoding.hidden");
    find("#effort").sendKeys("F");
    awaitText("#right-caption", "Triangles");
    assertArrayEquals(
        Trigon.encode(Pictures.read("scene.png"), Pictures.LOSSY.withEffort(1)),
        Files.readAllBytes(download("#download", "scene.tri")));
  }

  @Test
  void aBrowserWithoutGarbageCollectionGetsAPlainMessage() throws Exception {
    String page = Files.readString(Site.FOLDER.resolve("index.html"));
    String older = "<script>WebAssembly.validate = () => false</script>";
    site.put(
        "old.html", page.replace("<title>", older + "<title>").getBytes(StandardCharsets.UTF_8));
    CHROMIUM.open(site.url("old.html"));
    awaitText("#problem", "Trigon needs WebAssembly with garbage collection");
  }

  @Test
  void theSinglePageShowsWhatIsAppendedToItWithNoServer() throws Exception {
    StringBuilder page =
        new StringBuilder(
            Files.readString(Site.FOLDER.resolveSibling("classes/dev/trigon/web/viewer.html")));
    for (byte[] file :
        List.of(
            Trigon.encode(Pictures.read("text.png"), Pictures.LOSSY.withEffort(1)),
            Files.readAllBytes(Pictures.FOLDER.resolve("conformance/b2-rgb8.tri")))) {
      page.append("<script type=\"application/octet-stream\" data-name=\"a&#60;b.tri\">")
          .append(Base64.getEncoder().encodeToString(file))
          .append("</script>\n");
    }
    CHROMIUM.open(Files.writeString(folder.resolve("page.html"), page).toUri().toString());
    awaitText("#facts", "384 × 256");
    awaitName("a<b.tri");
    CHROMIUM.await("document.querySelector('#right img').naturalWidth === 384");
    find("#mesh").click();
    find("#next").click();
    awaitText("#facts", "Version 1");
    awaitText("#mesh-note", "triangles");
    drop("gradient.png", Files.readAllBytes(Pictures.FOLDER.resolve("gradient.png")));
    awaitText("#right-caption", "Triangles");
    assertEquals("", CHROMIUM.console());
  }
}
