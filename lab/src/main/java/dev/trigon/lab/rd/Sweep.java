package dev.trigon.lab.rd;

import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.archives.Entry;
import dev.trigon.formats.archives.Inputs;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.rd.Results.Skip;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Measures every variant at every level on every picture. Pictures are gathered until they have
 * enough points to keep all threads busy, and let go once those are measured.
 */
public final class Sweep implements Inputs.Visitor {
  /** Heap for a pixel of a waiting picture with its prepared metric, and of a point in progress. */
  private static final int WAITING_BYTES = 30;

  private static final int WORKING_BYTES = 30;
  private static final int TASKS_PER_THREAD = 16;

  private record Task(
      MeasuredPicture subject, PointMeasurer measurer, Variant variant, double level, String key) {}

  private final ExperimentDesign experiment;
  private final Corpus corpus;
  private final Journal journal;
  private final int threads;
  private final Monitor monitor;
  private final String program = Digests.ofProgram();

  /** By variant, a digest of the outside files that make and score its points. */
  private final Map<String, String> outside = new HashMap<>();

  private final long heap = Runtime.getRuntime().maxMemory();
  private final List<MeasuredPicture> subjects = new ArrayList<>();
  private final List<Skip> skipped = new ArrayList<>();
  private final List<Results.Notice> notices = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final List<Task> waiting = new ArrayList<>();
  private long waitingPixels;
  private int inputIndex;
  private double done;
  private int resumed;

  private Sweep(
      ExperimentDesign experiment, Corpus corpus, Journal journal, int threads, Monitor monitor)
      throws IOException {
    this.experiment = experiment;
    this.corpus = corpus;
    this.journal = journal;
    this.threads = threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
    this.monitor = monitor;
    for (Variant variant : experiment.variants()) {
      List<Path> files = new ArrayList<>(variant.coder().programFiles());
      if (experiment.butteraugli() != null) {
        files.add(experiment.butteraugli().program());
      }
      outside.put(variant.name(), Digests.ofFiles(files));
    }
  }

  /** Runs an experiment on at most so many threads, or with 0 on one for each core. */
  public static Results run(
      ExperimentDesign experiment, Corpus corpus, Journal journal, int threads, Monitor monitor)
      throws IOException {
    Sweep sweep = new Sweep(experiment, corpus, journal, threads, monitor);
    try {
      for (; sweep.inputIndex < corpus.inputs().size(); sweep.inputIndex++) {
        corpus.walker().walk(corpus.inputs().get(sweep.inputIndex), sweep);
      }
      sweep.measureWaiting(1);
    } catch (UncheckedIOException e) {
      throw new IOException(
          "cannot write the journal: " + corpus.describe().apply(e.getCause()), e);
    }
    return new Results(
        experiment,
        List.copyOf(sweep.subjects),
        List.copyOf(sweep.skipped),
        List.copyOf(sweep.notices),
        sweep.resumed);
  }

  @Override
  public void entry(Entry entry) throws IOException {
    if (corpus.ignores(entry)) {
      return;
    }
    List<String> remarks = new ArrayList<>();
    Picture picture = corpus.read(entry, experiment.alpha(), remarks::add);
    Path input = corpus.inputs().get(inputIndex);
    MeasuredPicture.Origin origin =
        new MeasuredPicture.Origin(input, entry.name(), Digests.ofPicture(picture));
    MeasuredPicture subject =
        new MeasuredPicture(uniqueName(entry.name()), origin, picture.width(), picture.height());
    subjects.add(subject);
    remarks.forEach(text -> notices.add(new Results.Notice(subject.name(), text)));
    enqueue(subject, new PointMeasurer(picture, experiment.butteraugli()));
    waitingPixels += (long) picture.width() * picture.height();
    if (waiting.isEmpty()
        || waiting.size() >= TASKS_PER_THREAD * threads
        || waitingPixels * WAITING_BYTES > heap / 8) {
      measureWaiting((inputIndex + entry.position()) / corpus.inputs().size());
    }
  }

  @Override
  public void failure(String name, IOException cause) {
    skipped.add(new Skip(name, corpus.describe().apply(cause)));
  }

  @Override
  public void notice(Notice notice) {
    notices.add(
        new Results.Notice(
            String.valueOf(corpus.inputs().get(inputIndex).getFileName()), notice.message()));
  }

  /** Drops the suffix, as published tables do, unless that name is taken. */
  private String uniqueName(String fileName) {
    String name = fileName.replaceFirst("(?<=[^/])\\.[^./]*$", "");
    for (int copy = 1; !names.add(name); copy++) {
      name = copy == 1 ? fileName : fileName + " (" + copy + ")";
    }
    return name;
  }

  private void enqueue(MeasuredPicture subject, PointMeasurer measurer) {
    for (Variant variant : experiment.variants()) {
      for (double level : variant.levels()) {
        String key =
            Digests.ofText(
                program,
                Objects.requireNonNull(outside.get(variant.name())),
                subject.origin().digest(),
                variant.coder().settings(),
                Variant.format(level),
                String.valueOf(withEntropy(variant)));
        Point known = journal.find(key);
        if (known == null) {
          waiting.add(new Task(subject, measurer, variant, level, key));
        } else {
          subject.add(variant, known);
          resumed++;
        }
      }
    }
  }

  private boolean withEntropy(Variant variant) {
    return experiment.entropyVariant().equals(Optional.of(variant));
  }

  private void measureWaiting(double reached) {
    long largest =
        waiting.stream()
            .mapToLong(task -> (long) task.subject().width() * task.subject().height())
            .max()
            .orElse(1);
    long affordable = (heap - waitingPixels * WAITING_BYTES) / (largest * WORKING_BYTES);
    Skip[] failures = new Skip[waiting.size()];
    Workers.compute(
        waiting.size(),
        (int) Math.max(1, Math.min(threads, affordable)),
        monitor.part(done, reached),
        () -> index -> measure(waiting.get(index)).ifPresent(skip -> failures[index] = skip));
    for (Skip failure : failures) {
      if (failure != null) {
        skipped.add(failure);
      }
    }
    waiting.clear();
    waitingPixels = 0;
    done = reached;
  }

  private Optional<Skip> measure(Task task) {
    Point point;
    try {
      point =
          task.measurer()
              .measure(task.variant().coder(), task.level(), withEntropy(task.variant()));
    } catch (IOException | OutOfMemoryError e) {
      String which = task.variant().name() + " at " + Variant.format(task.level());
      return Optional.of(
          new Skip(task.subject().origin().entry(), which + ": " + corpus.describe().apply(e)));
    }
    try {
      journal.add(task.key(), point);
    } catch (IOException e) {
      // Unchecked, so that the walk ends instead of blaming the picture.
      throw new UncheckedIOException(e);
    }
    task.subject().add(task.variant(), point);
    return Optional.empty();
  }
}
