package dev.trigon.formats.tiff;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import dev.trigon.Picture;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.io.SeekableStream;
import dev.trigon.formats.metadata.TiffDirectory;
import dev.trigon.formats.metadata.TiffDirectory.Field;
import dev.trigon.formats.metadata.TiffTags;
import dev.trigon.imageio.BufferedImages;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;

/** Leaves old-style JPEG to TwelveMonkeys. */
final class TiffLibrary {
  private static final String LIMIT = "com.twelvemonkeys.imageio.maxImageBytes";

  private TiffLibrary() {}

  /**
   * TwelveMonkeys refuses a picture 512 times the size of its file, which a blank page can be. For
   * input of unknown length it has a setting instead, and our own limit has been checked.
   */
  static Picture read(TiffLayout layout) throws IOException {
    System.getProperties().putIfAbsent(LIMIT, Long.toString(Long.MAX_VALUE));
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    try {
      SeekableStream stream =
          new SeekableStream(withoutProfile(layout.directory.asFirst(), layout.directory));
      reader.setInput(stream, false, true);
      if (reader.getWidth(0) != layout.width || reader.getHeight(0) != layout.height) {
        throw new DamagedException("it gives two different sizes");
      }
      stream.hideLength();
      ImageReadParam asStored = reader.getDefaultReadParam();
      asStored.setDestinationType(reader.getRawImageType(0));
      BufferedImage image = reader.read(0, asStored);
      if (warnings.stream()
          .anyMatch(warning -> warning.matches("(?!.*extraneous)(Corrupt JPEG|Truncated).*"))) {
        throw new DamagedException("a JPEG strip in it cannot be decoded");
      }
      return BufferedImages.toPicture(image);
    } finally {
      reader.dispose();
    }
  }

  /** Gives the profile an unknown tag, or JPEG strips would be converted from sRGB to it. */
  private static FileBytes withoutProfile(FileBytes input, TiffDirectory directory) {
    Field profile = directory.fields.get(TiffTags.ICC_PROFILE);
    return profile == null ? input : input.with(profile.entry(), 0xFE);
  }
}
