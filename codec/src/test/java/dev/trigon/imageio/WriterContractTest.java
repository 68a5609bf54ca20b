package dev.trigon.imageio;

import com.twelvemonkeys.imageio.util.ImageWriterAbstractTest;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.spi.ImageWriterSpi;

/** TwelveMonkeys' contract for writers, on every standard type of image. */
class WriterContractTest extends ImageWriterAbstractTest<TrigonImageWriter> {
  @Override
  protected ImageWriterSpi createProvider() {
    return new TrigonImageWriterSpi();
  }

  @Override
  protected List<? extends RenderedImage> getTestData() {
    return IntStream.rangeClosed(BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_BYTE_INDEXED)
        .mapToObj(type -> new BufferedImage(40, 30, type))
        .toList();
  }
}
