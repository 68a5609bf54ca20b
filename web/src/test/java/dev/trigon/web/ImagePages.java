package dev.trigon.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trigon.PixelFormat;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What the tests of trigon-img.js share. Each runs in every browser, on a site of its own. */
@ParameterizedClass
@EnumSource(Browser.class)
abstract class ImagePages {
  static final String SCRIPT = "<script type=module src=trigon-img.js></script>";
  static final String RED = "255,0,0,255";
  static final String GREY = "99,99,99,255";

  /**
   * Functions for the tests' scripts. The page keeps its console's errors and its images' events.
   */
  private static final String TOOLS =
      """
      <script>
      var next = (image) => new Promise((resolve) => {
        image.onload = image.onerror = (event) => resolve(event.type);
      });
      var add = (src) => document.body.appendChild(Object.assign(new Image(), {src}));
      var pixelsOf = (image) => {
        const {naturalWidth: width, naturalHeight: height} = image;
        const context = new OffscreenCanvas(width, height).getContext("2d");
        context.drawImage(image, 0, 0, width, height);
        return context.getImageData(0, 0, width, height).data;
      };
      var colourOf = (image) => image.naturalWidth ? pixelsOf(image).slice(0, 4).join() : "";
      var boxOf = (image) => {
        const {width, height} = image.getBoundingClientRect();
        return `${width}x${height}`;
      };
      var errors = [];
      console.error = (text) => errors.push(text);
      var events = [];
      for (const type of ["load", "error"]) {
        document.documentElement.addEventListener(type, ({target}) => {
          if (target.localName === "img") events.push(`${target.id} ${type}`);
        }, true);
      }
      </script>
      """;

  @Parameter Browser browser;
  Site site;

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

  void open(String html) {
    open(html, 1);
  }

  void open(String html, int density) {
    site.put("page.html", ("<!doctype html>" + TOOLS + html + "<body>").getBytes(UTF_8));
    browser.open(site.url("page.html"), 1280, 760, density);
  }

  Object run(String script) {
    return browser.run(script);
  }

  long requestsFor(String path) {
    return site.requests.stream().filter(path::equals).count();
  }
}
