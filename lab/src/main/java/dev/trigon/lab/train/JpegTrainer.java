package dev.trigon.lab.train;

import static dev.trigon.internal.jpeg.BlockModel.MEAN_TERMS;
import static dev.trigon.internal.jpeg.BlockModel.SCALE_TERMS;
import static dev.trigon.internal.jpeg.ModelTables.ROWS;

import dev.trigon.Picture;
import dev.trigon.internal.jpeg.BlockModel;
import dev.trigon.internal.jpeg.DctBlocks;
import dev.trigon.internal.jpeg.LevelStream;
import dev.trigon.internal.jpeg.ModelTables;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Trains the model of reversible JPEGs. Each round codes the pictures, and refits the weights by
 * iteratively reweighted least squares: the scales for geometric magnitudes, and the means for the
 * least absolute error. The last round only counts symbols. The same pictures give the same table.
 */
final class JpegTrainer {
  /** For each round, one JPEG in how many it codes. */
  private static final int[] SPACINGS = {9, 9, 3, 3, 1, 1};

  private static final int JPEGS_PER_PICTURE = 2;
  private static final double ONE = 1 << ModelTables.WEIGHT_BITS;

  /** The terms of a mean that are the DC values of the blocks above and to the left. */
  private static final int ABOVE_DC = 0;

  private static final int LEFT_DC = 2 * DctBlocks.SIDE;

  private final double[][] scaleWeights = new double[ROWS][SCALE_TERMS];
  private final double[][] meanWeights = new double[ROWS][MEAN_TERMS];
  private long[] counts = new long[4 * LevelStream.CONTEXTS];

  /** The normal equations of a weighted least-squares fit. */
  private static final class Regression {
    /** Keeps a weight near zero where there are few samples. */
    private static final double RIDGE = 10;

    private final double[][] products;
    private final double[] targets;

    Regression(int terms) {
      products = new double[terms][terms];
      targets = new double[terms];
    }

    void add(int[] terms, double target, double weight) {
      for (int i = 0; i < targets.length; i++) {
        if (terms[i] != 0) {
          targets[i] += weight * terms[i] * target;
          for (int j = 0; j <= i; j++) {
            products[i][j] += weight * terms[i] * terms[j];
          }
        }
      }
    }

    double[] solve() {
      DMatrixRMaj matrix = new DMatrixRMaj(targets.length, targets.length);
      for (int i = 0; i < targets.length; i++) {
        for (int j = 0; j < targets.length; j++) {
          matrix.set(i, j, products[Math.max(i, j)][Math.min(i, j)] + (i == j ? RIDGE : 0));
        }
      }
      DMatrixRMaj weights = new DMatrixRMaj(targets.length, 1);
      CommonOps_DDRM.solve(matrix, new DMatrixRMaj(targets), weights);
      return weights.getData();
    }
  }

  /** Trains, and writes the tables into the folder of the codec's internal resources. */
  static void writeResource(List<Picture> pictures, Path resources) throws IOException {
    Path folder = Files.createDirectories(resources.resolve("jpeg"));
    Files.write(folder.resolve(ModelTables.RESOURCE), new JpegTrainer().train(pictures));
  }

  /** Returns the file of the tables. */
  byte[] train(List<Picture> pictures) {
    List<TrainingJpeg> jpegs =
        IntStream.range(0, JPEGS_PER_PICTURE * pictures.size())
            .parallel()
            .mapToObj(n -> new TrainingJpeg(pictures.get(n / JPEGS_PER_PICTURE), n))
            .toList();
    for (double[] weights : scaleWeights) {
      Arrays.fill(weights, 1.0 / SCALE_TERMS);
    }
    for (int round = 0; round < SPACINGS.length; round++) {
      int spacing = SPACINGS[round];
      List<TrainingJpeg> some =
          IntStream.range(0, jpegs.size())
              .filter(n -> n % spacing == 0)
              .mapToObj(jpegs::get)
              .toList();
      if (round < SPACINGS.length - 1) {
        fitWeights(some);
      } else {
        code(some, (row, scaleTerms, scale, magnitude, meanTerms, mean, value) -> {});
      }
    }
    return file();
  }

  private void fitWeights(List<TrainingJpeg> jpegs) {
    Regression[] scales = new Regression[ROWS];
    Regression[] means = new Regression[ROWS];
    Arrays.setAll(scales, row -> new Regression(SCALE_TERMS));
    Arrays.setAll(means, row -> new Regression(MEAN_TERMS));
    code(
        jpegs,
        (row, scaleTerms, scale, magnitude, meanTerms, mean, value) -> {
          double step = scaleTerms[0];
          double expected = Math.max(0, scale / ONE);
          scales[row].add(
              scaleTerms, magnitude, 1 / ((expected + 0.03 * step) * (expected + step)));
          double target = value;
          if (row % DctBlocks.SIZE == 0) {
            target -= (meanTerms[ABOVE_DC] + meanTerms[LEFT_DC]) / 2.0;
            meanTerms[ABOVE_DC] = 0;
            meanTerms[LEFT_DC] = 0;
          }
          double spread = expected + 0.3 * step;
          means[row].add(meanTerms, target, 1 / (spread * (spread + Math.abs(value - mean / ONE))));
        });
    Arrays.setAll(scaleWeights, row -> scales[row].solve());
    Arrays.setAll(meanWeights, row -> means[row].solve());
  }

  /** Codes JPEGs with the tables so far, and counts their symbols. */
  private void code(List<TrainingJpeg> jpegs, BlockModel.LevelObserver observer) {
    ModelTables tables = new ModelTables(file());
    counts = new long[counts.length];
    LevelStream counter =
        new LevelStream() {
          @Override
          protected int symbol(int context, int symbol) {
            counts[4 * context + symbol]++;
            return symbol;
          }

          @Override
          protected int bits(int count, int value) {
            return value & ((1 << count) - 1);
          }
        };
    for (TrainingJpeg jpeg : jpegs) {
      new BlockModel(tables, jpeg.layout, jpeg.steps, observer)
          .code(counter, jpeg.blocks, jpeg.blocks.mcus());
    }
  }

  private byte[] file() {
    ByteBuffer file =
        ByteBuffer.allocate(2 * (ROWS * (SCALE_TERMS + MEAN_TERMS) + 3 * LevelStream.CONTEXTS));
    // A flat picture's DC is predicted exactly.
    for (int row = 0; row < ROWS; row += DctBlocks.SIZE) {
      meanWeights[row][ABOVE_DC] = 0.5;
      meanWeights[row][LEFT_DC] = 0.5;
    }
    for (double[][] rows : List.of(scaleWeights, meanWeights)) {
      Arrays.stream(rows)
          .flatMapToDouble(Arrays::stream)
          .map(weight ->
              Math.copySign(Math.min(Math.abs(weight) * ONE, ModelTables.MAX_WEIGHT), weight))
          .forEach(weight -> file.putShort((short) Math.round(weight)));
    }
    for (int context = 0; context < LevelStream.CONTEXTS; context++) {
      double total = Arrays.stream(counts, 4 * context, 4 * context + 4).sum() + 2;
      double sum = 0;
      for (int symbol = 0; symbol < 3; symbol++) {
        sum += counts[4 * context + symbol] + 0.5;
        // Every symbol keeps at least 16 parts of 65,536.
        file.putChar((char) (16 * (symbol + 1 + Math.round(sum / total * (4096 - 4)))));
      }
    }
    return file.array();
  }
}
