package dev.trigon.convert.internal.batch;

import dev.trigon.Monitor;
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
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Converts files, folders and archives, several files at a time. The calling thread walks the
 * inputs and settles the output names, so that they do not depend on timing.
 */
public final class BatchRun {
  /** Hears what happens in a run, on any of its threads. */
  public interface Observer {
    void notice(String source, Notice notice);

    /** Takes the failure of one input. The run goes on. */
    void failed(Failure failure);

    /** Takes the fraction of the inputs that has been started, and the counts so far. */
    void progress(double fraction, Tally tally);
  }

  private final Conversion conversion;
  private final RunSettings settings;
  private final OutputFolder folder;
  private final Observer observer;
  private final JobLimiter limiter;
  private final ExecutorService pool;
  private final Tally tally = new Tally();
  private volatile double position;

  private BatchRun(Conversion conversion, RunSettings settings, Path out, Observer observer)
      throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    int jobs = settings.threads() == 0 ? cores : Math.min(cores, settings.threads());
    this.conversion = conversion;
    this.settings = settings;
    this.folder = new OutputFolder(out);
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

  /** A folder's outputs go beside their sources, and an archive's into a folder of its name. */
  public static Path defaultFolder(Path in) {
    String name = FileNames.lastOf(in).replaceFirst("(?i)(?<=.)(\\.tar)?\\.[^.]+$", "");
    return Files.isDirectory(in) ? in : in.resolveSibling(FileNames.toPath(name));
  }

  /** Converts all that it can of the inputs into a folder, which it creates if need be. */
  public static Tally run(
      Conversion conversion, RunSettings settings, List<Path> inputs, Path out, Observer observer)
      throws IOException {
    return new BatchRun(conversion, settings, out, observer).convertAll(inputs);
  }

  private Tally convertAll(List<Path> inputs) {
    try {
      for (int i = 0; i < inputs.size(); i++) {
        Path in = inputs.get(i);
        if (Files.notExists(in)) {
          fail(in.toString(), new Failure(FileNames.missing(in)));
        } else {
          settings.walker().walk(in, new Walk(in, i, inputs.size()));
        }
      }
      limiter.awaitIdle();
    } finally {
      pool.shutdown();
    }
    return tally;
  }

  /** Takes the entries of one input. */
  private final class Walk implements Inputs.Visitor {
    private final Path in;
    private final int index;
    private final int count;

    Walk(Path in, int index, int count) {
      this.in = in;
      this.index = index;
      this.count = count;
    }

    @Override
    public void entry(Entry entry) {
      String source = entry.file().map(FileNames::of).orElseGet(() -> below(entry.name()));
      try {
        admit(entry, entry.file().map(this::nameOf).orElse(entry.name()), source, in);
      } catch (IOException | InvalidPathException | OutOfMemoryError e) {
        fail(source, e);
      }
      position = (index + entry.position()) / count;
      reportProgress();
    }

    @Override
    public void failure(String name, IOException cause) {
      boolean whole = name.equals(in.toString()) || name.equals(String.valueOf(in.getFileName()));
      fail(whole ? FileNames.of(in) : below(name), cause);
    }

    @Override
    public void notice(Notice notice) {
      observer.notice(FileNames.of(in), notice);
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
   * Starts an entry's conversion, or counts why it has none.
   *
   * @param name its path below its input, which its output mirrors
   * @param source its name in messages
   */
  private void admit(Entry entry, String name, String source, Path in) throws IOException {
    FileSelection selection = FileSelection.of(conversion, name);
    Input sniffed = selection == FileSelection.BY_CONTENT ? openIfConvertible(entry, source) : null;
    if (selection != FileSelection.TAKEN && sniffed == null) {
      tally.passedOver();
      return;
    }
    Path target = folder.claim(conversion.rename(name), source);
    if (settings.skips(target)) {
      tally.skipped();
      return;
    }
    Path parent = Objects.requireNonNull(target.toAbsolutePath().getParent());
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    Output output;
    try {
      output =
          OutputFile.of(target, settings.force(), entry.file().orElse(in))
              .stamped(settings.preserve() ? stampOf(entry) : FileStamp.NONE);
    } catch (Failure e) {
      skipOrFail(source, target, e);
      return;
    }
    Input input = sniffed == null ? open(entry, source) : sniffed;
    long cost = conversion.memoryOrZero(input);
    limiter.acquire(cost);
    pool.execute(() -> convert(input, output, target, cost));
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

  private void convert(Input input, Output output, Path target, long cost) {
    try {
      Monitor monitor =
          fraction -> {
            reportProgress();
            return true;
          };
      Conversion.Listener listener =
          new Conversion.Listener(notice -> observer.notice(input.toString(), notice), monitor);
      // With no limit on threads, a large file that runs alone still gets every core.
      int threads = settings.threads() == 0 ? 0 : 1;
      tally.converted(input.size(), conversion.attempt(input, output, threads, listener));
    } catch (Failure | Error e) {
      skipOrFail(input.toString(), target, e);
    } finally {
      limiter.release(cost);
    }
  }

  private void skipOrFail(String name, Path target, Throwable cause) {
    if (settings.skips(target, cause)) {
      tally.skipped();
    } else {
      fail(name, cause);
    }
  }

  private void fail(String name, Throwable cause) {
    tally.failed();
    observer.failed(Failure.of(name, cause));
  }

  private void reportProgress() {
    observer.progress(position, tally);
  }
}
