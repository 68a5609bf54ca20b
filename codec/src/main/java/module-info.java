/** The Trigon image codec and its ImageIO plugin. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The conversion library is built after this one.
module dev.trigon {
  requires static jdk.management;
  requires static org.jspecify;
  requires transitive java.desktop;

  exports dev.trigon;
  exports dev.trigon.imageio;

  // ImageIO loads the description of the native metadata tree by reflection.
  exports dev.trigon.internal.imageio.metadata to
      java.desktop;

  // The perceptual score needs a picture's transfer curve.
  exports dev.trigon.internal.colour to
      dev.trigon.convert;

  // The parser of JPEG files hands their blocks to the codec, and takes them back.
  exports dev.trigon.internal.container to
      dev.trigon.formats;
  exports dev.trigon.internal.jpeg to
      dev.trigon.formats;
  exports dev.trigon.internal.pipeline to
      dev.trigon.formats;

  provides java.nio.file.spi.FileTypeDetector with
      dev.trigon.internal.container.TrigonTypeDetector;
  provides javax.imageio.spi.ImageReaderSpi with
      dev.trigon.imageio.TrigonImageReaderSpi;
  provides javax.imageio.spi.ImageWriterSpi with
      dev.trigon.imageio.TrigonImageWriterSpi;
}
