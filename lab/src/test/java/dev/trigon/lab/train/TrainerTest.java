package dev.trigon.lab.train;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.imageio.BufferedImages;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.pipeline.Experiment;
import dev.trigon.internal.pixels.PictureRows;
import dev.trigon.internal.rotation.RotationMatrix;
import dev.trigon.lab.Fixtures;
import dev.trigon.lab.matrices.Covariance;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainerTest {
  @Test
  @Tag("slow")
  void trainingIsRepeatableAndEachTableShrinksAPictureItHasNotSeen(@TempDir Path folder)
      throws IOException {
    BufferedImage scene =
        ImageIO.read(new File(System.getProperty("trigon.root", ".."), "testimages/scene.png"));
    Path seen = Files.createDirectory(folder.resolve("seen"));
    ImageIO.write(scene.getSubimage(0, 100, 288, 256), "png", seen.resolve("a.png").toFile());
    Trainer trainer = new Trainer(null);
    trainer.add(Fixtures.read(Files.readAllBytes(seen.resolve("a.png"))));
    TrainedTables none = trainer.tables();
    trainer.train(1, Monitor.NONE);
    trainer.writeResources(folder.resolve("first"));
    Trainer.main(new String[] {seen.toString(), folder.resolve("second").toString()});
    for (String table :
        List.of(
            "syntax/initial-probabilities-3",
            "syntax/rotated-probabilities",
            "rotation/triangles",
            "rotation/squares")) {
      assertArrayEquals(
          Files.readAllBytes(folder.resolve("first/" + table + ".bin")),
          Files.readAllBytes(folder.resolve("second/" + table + ".bin")));
    }

    Picture unseen = BufferedImages.toPicture(scene.getSubimage(300, 150, 192, 192));
    TrainedTables both = trainer.tables();
    double unrotated = size(unseen, new TrainedTables(both.probabilities(), none.rotations()));
    assertTrue(unrotated < 0.97 * size(unseen, none));
    assertTrue(size(unseen, both) < unrotated);
  }

  @Test
  void reflectionsMultiplyOutToTheFunctionsThatTheyCameFrom() {
    Random random = new Random(1);
    Covariance covariance = new Covariance(48);
    for (int n = 0; n < 200; n++) {
      float[] sample = new float[48];
      for (int k = 1; k < sample.length; k++) {
        sample[k] = 0.8f * sample[k - 1] + (float) random.nextGaussian();
      }
      covariance.add(sample, 1);
    }
    double[][] klt = covariance.klt();
    int[][] functions = new RotationMatrix(48, Reflections.of(klt), 0).functions;
    for (int k = 0; k < klt.length; k++) {
      double cosine = 0;
      for (int n = 0; n < klt.length; n++) {
        cosine += klt[k][n] * functions[k][n] / (1 << RotationMatrix.BITS);
      }
      assertEquals(1, Math.abs(cosine), 0.005, "function " + k);
    }
  }

  private static double size(Picture picture, TrainedTables tables) {
    EncodeOptions options = EncodeOptions.DEFAULT.withThreads(1);
    return (double)
        new Recorder(null)
            .encode(new PictureRows(picture), options, Experiment.NONE.withTables(tables))
            .size();
  }
}
