package dev.trigon.formats.jpeg;

import com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReaderSpi;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.colour.Srgb;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.io.SeekableStream;
import dev.trigon.formats.pixels.Libraries;
import dev.trigon.formats.reading.Reading;
import dev.trigon.imageio.BufferedImages;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReader;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;
import javax.imageio.plugins.jpeg.JPEGImageReadParam;
import javax.imageio.plugins.jpeg.JPEGQTable;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;

/** Decodes a JPEG that has no metadata, and takes the decoder's warnings of damage as errors. */
final class JpegDecoder {
  private final byte[] bare;
  private final Reading reading;
  private boolean warned;

  JpegDecoder(byte[] bare, Reading reading) {
    this.bare = bare;
    this.reading = reading;
  }

  /** Returns whether the decoder gave a harmless warning, after which it gives no other. */
  boolean hasWarned() {
    return warned;
  }

  /** Returns the components at full size, in whatever colour space they are coded. */
  Picture readComponents() throws IOException {
    ImageReader reader = jdkReader();
    Raster raster = decode(reader, () -> reader.readRaster(0, parameters()));
    byte[] samples = ((DataBufferByte) raster.getDataBuffer()).getData();
    return Picture.of(
        raster.getWidth(), raster.getHeight(), PixelFormat.of(raster.getNumBands(), 8), samples);
  }

  Picture read(int width, int height, int components) throws IOException {
    Picture picture = reading.allocate(width, height, PixelFormat.of(components, 8));
    JPEGImageReadParam parameters = parameters();
    parameters.setDestination(Libraries.imageOver(picture));
    ImageReader reader = jdkReader();
    decode(reader, () -> reader.read(0, parameters));
    return picture;
  }

  /** Reads CMYK or YCCK. Both store light and not ink, as Adobe's programs began to. */
  Picture readInks(boolean ycck) throws IOException {
    Picture inks = readComponents();
    byte[] samples = inks.bytes();
    for (int i = 0; i < samples.length; i += 4) {
      if (ycck) {
        JpegReader.ycbcrToRgb(samples, i);
      }
      for (int band = ycck ? 3 : 0; band < 4; band++) {
        samples[i + band] ^= (byte) 0xFF;
      }
    }
    return Srgb.fromInks(Libraries.rasterOver(inks), false, reading);
  }

  /** Reads the lossless process, which TwelveMonkeys has and the JDK lacks. */
  Picture readLossless() throws IOException {
    JPEGImageReaderSpi plugin = new JPEGImageReaderSpi();
    // Registering is how it finds the JDK's reader, which it wraps.
    plugin.onRegistration(IIORegistry.getDefaultInstance(), ImageReaderSpi.class);
    ImageReader reader = plugin.createReaderInstance();
    return decode(reader, () -> BufferedImages.toPicture(reader.read(0)));
  }

  private static ImageReader jdkReader() throws IOException {
    return Libraries.jdkPlugin(ImageReaderSpi.class, "jpeg").createReaderInstance();
  }

  /** Gives the standard tables to a frame from a video camera, which leaves them out. */
  private static JPEGImageReadParam parameters() {
    JPEGImageReadParam parameters = new JPEGImageReadParam();
    parameters.setDecodeTables(
        new JPEGQTable[0],
        new JPEGHuffmanTable[] {JPEGHuffmanTable.StdDCLuminance, JPEGHuffmanTable.StdDCChrominance},
        new JPEGHuffmanTable[] {
          JPEGHuffmanTable.StdACLuminance, JPEGHuffmanTable.StdACChrominance
        });
    return parameters;
  }

  private <T> T decode(ImageReader reader, Libraries.Call<T> call) throws IOException {
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    reader.setInput(new SeekableStream(new FileBytes(bare)), true, true);
    T result;
    try {
      result = Libraries.guarded(call);
    } finally {
      reader.dispose();
    }
    for (String warning : warnings) {
      judge(warning);
    }
    return result;
  }

  private void judge(String warning) throws IOException {
    warned = true;
    if (warning.contains("extraneous bytes")) {
      reading.notice(
          Kind.IRREGULAR_SOURCE,
          "the JPEG has surplus bytes among its pixels, which may mean damage");
    } else if (!warning.contains("Invalid SOS parameters")) {
      throw new DamagedException(warning.replace("Corrupt JPEG data: ", ""));
    }
  }
}
