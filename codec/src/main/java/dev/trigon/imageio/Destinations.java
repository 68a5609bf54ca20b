package dev.trigon.imageio;

import dev.trigon.PixelFormat;
import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Limit;
import dev.trigon.internal.imageio.raster.BandSink;
import dev.trigon.internal.imageio.raster.ImageSink;
import dev.trigon.internal.imageio.raster.ImageTypes;
import dev.trigon.internal.imageio.raster.Profiles;
import dev.trigon.internal.pixels.RowSink;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.SampleModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageTypeSpecifier;
import org.jspecify.annotations.Nullable;

/** Chooses, creates and fills the images that a picture of one format and colour space goes to. */
final class Destinations {
  private static final int MAX_ELEMENTS = Integer.MAX_VALUE - 8;

  private final PixelFormat format;
  private final ColorSpace space;

  Destinations(PixelFormat format, ColorSpace space) {
    this.format = format;
    this.space = space;
  }

  ImageTypeSpecifier exactType() {
    return ImageTypes.exact(format, space);
  }

  List<ImageTypeSpecifier> types() {
    return ImageTypes.offered(format, space);
  }

  /** Returns the type of image to create for a read that brings no destination. */
  ImageTypeSpecifier typeFor(ImageReadParam param) throws IIOException {
    ImageTypeSpecifier asked = param.getDestinationType();
    int[] sources = param.getSourceBands();
    if (asked != null) {
      if (!selectsBands(param) && types().stream().noneMatch(type -> isAlike(type, asked))) {
        throw new IIOException("the destination type is not one that getImageTypes lists");
      }
      return asked;
    } else if (sources == null || param.getDestinationBands() != null) {
      return exactType();
    }
    checkBands("source", sources, format.channels());
    PixelFormat chosen = PixelFormat.of(sources.length, format.bits());
    boolean sameColours = chosen.colourChannels() == format.colourChannels();
    return ImageTypes.exact(chosen, sameColours ? space : Profiles.plain(chosen));
  }

  /** Types that describe the same images are unequal if they were made in different ways. */
  private static boolean isAlike(ImageTypeSpecifier one, ImageTypeSpecifier other) {
    return one.getColorModel().equals(other.getColorModel())
        && one.getSampleModel(1, 1).equals(other.getSampleModel(1, 1));
  }

  static BufferedImage create(ImageTypeSpecifier type, long width, long height)
      throws TrigonException {
    SampleModel layout = type.getSampleModel();
    String size = width + "x" + height;
    if (width * height > MAX_ELEMENTS / layout.getNumDataElements()) {
      throw tooLarge(size + " is more than one BufferedImage holds");
    }
    try {
      return type.createBufferedImage((int) width, (int) height);
    } catch (OutOfMemoryError e) {
      // One array failed as a whole, so the heap is as it was.
      int pixelBits =
          layout.getNumDataElements() * DataBuffer.getDataTypeSize(layout.getDataType());
      long mebibytes = ((width * height * pixelBits) >> 23) + 1;
      throw tooLarge(size + " needs " + mebibytes + " MiB, more than the heap has free");
    }
  }

  private static TrigonException tooLarge(String cause) {
    return new TrigonException(Limit.MEMORY, cause + "; read a region or subsample", 0);
  }

  /** Returns a sink in the image's coordinates. Chosen bands are copied and never converted. */
  RowSink sinkFor(BufferedImage image, ImageReadParam param) {
    if (!selectsBands(param)) {
      return ImageSink.of(format, space, image);
    }
    int[] sources = checkBands("source", param.getSourceBands(), format.channels());
    int[] targets =
        checkBands("destination", param.getDestinationBands(), image.getRaster().getNumBands());
    if (sources.length != targets.length) {
      throw new IllegalArgumentException(
          sources.length + " source bands cannot fill " + targets.length + " destination bands");
    }
    return BandSink.of(format, sources, image.getRaster(), image.getColorModel(), targets);
  }

  private static boolean selectsBands(ImageReadParam param) {
    return param.getSourceBands() != null || param.getDestinationBands() != null;
  }

  /** Returns the chosen bands, or all for null. ImageIO has ruled out negative and double ones. */
  static int[] checkBands(String kind, int @Nullable [] chosen, int available) {
    if (chosen == null) {
      return IntStream.range(0, available).toArray();
    } else if (chosen.length == 0 || Arrays.stream(chosen).anyMatch(band -> band >= available)) {
      throw new IllegalArgumentException(
          "the %s bands %s must be some of 0 to %d"
              .formatted(kind, Arrays.toString(chosen), available - 1));
    }
    return chosen;
  }
}
