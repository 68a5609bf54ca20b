package dev.trigon.web.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Joins a module and those that it imports into one script without comments. A page then waits for
 * one request where it would wait for a chain of them, and a bundler can copy a worker as it is.
 *
 * <p>Each module follows those that it imports. So they must import names without renaming them,
 * and no two modules of a script may declare the same name.
 */
public final class Bundle {
  private static final Pattern IMPORT =
      Pattern.compile("^(?:import|export) (?:\\{[^}]*} from )?\"([^\"]+)\";\\R", Pattern.MULTILINE);
  private static final Pattern EXPORT = Pattern.compile("^export ", Pattern.MULTILINE);
  private static final Pattern COMMENT =
      Pattern.compile("^ *//.*\\R|/\\*\\*(?s:.*?)\\*/\\s*", Pattern.MULTILINE);
  private static final Pattern ADDRESS = Pattern.compile("new URL\\(\\s*\"(\\.[^\"]+)\"");

  private final Path site;
  private final Path standIns;
  private final Path entry;
  private final Set<Path> seen = new HashSet<>();
  private final StringBuilder code = new StringBuilder();

  private Bundle(Path sources, String standIns, String entry) {
    site = sources.resolve("site");
    this.standIns = sources.resolve(standIns);
    this.entry = Path.of(entry);
  }

  /** Takes the folder src/main and the built site's, and writes the site's joined scripts. */
  public static void main(String[] args) throws IOException {
    Path sources = Path.of(args[0]);
    Path built = Path.of(args[1]);
    Files.writeString(built.resolve("trigon-img.js"), of(sources, "site", "trigon-img.js"));
    Files.writeString(built.resolve("lib/worker.js"), ofWorker(sources, "worker/main.js"));
    Files.writeString(built.resolve("viewer/jobs.js"), ofWorker(sources, "viewer/jobs.js"));
  }

  /**
   * Returns the script of an entry module, whose exports it keeps.
   *
   * @param standIns the folder in {@code sources} whose modules replace the site's
   */
  static String of(Path sources, String standIns, String entry) throws IOException {
    Bundle bundle = new Bundle(sources, standIns, entry);
    bundle.add(bundle.entry);
    return bundle.code.toString();
  }

  /** The result runs both as a module and as a classic script. */
  private static String ofWorker(Path sources, String entry) throws IOException {
    return "\"use strict\";\n" + of(sources, "in-worker", entry);
  }

  private void add(Path module) throws IOException {
    if (!seen.add(module)) {
      return;
    }
    Path standIn = standIns.resolve(module);
    Matcher imports =
        IMPORT.matcher(Files.readString(Files.exists(standIn) ? standIn : site.resolve(module)));
    while (imports.find()) {
      add(module.resolveSibling(imports.group(1)).normalize());
    }
    String text = COMMENT.matcher(imports.replaceAll("")).replaceAll("");
    if (!module.equals(entry)) {
      text = EXPORT.matcher(text).replaceAll("");
    }
    code.append(ADDRESS.matcher(text).replaceAll(found -> address(module, found.group(1))));
  }

  /** Writes a module's relative address from the site's root, where trigon-img.js lies. */
  private static String address(Path module, String relative) {
    String path = module.resolveSibling(relative).normalize().toString();
    return "new URL(\"./" + path.replace('\\', '/') + "\"";
  }
}
