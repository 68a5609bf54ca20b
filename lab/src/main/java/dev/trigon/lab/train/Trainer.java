package dev.trigon.lab.train;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.Transform;
import dev.trigon.Tune;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.PictureReader;
import dev.trigon.formats.archives.Inputs;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.pipeline.Experiment;
import dev.trigon.internal.pixels.PictureRows;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.syntax.Contexts;
import dev.trigon.internal.syntax.InitialProbabilities;
import dev.trigon.lab.rd.Corpus;
import dev.trigon.lab.tables.TableFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  private static final int LAST_ROUND = SPACINGS.length - 1;

  private final List<Picture> pictures = new ArrayList<>();
  private final RotationFit rotations = new RotationFit();
  private final @Nullable RotationTable given;
  private byte[] probabilities = new byte[3 * Contexts.COUNT];
  private Samples samples = new Samples();

  /** Trains both tables, or with rotations that are given, only the probabilities. */
  public Trainer(@Nullable RotationTable given) {
    this.given = given;
  }

  /** Takes folders of pictures, and then the folder of the codec's internal resources. */
  public static void main(String[] args) throws IOException {
    if (args.length < 2) {
      System.err.println("usage: Trainer FOLDER... codec/src/main/resources/dev/trigon/internal");
      System.exit(2);
    }
    Trainer trainer = new Trainer(null);
    new Corpus(
            Arrays.stream(args, 0, args.length - 1).map(Path::of).toList(),
            new Inputs(Inputs.DEFAULT_MAX_ENTRY_BYTES),
            (file, notices) -> PictureReader.read(file, DecodeOptions.DEFAULT, notice -> {}),
            file -> false,
            Failure::describe)
        .forEach(trainer::add, Monitor.NONE, System.err::println);
    trainer.train(0, Monitor.NONE);
    trainer.writeResources(Path.of(args[args.length - 1]));
    JpegTrainer.writeResource(trainer.pictures, Path.of(args[args.length - 1]));
  }

  public void add(Picture plain) {
    pictures.addAll(TrainingPictures.cut(plain));
  }

  /** Trains on at most so many threads, or with 0 on one for each core. */
  public void train(int threads, Monitor monitor) {
    double all = Arrays.stream(SPACINGS).mapToDouble(spacing -> 1.0 / spacing).sum();
    double done = 0;
    for (int round = 0; round <= LAST_ROUND; round++) {
      double share = 1.0 / SPACINGS[round] / all;
      encode(round, threads, monitor.part(done, done + share));
      done += share;
      if (fitsRotations(round)) {
        rotations.fit(samples, threads);
      }
    }
  }

  private boolean fitsRotations(int round) {
    return given == null && round < LAST_ROUND;
  }

  TrainedTables tables() {
    return new TrainedTables(
        new InitialProbabilities(probabilities), given == null ? rotations.table() : given);
  }

  /** Writes the tables as a {@link TableFile}. */
  public void write(OutputStream out) throws IOException {
    TableFile.write(out, tables().rotations(), probabilities);
  }

  void writeResources(Path folder) throws IOException {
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

  private void encode(int round, int threads, Monitor monitor) {
    Experiment experiment = Experiment.NONE.withTables(tables());
    ProbabilityFit fit = new ProbabilityFit();
    int spacing = SPACINGS[round];
    Samples[] found = new Samples[(pictures.size() + spacing - 1) / spacing];
    Workers.compute(
        found.length,
        threads,
        monitor,
        () -> n -> found[n] = encode(n * spacing, round, experiment, fit));
    samples = round > FIRST_POOLED ? samples : new Samples();
    Arrays.stream(found).forEach(samples::addAll);
    probabilities = fit.table();
  }

  /** Encodes one picture with triangles and with squares, and returns its samples. */
  private Samples encode(int number, int round, Experiment experiment, ProbabilityFit fit) {
    PictureRows rows = new PictureRows(TrainingPictures.flip(pictures.get(number), round));
    List<EncodeOptions> ways = new ArrayList<>(List.of(TRIANGLES, SQUARES));
    if (round == LAST_ROUND) {
      ways.add(FURTHER_WAYS.get(number % FURTHER_WAYS.size()));
    }
    Tune tune = (number + round) % 7 == 3 ? Tune.PSNR : Tune.PERCEPTUAL;
    int quality = 25 + (number * 37 + round * 17) % 76;
    Samples found = new Samples();
    for (EncodeOptions way : ways) {
      Recorder recorder = new Recorder(fitsRotations(round) ? found : null);
      recorder.encode(rows, way.withTune(tune).withQuality(quality), experiment);
      fit.add(recorder.counts);
    }
    return found;
  }
}
