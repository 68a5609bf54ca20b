package dev.trigon.web.wasm;

import dev.trigon.DecodeOptions;
import dev.trigon.Monitor;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.TriFile;
import java.io.IOException;

/** What the calls of all modules share. */
final class Calls {
  static final Monitor MONITOR =
      fraction -> {
        Host.progress(fraction);
        return true;
      };

  /** The work of one call, which reads the request and fills the reply. */
  interface Call {
    void run() throws IOException;
  }

  private Calls() {}

  /** Runs a call, and puts what it throws into the reply's field "error". */
  static void answer(Call call) {
    try {
      call.run();
    } catch (TrigonException e) {
      Host.put("error.reason", e.reason().name());
      Host.put("error.offset", (double) e.offset());
      Host.put("error.message", String.valueOf(e.getMessage()));
    } catch (IOException | RuntimeException e) {
      Host.put("error.argument", e instanceof IllegalArgumentException);
      Host.put("error.message", String.valueOf(e.getMessage()));
    }
  }

  static DecodeOptions decodeOptions() {
    DecodeOptions options = DecodeOptions.DEFAULT.withMonitor(MONITOR);
    if (Host.has("options.region")) {
      options =
          options.withRegion(
              new Region(
                  Host.integer("options.region.x"),
                  Host.integer("options.region.y"),
                  Host.integer("options.region.width"),
                  Host.integer("options.region.height")));
    }
    if (Host.has("options.maxSize")) {
      options = options.withMaxSize(Host.integer("options.maxSize"));
    }
    if (Host.has("options.maxPixels")) {
      options = options.withMaxPixels(Host.whole("options.maxPixels"));
    }
    if (Host.has("options.maxMetadataBytes")) {
      options = options.withMaxMetadataBytes(Host.integer("options.maxMetadataBytes"));
    }
    if (Host.has("options.maxTiles")) {
      options = options.withMaxTiles(Host.integer("options.maxTiles"));
    }
    if (Host.has("options.maxPages")) {
      options = options.withMaxPages(Host.integer("options.maxPages"));
    }
    return options;
  }

  /** Opens the page of a file that the options name, by default the first. */
  static TriFile page(byte[] file) throws IOException {
    TriFile first = new TriFile(ByteSource.of(file), decodeOptions());
    return first.page(pageIndex(first.pageCount()));
  }

  static int pageIndex(int count) {
    int page = Host.has("options.page") ? Host.integer("options.page") : 1;
    if (page < 1 || page > count) {
      throw new IllegalArgumentException("page must be 1 to " + count + ", not " + page);
    }
    return page - 1;
  }
}
