package dev.trigon.web.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/**
 * Folds the site's viewer into the one page to which {@code trigon view} appends its files. With
 * the sample picture appended it is also the site's offline.html, since browsers do not load
 * modules from a folder.
 */
public final class SinglePage {
  private static final String REDIRECT =
      "<script>if (location.protocol === \"file:\") location.replace(\"offline.html\");</script>";

  private final Path site;
  private final Path sources;

  private SinglePage(Path site, Path sources) {
    this.site = site;
    this.sources = sources;
  }

  /** Takes the built site's folder, the folder src/main, and the page to write. */
  public static void main(String[] args) throws IOException {
    Path page = Path.of(args[2]);
    Files.createDirectories(page.getParent());
    Path site = Path.of(args[0]);
    String html = new SinglePage(site, Path.of(args[1])).page();
    Files.writeString(page, html);
    String sample = base64(site.resolve("viewer/scene.png"));
    Files.writeString(
        site.resolve("offline.html"),
        html + script("type=\"application/octet-stream\" data-name=\"scene.png\"", sample));
  }

  private String page() throws IOException {
    String page = replace(Files.readString(site.resolve("index.html")), REDIRECT, "");
    page =
        replace(
            page,
            "<link rel=\"stylesheet\" href=\"viewer/viewer.css\">",
            "<style>\n" + Files.readString(site.resolve("viewer/viewer.css")) + "</style>");
    page =
        replace(
            page,
            "<script type=\"module\" src=\"viewer/viewer.js\"></script>",
            script("type=\"module\"", assets() + Bundle.of(sources, "single", "viewer/viewer.js"))
                + script(
                    "type=\"text/plain\" id=\"worker\"",
                    Files.readString(site.resolve("viewer/jobs.js"))));
    // These end tags are optional, and without them the body takes what is appended.
    return replace(replace(page, "</body>", ""), "</html>", "").stripTrailing() + "\n";
  }

  private static String replace(String page, String old, String replacement) {
    if (!page.contains(old)) {
      throw new IllegalStateException("index.html lacks " + old);
    }
    return page.replace(old, replacement);
  }

  private static String script(String attributes, String code) {
    return "<script " + attributes + ">\n" + code + "</script>\n";
  }

  private static String base64(Path file) throws IOException {
    return Base64.getEncoder().encodeToString(Files.readAllBytes(file));
  }

  private String assets() throws IOException {
    Path lib = site.resolve("lib");
    List<Path> files;
    try (Stream<Path> all = Files.walk(lib)) {
      files = all.filter(file -> file.toString().matches(".*\\.(wasm|bin)")).sorted().toList();
    }
    StringBuilder code = new StringBuilder("globalThis.TRIGON_ASSETS = {\n");
    for (Path file : files) {
      code.append(
          "\"%s\": \"%s\",\n"
              .formatted(lib.relativize(file).toString().replace('\\', '/'), base64(file)));
    }
    return code.append("};\n").toString();
  }
}
