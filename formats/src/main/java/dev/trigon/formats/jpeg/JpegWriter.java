package dev.trigon.formats.jpeg;

import dev.trigon.Picture;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.pixels.Libraries;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Writes GREY8 or RGB8 as baseline JPEG with full-resolution chroma. */
public final class JpegWriter {
  private static final float QUALITY = 0.92f;
  private static final int MAX_SIDE = 65_500;

  private JpegWriter() {}

  public static void write(Picture picture, OutputStream out, Consumer<Notice> notices)
      throws IOException {
    if (Math.max(picture.width(), picture.height()) > MAX_SIDE) {
      throw new IOException("JPEG holds at most " + MAX_SIDE + " pixels on a side; use PNG");
    }
    byte[] file = encode(Libraries.imageOver(picture));
    JpegSegments segments = new JpegSegments(new FileBytes(file));
    int tables = 2;
    while (segments.next() && segments.isAncillary()) {
      tables = (int) segments.start() + segments.length();
    }
    out.write(file, 0, 2);
    out.write(JpegMetadataWriter.segments(picture.metadata(), notices));
    out.write(file, tables, file.length - tables);
  }

  private static byte[] encode(BufferedImage image) throws IOException {
    ImageWriter writer = Libraries.jdkPlugin(ImageWriterSpi.class, "jpeg").createWriterInstance();
    JPEGImageWriteParam parameters = new JPEGImageWriteParam(null);
    parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    parameters.setCompressionQuality(QUALITY);
    parameters.setOptimizeHuffmanTables(true);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(file)) {
      IIOMetadata layout =
          writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), parameters);
      keepFullChroma(layout);
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, layout), parameters);
    } finally {
      writer.dispose();
    }
    return file.toByteArray();
  }

  private static void keepFullChroma(IIOMetadata layout) throws IOException {
    String format = layout.getNativeMetadataFormatName();
    Element tree = (Element) layout.getAsTree(format);
    NodeList components = tree.getElementsByTagName("componentSpec");
    for (int i = 0; i < components.getLength(); i++) {
      Element component = (Element) components.item(i);
      component.setAttribute("HsamplingFactor", "1");
      component.setAttribute("VsamplingFactor", "1");
    }
    layout.setFromTree(format, tree);
  }
}
