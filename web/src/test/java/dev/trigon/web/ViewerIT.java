package dev.trigon.web;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.Trigon;
import dev.trigon.imageio.BufferedImages;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** Drives the page as a user would, and leaves screenshots in target/screenshots. */
class ViewerIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>&amp;";

  @TempDir Path folder;
  private Site site;

  @BeforeEach
  void serve() throws IOException {
    site = new Site();
    Browser.driver()
        .executeCdpCommand(
            "Browser.setDownloadBehavior",
            Map.of("behavior", "allow", "downloadPath", folder.toString()));
  }

  @AfterEach
  void stop() {
    site.close();
  }

  private static WebElement find(String selector) {
    return Browser.driver().findElement(By.cssSelector(selector));
  }

  private static String text(String selector) {
    return find(selector).getText();
  }

  private static void press(CharSequence... keys) {
    new Actions(Browser.driver()).sendKeys(keys).perform();
  }

  /** Waits until the page is idle and an element shows some words. */
  private static void awaitText(String selector, String words) throws InterruptedException {
    Browser.await(
        () -> text(selector).contains(words) && !find("#busy").isDisplayed(),
        () -> words + " in " + text("body") + Browser.console());
    Browser.run("await new Promise(requestAnimationFrame)");
  }

  private static void screenshot(String name) throws IOException {
    Path file = Site.FOLDER.resolveSibling("screenshots/" + name + ".png");
    Files.createDirectories(file.getParent());
    Files.write(file, Browser.driver().getScreenshotAs(OutputType.BYTES));
  }

  private Path download(String button, String name) throws InterruptedException {
    find(button).click();
    Path file = folder.resolve(name);
    Browser.await(() -> file.toFile().length() > 0, () -> name + text("body"));
    return file;
  }

  private static void drop(String name, byte[] content) {
    Browser.run(
        """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(args[1]), (c) => c.charCodeAt(0))], args[0]));
        document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
        """,
        name,
        Base64.getEncoder().encodeToString(content));
  }

  private static double picture(String edge) {
    return ((Number)
            Browser.run(
                "await new Promise(requestAnimationFrame);"
                    + "return document.querySelector('#right img').getBoundingClientRect()."
                    + edge))
        .doubleValue();
  }

  @Test
  void encodesItsOwnPictureAsTheJvmDoesAndComparesIt() throws Exception {
    Browser.open(site.url("index.html"));
    awaitText("#right-caption", "Triangles");
    screenshot("playground");
    assertTrue(text("#left-caption").startsWith("Source"));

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
    find("#mesh").click();
    awaitText("#mesh-note", "squares");
    assertTrue(text("#mesh-note").contains("triangles, against"));
    screenshot("mesh");

    new Actions(Browser.driver()).dragAndDropBy(find("#divider"), -240, 0).perform();
    assertEquals("25", find("#divider").getDomAttribute("aria-valuenow"));
    press(Keys.ARROW_RIGHT);
    assertTrue(find("#left").getCssValue("clip-path").contains("70%"));

    find("#lossless").click();
    awaitText("#mesh-note", "no mesh");
    assertEquals(
        Pictures.hash(Pictures.read("scene.png")),
        Pictures.hash(read(download("#save", "scene-trigon.png"))));
    assertEquals("", Browser.console());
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
    Browser.open(site.url("index.html"));
    awaitName("scene.png");
    find("#picker").sendKeys(first + "\n" + deep.toRealPath());
    awaitText("#facts", "384 × 256");
    assertTrue(text("#facts").contains("<b>Title\n" + MARKUP), text("#facts"));
    assertFalse(find("#divider").isDisplayed());

    press("1");
    assertEquals(384, picture("width"));
    press("+++++++");
    new Actions(Browser.driver()).click(find("#zoom-out")).perform();
    assertEquals("800%", text("#zoom-level"));
    double left = picture("left");
    press(Keys.ARROW_RIGHT);
    assertEquals(left - 80, picture("left"), 0.1);
    new Actions(Browser.driver()).dragAndDropBy(find("#stage"), 50, 0).perform();
    assertEquals(left - 30, picture("left"), 0.1);
    press("m");
    awaitText("#mesh-note", "triangles");
    assertEquals(
        true,
        Browser.run(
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
    assertEquals("", Browser.console());
  }

  private static void awaitName(String name) throws InterruptedException {
    Browser.await("document.title.startsWith('" + name + "')");
  }

  @Test
  void encodesADroppedPictureAtAPhonesWidth() throws Exception {
    Browser.open(site.url("index.html"), 360, 740, 2);
    awaitName("scene.png");
    drop("zoneplate.png", Files.readAllBytes(Pictures.FOLDER.resolve("zoneplate.png")));
    awaitText("#facts", "256 × 256");
    screenshot("phone");
    assertEquals(
        true,
        Browser.run("const e = document.documentElement; return e.scrollWidth <= e.clientWidth"));
    assertTrue(picture("left") >= 0 && picture("right") <= 360 && picture("width") > 300);
    assertEquals(
        256, Trigon.decode(Files.readAllBytes(download("#download", "zoneplate.tri"))).width());
  }

  @Test
  void theSiteAlsoOpensFromItsFolder() throws Exception {
    Browser.open(Site.FOLDER.resolve("index.html").toUri().toString());
    awaitName("scene.png");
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
    Browser.open(site.url("old.html"));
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
    Browser.open(Files.writeString(folder.resolve("page.html"), page).toUri().toString());
    awaitText("#facts", "384 × 256");
    awaitName("a<b.tri");
    Browser.await("document.querySelector('#right img').naturalWidth === 384");
    find("#mesh").click();
    find("#next").click();
    awaitText("#facts", "Version 1");
    awaitText("#mesh-note", "triangles");
    drop("gradient.png", Files.readAllBytes(Pictures.FOLDER.resolve("gradient.png")));
    awaitText("#right-caption", "Triangles");
    assertEquals("", Browser.console());
  }
}
