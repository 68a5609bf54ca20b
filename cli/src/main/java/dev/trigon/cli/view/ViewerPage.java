package dev.trigon.cli.view;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.messages.Failure;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** The web module's single page, followed by a script element with the Base64 of each file. */
final class ViewerPage {
  private static final String RESOURCE = "/dev/trigon/web/viewer.html";

  /** In Base64 this stays well below the longest string that browsers hold. */
  private static final int MOST_MEGABYTES = 256;

  /** A multiple of three, so that only a file's last part is padded. */
  private static final int PART_BYTES = 3 << 14;

  private final byte[] viewer;
  private final List<Input> files = new ArrayList<>();
  private long bytes;

  ViewerPage() throws IOException {
    try (InputStream in = ViewerPage.class.getResourceAsStream(RESOURCE)) {
      if (in == null) {
        throw new Failure("this jar was built without the viewer; add -Pviewer to -Dquick");
      }
      viewer = in.readAllBytes();
    }
  }

  void add(Input file) throws Failure {
    if (bytes + file.size() > MOST_MEGABYTES * 1_000_000L) {
      throw new Failure(file + ": one page holds at most " + MOST_MEGABYTES + " MB of files");
    }
    bytes += file.size();
    files.add(file);
  }

  int count() {
    return files.size();
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(viewer);
    int hidden = sharedFolderLength();
    for (Input file : files) {
      String name = escaped(file.toString().substring(hidden));
      out.write(
          ("<script type=\"application/octet-stream\" data-name=\"" + name + "\">")
              .getBytes(US_ASCII));
      try (InputStream in = file.open()) {
        byte[] part = in.readNBytes(PART_BYTES);
        while (part.length > 0) {
          out.write(Base64.getEncoder().encode(part));
          part = in.readNBytes(PART_BYTES);
        }
      }
      out.write("</script>\n".getBytes(US_ASCII));
    }
  }

  /** The page may be sent to others, so it names only the folders that tell its files apart. */
  private int sharedFolderLength() {
    String first = files.get(0).toString();
    int length = first.lastIndexOf(File.separatorChar) + 1;
    for (Input file : files) {
      while (!file.toString().regionMatches(0, first, 0, length)) {
        length = first.lastIndexOf(File.separatorChar, length - 2) + 1;
      }
    }
    return length;
  }

  private static String escaped(String text) {
    StringBuilder html = new StringBuilder();
    text.codePoints()
        .forEach(c -> {
          boolean plain = c < 128 && (Character.isLetterOrDigit(c) || " ._-".indexOf(c) >= 0);
          html.append(plain ? Character.toString(c) : "&#" + c + ";");
        });
    return html.toString();
  }
}
