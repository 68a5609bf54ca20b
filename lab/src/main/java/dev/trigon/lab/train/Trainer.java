package dev.trigon.lab.train;

import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.Transform;
import dev.trigon.Tune;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.pipeline.Experiment;
import dev.trigon.internal.pixels.PictureRows;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.syntax.Contexts;
import dev.trigon.internal.syntax.InitialProbabilities;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Trains the initial probabilities and the rotations. It begins with all log odds at zero and no
 * rotation, encodes the pictures, and fits both to what the encoder chose. Because the search
 * favours what is cheap, it does so in several rounds, each with other flips and qualities. The
 * last round fits only the probabilities. The same pictures always give the same tables.
 */
public final class Trainer {
  /** For each round, one picture in how many it encodes. Early rounds only steer the search. */
  private static final int[] SPACINGS = {8, 3, 1, 1, 1, 1};

  /** The rounds from this one on pool their samples. */
  private static final int FIRST_POOLED = 2;

  private static final EncodeOptions TRIANGLES = EncodeOptions.DEFAULT.withThreads(1);
  private static final EncodeOptions SQUARES = TRIANGLES.withTransform(Transform.DCT);
  private static final EncodeOptions MIXED = TRIANGLES.withTransform(Transform.MIXED);

  /** The last round also encodes each picture in one of these ways in turn. */
  private static final List<EncodeOptions> FURTHER_WAYS =
      List.of(
          TRIANGLES.withEffort(7),
          MIXED,
          SQUARES.withEffort(7),
          TRIANGLES.withEffort(1),
          MIXED,
          SQUARES.withEffort(1));

  private final List<Picture> pictures;
  private final RotationFit rotations = new RotationFit();
  private byte[] probabilities = new byte[3 * Contexts.COUNT];
  private Samples samples = new Samples();

  Trainer(List<Picture> pictures) {
    this.pictures = pictures;
  }

  /** Takes folders of PNG pictures, and then the folder of the codec's internal resources. */
  public static void main(String[] args) throws IOException {
    if (args.length < 2) {
      System.err.println("usage: Trainer FOLDER... codec/src/main/resources/dev/trigon/internal");
      System.exit(2);
    }
    List<Picture> pictures = new ArrayList<>();
    for (int n = 0; n < args.length - 1; n++) {
      pictures.addAll(TrainingPictures.read(Path.of(args[n])));
    }
    Trainer trainer = new Trainer(pictures);
    trainer.train();
    trainer.write(Path.of(args[args.length - 1]));
  }

  void train() {
    for (int round = 0; round < SPACINGS.length; round++) {
      encode(round);
      if (round < SPACINGS.length - 1) {
        rotations.fit(samples);
      }
    }
  }

  TrainedTables tables() {
    return new TrainedTables(new InitialProbabilities(probabilities), rotations.table());
  }

  void write(Path folder) throws IOException {
    Path syntax = Files.createDirectories(folder.resolve("syntax"));
    Path rotation = Files.createDirectories(folder.resolve("rotation"));
    int split = 3 * Contexts.UNROTATED_COUNT;
    Files.write(syntax.resolve(InitialProbabilities.RESOURCE), Arrays.copyOf(probabilities, split));
    Files.write(
        syntax.resolve(InitialProbabilities.ROTATED_RESOURCE),
        Arrays.copyOfRange(probabilities, split, probabilities.length));
    Files.write(rotation.resolve(RotationTable.TRIANGLES), rotations.file(false));
    Files.write(rotation.resolve(RotationTable.SQUARES), rotations.file(true));
  }

  private void encode(int round) {
    TrainedTables tables = tables();
    ProbabilityFit fit = new ProbabilityFit();
    List<Samples> found =
        IntStream.range(0, pictures.size())
            .filter(number -> number % SPACINGS[round] == 0)
            .parallel()
            .mapToObj(number -> encode(number, round, tables, fit))
            .toList();
    samples = round > FIRST_POOLED ? samples : new Samples();
    found.forEach(samples::addAll);
    probabilities = fit.table();
  }

  /** Encodes one picture with triangles and with squares, and returns its samples. */
  private Samples encode(int number, int round, TrainedTables tables, ProbabilityFit fit) {
    PictureRows rows = new PictureRows(TrainingPictures.flip(pictures.get(number), round));
    List<EncodeOptions> ways = new ArrayList<>(List.of(TRIANGLES, SQUARES));
    if (round == SPACINGS.length - 1) {
      ways.add(FURTHER_WAYS.get(number % FURTHER_WAYS.size()));
    }
    Tune tune = (number + round) % 7 == 3 ? Tune.PSNR : Tune.PERCEPTUAL;
    int quality = 25 + (number * 37 + round * 17) % 76;
    Samples found = new Samples();
    for (EncodeOptions way : ways) {
      Recorder recorder = new Recorder();
      recorder.encode(
          rows, way.withTune(tune).withQuality(quality), Experiment.NONE.withTables(tables));
      fit.add(recorder.counts);
      found.addAll(recorder.samples);
    }
    return found;
  }
}
