package dev.trigon.convert.internal.batch;

import dev.trigon.Monitor;
import dev.trigon.convert.LossException;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.files.FileStamp;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.archives.Entry;
import dev.trigon.formats.archives.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Converts or checks files, folders and archives, several files at a time. The calling thread walks
 * the inputs and settles the output names, so that they do not depend on timing.
 */
public final class BatchRun {
  /** Hears what happens in a run, on any of its threads. */
  public interface Observer {
    /** Takes a remark on an archive as a whole. */
    void notice(String archive, Notice notice);

    /** Takes each file's outcome, one at a time and in the order of the walk. */
    void finished(FileOutcome file) throws IOException;

    /**
     * Takes the fraction of the inputs that has been started, and the counts so far. Returns false
     * to cancel the run.
     */
    boolean progress(double fraction, Tally tally);
  }

  private final Conversion conversion;
  private final RunSettings settings;
  private final List<Path> inputs;
  private final Path out;

  /** Whether the input is one file, which then has all the threads and all of the progress. */
  private final boolean alone;

  /** Null if there are no outputs, or if {@link #out} is the one output to check. */
  private final @Nullable OutputFolder folder;

  private final Observer observer;
  private final JobLimiter limiter;
  private final ExecutorService pool;
  private final Tally tally = new Tally();
  private final OutcomeQueue outcomes = new OutcomeQueue(this::finish);
  private volatile double position;
  private volatile @Nullable IOException observerFault;

  private BatchRun(
      Conversion conversion, RunSettings settings, List<Path> inputs, Path out, Observer observer)
      throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    int jobs = settings.threads() == 0 ? cores : Math.min(cores, settings.threads());
    this.conversion = conversion;
    this.settings = settings;
    this.inputs = inputs;
    this.out = out;
    this.alone = inputs.size() == 1 && isOneFile(inputs.get(0));
    boolean needsFolder =
        conversion.writes() || (conversion.hasOutputs() && (!alone || Files.isDirectory(out)));
    if (needsFolder && !conversion.writes() && Files.notExists(out)) {
      throw new Failure(FileNames.missing(out));
    }
    this.folder = needsFolder ? new OutputFolder(out) : null;
    this.observer = observer;
    this.limiter = new JobLimiter(jobs, Runtime.getRuntime().maxMemory() / 2);
    this.pool = Executors.newFixedThreadPool(jobs);
  }

  /** Returns whether a path is a folder or an archive. */
  public static boolean takes(Path in) throws IOException {
    try {
      return Files.isDirectory(in)
          || (FileKind.of(in.toString()) == FileKind.UNKNOWN && Inputs.isArchive(in));
    } catch (IOException e) {
      throw Failure.of(in, e);
    }
  }

  /** Returns whether a path is neither a folder nor an archive, as far as it can be read. */
  public static boolean isOneFile(Path in) {
    try {
      return !takes(in);
    } catch (IOException unreadable) {
      return true;
    }
  }

  /** A folder's outputs go beside their sources, and an archive's into a folder of its name. */
  public static Path defaultFolder(Path in) {
    String name = FileNames.lastOf(in).replaceFirst("(?i)(?<=.)(\\.tar)?\\.[^.]+$", "");
    return Files.isDirectory(in) ? in : in.resolveSibling(FileNames.toPath(name));
  }

  /**
   * Converts all that it can of the inputs into a folder, which it creates if need be. A check
   * looks for the outputs there, or takes {@code out} for the output of a single file.
   *
   * @throws Failure if the inputs hold no file of the conversion's kind
   */
  public static Tally run(
      Conversion conversion, RunSettings settings, List<Path> inputs, Path out, Observer observer)
      throws IOException {
    return new BatchRun(conversion, settings, inputs, out, observer).convertAll();
  }

  private Tally convertAll() throws IOException {
    try {
      for (int i = 0; i < inputs.size(); i++) {
        Path in = inputs.get(i);
        if (Files.notExists(in)) {
          fail(FileNames.of(in), new Failure(FileNames.missing(in)));
        } else {
          settings.walker().walk(in, new Walk(in, i));
        }
      }
    } finally {
      pool.shutdown();
      limiter.awaitIdle();
    }
    if (observerFault != null) {
      throw observerFault;
    }
    endIfCancelled();
    if (tally.isEmpty()) {
      String subject =
          inputs.size() == 1 ? FileNames.of(inputs.get(0)) + ": holds" : "the inputs hold";
      throw new Failure(subject + " no " + (conversion.encodes() ? "pictures" : ".tri files"));
    }
    return tally;
  }

  /** Takes the entries of one input. */
  private final class Walk implements Inputs.Visitor {
    private final Path in;
    private final int index;

    Walk(Path in, int index) {
      this.in = in;
      this.index = index;
    }

    @Override
    public void entry(Entry entry) {
      String source = entry.file().map(FileNames::of).orElseGet(() -> below(entry.name()));
      FileOutcome file = FileOutcome.of(source, entry.size());
      Consumer<FileOutcome> place = outcomes.reserve();
      try {
        admit(entry, entry.file().map(this::nameOf).orElse(entry.name()), file, in, place);
      } catch (IOException | InvalidPathException | OutOfMemoryError e) {
        place.accept(file.failed(e));
      }
      if (!alone) {
        position = (index + entry.position()) / inputs.size();
      }
      endIfCancelled();
    }

    @Override
    public void failure(String name, IOException cause) {
      boolean whole = name.equals(in.toString()) || name.equals(String.valueOf(in.getFileName()));
      fail(whole ? FileNames.of(in) : below(name), cause);
    }

    @Override
    public void notice(Notice notice) {
      if (notice.isLoss() && conversion.strict()) {
        fail(FileNames.of(in), new LossException(notice.message(), List.of(notice)));
      } else {
        observer.notice(FileNames.of(in), notice);
      }
    }

    private String below(String name) {
      return FileNames.of(in) + in.getFileSystem().getSeparator() + name;
    }

    /** Takes the name from the path, which has its true bytes. */
    private String nameOf(Path file) {
      return file.equals(in)
          ? FileNames.lastOf(file)
          : FileNames.of(in.relativize(file)).replace(file.getFileSystem().getSeparator(), "/");
    }
  }

  /**
   * Starts an entry's conversion, or says why it has none.
   *
   * @param name its path below its input, which its output mirrors
   * @param place takes its outcome, unless this throws
   */
  private void admit(
      Entry entry, String name, FileOutcome file, Path in, Consumer<FileOutcome> place)
      throws IOException {
    // A check never passes over a file that was named.
    boolean named = !conversion.writes() && entry.file().equals(Optional.of(in));
    FileSelection selection = named ? FileSelection.TAKEN : FileSelection.of(conversion, name);
    Input sniffed =
        selection == FileSelection.BY_CONTENT ? openIfConvertible(entry, file.source()) : null;
    if (selection != FileSelection.TAKEN && sniffed == null) {
      place.accept(file);
      return;
    }
    if (sniffed == null && conversion.namesByContent()) {
      sniffed = open(entry, file.source());
    }
    String suffix = sniffed == null ? conversion.suffix() : conversion.suffixFor(sniffed);
    Path target =
        folder == null ? out : folder.claim(Conversion.withSuffix(name, suffix), file.source());
    if (settings.skips(target)) {
      place.accept(file.skipped(FileNames.of(target)));
      return;
    }
    Output output;
    try {
      output = conversion.writes() ? create(target, entry, in) : OutputFile.earlier(target);
    } catch (Failure e) {
      place.accept(skippedOrFailed(file, target, e));
      return;
    }
    Input input = sniffed == null ? open(entry, file.source()) : sniffed;
    long cost = conversion.memoryOrZero(input);
    limiter.acquire(cost);
    pool.execute(() -> {
      try {
        place.accept(convert(input, output, target));
      } finally {
        limiter.release(cost);
      }
    });
  }

  private Output create(Path target, Entry entry, Path in) throws IOException {
    Path parent = Objects.requireNonNull(target.toAbsolutePath().getParent());
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    return OutputFile.of(target, settings.force(), entry.file().orElse(in))
        .stamped(settings.preserve() ? stampOf(entry) : FileStamp.NONE);
  }

  private static FileStamp stampOf(Entry entry) throws IOException {
    return entry.file().isPresent()
        ? FileStamp.of(entry.file().get())
        : new FileStamp(entry.modified().orElse(null), null, entry.permissions().orElse(null));
  }

  private Input open(Entry entry, String source) throws IOException {
    return entry.file().isPresent()
        ? Input.of(entry.file().get(), settings.maxBytes())
        : Input.of(source, entry.read());
  }

  private @Nullable Input openIfConvertible(Entry entry, String source) {
    try {
      Input input = open(entry, source);
      return FileSelection.suits(conversion, input) ? input : null;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return null;
    }
  }

  private FileOutcome convert(Input input, Output output, Path target) {
    FileOutcome file = FileOutcome.of(input.toString(), input.size());
    try {
      Monitor monitor =
          fraction -> {
            if (alone) {
              position = fraction;
            }
            return observer.progress(position, tally);
          };
      List<Notice> notices = new ArrayList<>();
      Conversion.Listener listener = new Conversion.Listener(notices::add, monitor);
      // With no limit on threads, a large file that runs alone still gets every core.
      int threads = alone || settings.threads() == 0 ? settings.threads() : 1;
      Conversion.Result result = conversion.attempt(input, output, threads, listener);
      return file.done(conversion, output, result, notices);
    } catch (Failure | Error e) {
      return skippedOrFailed(file, target, e);
    }
  }

  private FileOutcome skippedOrFailed(FileOutcome file, Path target, Throwable cause) {
    return settings.skips(target, cause) ? file.skipped(FileNames.of(target)) : file.failed(cause);
  }

  private void fail(String name, Throwable cause) {
    outcomes.reserve().accept(FileOutcome.of(name, 0).failed(cause));
  }

  private void finish(FileOutcome file) {
    tally.add(file);
    try {
      observer.finished(file);
    } catch (IOException e) {
      observerFault = e;
    }
  }

  private void endIfCancelled() {
    if (!observer.progress(position, tally)) {
      throw new CancellationException();
    }
  }
}
