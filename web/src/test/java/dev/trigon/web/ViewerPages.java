package dev.trigon.web;

import static dev.trigon.web.Browser.CHROMIUM;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** What the tests of the viewer share. They leave screenshots in target/screenshots. */
abstract class ViewerPages {
  @TempDir Path folder;
  Site site;

  @BeforeEach
  void serve() throws IOException {
    site = new Site();
    Browser.devTools(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
  }

  @AfterEach
  void stop() {
    site.close();
  }

  static WebElement find(String selector) {
    return CHROMIUM.driver().findElement(By.cssSelector(selector));
  }

  static String text(String selector) {
    return find(selector).getText();
  }

  static void press(CharSequence... keys) {
    new Actions(CHROMIUM.driver()).sendKeys(keys).perform();
  }

  /** Waits until the page is idle and an element shows some words. */
  static void awaitText(String selector, String words) throws InterruptedException {
    CHROMIUM.await(
        () -> text(selector).contains(words) && !find("#busy").isDisplayed(),
        () -> words + " in " + text("body") + CHROMIUM.console());
    CHROMIUM.run("await new Promise(requestAnimationFrame)");
  }

  static void screenshot(String name) throws IOException {
    Path file = Site.FOLDER.resolveSibling("screenshots/" + name + ".png");
    Files.createDirectories(file.getParent());
    Files.write(file, CHROMIUM.driver().getScreenshotAs(OutputType.BYTES));
  }

  Path download(String button, String name) throws InterruptedException {
    find(button).click();
    return awaitDownload(name);
  }

  Path awaitDownload(String name) throws InterruptedException {
    Path file = folder.resolve(name);
    CHROMIUM.await(() -> file.toFile().length() > 0, () -> name + text("body"));
    return file;
  }

  static void drop(String name, byte[] content) {
    CHROMIUM.run(
        """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(args[1]), (c) => c.charCodeAt(0))], args[0]));
        document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
        """,
        name,
        Base64.getEncoder().encodeToString(content));
  }

  static double picture(String edge) {
    return ((Number)
            CHROMIUM.run(
                "await new Promise(requestAnimationFrame);"
                    + "return document.querySelector('#right img').getBoundingClientRect()."
                    + edge))
        .doubleValue();
  }

  void openViewer() throws InterruptedException {
    CHROMIUM.open(site.url("index.html"));
    awaitName("scene.png");
  }

  static void awaitName(String name) throws InterruptedException {
    CHROMIUM.await("document.title.startsWith('" + name + "')");
  }
}
