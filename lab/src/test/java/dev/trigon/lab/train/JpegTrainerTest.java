package dev.trigon.lab.train;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.formats.PictureReader;
import dev.trigon.internal.container.Resources;
import dev.trigon.internal.jpeg.BlockModel;
import dev.trigon.internal.jpeg.ModelTables;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class JpegTrainerTest {
  @Test
  void theSamePicturesGiveTheSameTablesWhichPredictAcrossBorders() throws IOException {
    Path scene = Path.of(System.getProperty("trigon.root", ".."), "testimages", "scene.png");
    List<Picture> pictures = List.of(PictureReader.read(scene, DecodeOptions.DEFAULT, n -> {}));
    byte[] tables = new JpegTrainer().train(pictures);
    assertArrayEquals(tables, new JpegTrainer().train(pictures));
    assertEquals(Resources.read(ModelTables.class, ModelTables.RESOURCE).length, tables.length);
    // The first horizontal frequency carries on from the block above.
    int weight = ModelTables.ROWS * BlockModel.SCALE_TERMS + BlockModel.MEAN_TERMS;
    assertTrue(ByteBuffer.wrap(tables).getShort(2 * weight) > 1 << (ModelTables.WEIGHT_BITS - 2));
  }
}
