package dev.trigon.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Trigon;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.transform.Kernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The conformance files of version 2 use every tool, and reach the ends of the ranges. */
class Version2CoverageTest extends LossyCoverage {
  Version2CoverageTest() throws IOException {
    super(2);
  }

  @Test
  void theyUseEveryShapeUnderEveryKernel() {
    assertEquals(
        Shape.COUNT * Kernels.PRIMARY,
        seen(usage.parts, part -> List.of(part.shape().index, part.residual().kernel)).size());
  }

  @Test
  void theNewChunksAreRead() throws IOException {
    Path path = ConformanceTest.FOLDER.resolve("v2-all-chunks.tri");
    Metadata metadata = Trigon.info(path, DecodeOptions.DEFAULT).metadata();
    assertEquals(new Metadata.Cicp(1, 13, 0, true), metadata.cicp().orElseThrow());
    assertEquals(10, metadata.iptc().orElseThrow().length);
    assertEquals(List.of(new Metadata.Text("Title", "de", "Titel", "Würfel")), metadata.texts());
    TriFile file = Conformance.open(Files.readAllBytes(path));
    assertEquals(12, file.preview().orElseThrow().header().grid().width());
  }
}
