package dev.trigon.web;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The headless browsers, one of each for all tests. They resolve no host's name. */
enum Browser {
  CHROMIUM,
  FIREFOX;

  /** Only a hang takes this long. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** Selenium warns that it has no bindings for this Chromium's DevTools, which we do not use. */
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private static final Map<Browser, RemoteWebDriver> DRIVERS = new EnumMap<>(Browser.class);

  /** Returns the first of these programs on the PATH, or skips the test. */
  static File program(String... names) {
    Optional<Path> program =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(program.isPresent(), names[0] + " is not on the PATH");
    return program.get().toFile();
  }

  /** Returns the browser, or skips the test if there is none. */
  RemoteWebDriver driver() {
    if (!DRIVERS.containsKey(this)) {
      SELENIUM_LOG.setLevel(Level.SEVERE);
      RemoteWebDriver driver = this == CHROMIUM ? chromium() : firefox();
      Runtime.getRuntime().addShutdownHook(new Thread(driver::quit));
      driver.manage().timeouts().scriptTimeout(PATIENCE).pageLoadTimeout(PATIENCE);
      DRIVERS.put(this, driver);
    }
    return DRIVERS.get(this);
  }

  private static ChromeDriver chromium() {
    ChromeOptions options =
        new ChromeOptions().setBinary(program("chromium", "chromium-browser", "google-chrome"));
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
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(program("chromedriver")).build(),
        options);
  }

  private static FirefoxDriver firefox() {
    FirefoxOptions options =
        new FirefoxOptions()
            .setBinary(program("firefox-esr", "firefox").toPath())
            .addArguments("--headless")
            .addPreference("network.dns.disabled", true);
    return new FirefoxDriver(
        new GeckoDriverService.Builder().usingDriverExecutable(program("geckodriver")).build(),
        options);
  }

  /** Sends Chromium a command of its DevTools protocol. */
  static Map<String, Object> devTools(String command, Map<String, Object> parameters) {
    return ((ChromeDriver) CHROMIUM.driver()).executeCdpCommand(command, parameters);
  }

  /** Gives the window a size in CSS pixels. Only Chromium can take another density than 1. */
  void resize(int width, int height, int density) {
    if (this == CHROMIUM) {
      devTools(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", width, "height", height, "deviceScaleFactor", density, "mobile", false));
    } else {
      assumeTrue(density == 1, "Firefox's density is fixed");
      driver().manage().window().setSize(new Dimension(width, height));
    }
  }

  /** Opens a page in a window of this size, with an empty console. */
  void open(String url, int width, int height, int density) {
    driver().get("about:blank");
    console();
    resize(width, height, density);
    driver().get(url);
  }

  void open(String url) {
    open(url, 1280, 760, 1);
  }

  /** Opens a page unless it is open, so that tests can share what it has loaded. */
  void stayAt(String url) {
    if (!url.equals(driver().getCurrentUrl())) {
      open(url);
    }
  }

  /** Runs the body of an async function, whose arguments are {@code args}. */
  Object run(String body, Object... args) {
    return driver().executeScript("return (async (...args) => {" + body + "})(...arguments)", args);
  }

  /** Waits until an expression is true in the page. */
  void await(String condition) throws InterruptedException {
    await(
        () -> (Boolean) run("return Boolean(" + condition + ")"),
        () -> condition + "\n" + run("return document.body.innerHTML"));
  }

  void await(BooleanSupplier condition, Supplier<String> what) throws InterruptedException {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > end) {
        fail("waited in vain for " + what.get() + "\n" + console());
      }
      Thread.sleep(25);
    }
  }

  /** Returns what Chromium's console has got since the last call. Firefox's cannot be read. */
  String console() {
    return this == FIREFOX
        ? ""
        : driver().manage().logs().get("browser").getAll().stream()
            .map(LogEntry::getMessage)
            .collect(Collectors.joining("\n"));
  }
}
