package dev.trigon.web;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** The one headless Chromium that all tests share. It can reach only the loopback address. */
final class Browser {
  /** Only a hang takes this long. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** Selenium warns that it has no bindings for this Chromium's DevTools, which we do not use. */
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private static ChromeDriver driver;

  private Browser() {}

  static Optional<Path> program(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Returns the browser, or skips the test if there is none. */
  static synchronized ChromeDriver driver() {
    if (driver == null) {
      Optional<Path> chromium = program("chromium", "chromium-browser", "google-chrome");
      Optional<Path> chromedriver = program("chromedriver");
      assumeTrue(chromium.isPresent(), "chromium is not on the PATH");
      assumeTrue(chromedriver.isPresent(), "chromedriver is not on the PATH");
      SELENIUM_LOG.setLevel(Level.SEVERE);
      ChromeOptions options = new ChromeOptions().setBinary(chromium.get().toFile());
      options.addArguments(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--disable-dev-shm-usage",
          "--disable-background-networking",
          "--disable-component-update",
          "--force-color-profile=srgb",
          "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
      if (System.getProperty("user.name").equals("root")) {
        options.addArguments("--no-sandbox");
      }
      options.setScriptTimeout(PATIENCE);
      options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
      driver =
          new ChromeDriver(
              new ChromeDriverService.Builder()
                  .usingDriverExecutable(chromedriver.get().toFile())
                  .build(),
              options);
      Runtime.getRuntime().addShutdownHook(new Thread(driver::quit));
    }
    return driver;
  }

  /** Opens a page in a window of this size in CSS pixels, with an empty console. */
  static void open(String url, int width, int height, int density) {
    driver().get("about:blank");
    console();
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", density, "mobile", false));
    driver.get(url);
  }

  static void open(String url) {
    open(url, 1280, 760, 1);
  }

  /** Runs the body of an async function, whose arguments are {@code args}. */
  static Object run(String body, Object... args) {
    return driver().executeScript("return (async (...args) => {" + body + "})(...arguments)", args);
  }

  /** Waits until an expression is true in the page. */
  static void await(String condition) throws InterruptedException {
    await(
        () -> (Boolean) run("return Boolean(" + condition + ")"),
        () -> condition + "\n" + run("return document.body.innerText") + "\n" + console());
  }

  static void await(BooleanSupplier condition, Supplier<String> what) throws InterruptedException {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > end) {
        fail("waited in vain for " + what.get());
      }
      Thread.sleep(25);
    }
  }

  /** Returns what the console has got since the last call. */
  static String console() {
    return driver().manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .collect(Collectors.joining("\n"));
  }
}
