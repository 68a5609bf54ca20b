package example;

import dev.trigon.DecodeOptions;
import dev.trigon.convert.Converted;
import dev.trigon.convert.FromTrigon;
import dev.trigon.convert.ToTrigon;
import dev.trigon.formats.api.OutputFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/** Stores an upload as a Trigon file of at most 20,000 bytes, and serves a JPEG thumbnail of it. */
public final class Upload {
  private Upload() {}

  /** Takes the picture to upload, and the path of the Trigon file. */
  public static void main(String[] args) throws IOException {
    Path stored = Path.of(args[1]);
    try (InputStream upload = Files.newInputStream(Path.of(args[0]))) {
      Converted result = ToTrigon.DEFAULT.withTargetSize(20_000).convert(upload, stored);
      if (result.lostAnything()) {
        throw new AssertionError(result.notices());
      }
    }

    ByteArrayOutputStream response = new ByteArrayOutputStream();
    FromTrigon.to(OutputFormat.JPEG)
        .withOptions(DecodeOptions.DEFAULT.withMaxSize(64))
        .convert(stored, response);
    if (ImageIO.read(new ByteArrayInputStream(response.toByteArray())).getWidth() != 64) {
      throw new AssertionError("the thumbnail has the wrong size");
    }
  }
}
