package dev.trigon.cli.convert;

import dev.trigon.Monitor;
import dev.trigon.cli.console.Console;
import dev.trigon.cli.console.Failure;
import dev.trigon.cli.console.ProgressBar;
import dev.trigon.cli.files.FileNames;
import dev.trigon.cli.files.Input;
import dev.trigon.cli.files.Output;
import dev.trigon.cli.files.OutputFile;
import dev.trigon.cli.files.Stamp;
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
  private final Console console;
  private final Conversion conversion;
  private final RunSettings settings;
  private final OutputFolder folder;
  private final ProgressBar bar;
  private final Budget budget;
  private final ExecutorService pool;
  private final Tally tally = new Tally();
  private volatile double position;

  private BatchRun(Console console, Conversion conversion, RunSettings settings, Path out)
      throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    int jobs = settings.threads() == 0 ? cores : Math.min(cores, settings.threads());
    this.console = console;
    this.conversion = conversion;
    this.settings = settings;
    this.folder = new OutputFolder(out);
    this.bar =
        new ProgressBar(console, conversion.encodes() ? "encoding" : "decoding", !settings.quiet());
    this.budget = new Budget(jobs, Runtime.getRuntime().maxMemory() / 2);
    this.pool = Executors.newFixedThreadPool(jobs);
  }

  /** Returns whether an argument is a folder or an archive. */
  public static boolean takes(Path in) throws IOException {
    try {
      return !Input.isStandard(in)
          && (Files.isDirectory(in)
              || (FileKind.of(in.toString()) == FileKind.UNKNOWN && Inputs.isArchive(in)));
    } catch (IOException e) {
      throw Failure.of(in, e);
    }
  }

  /** Converts a folder or an archive, and returns whether nothing failed. */
  public static boolean run(
      Console console, Conversion conversion, RunSettings settings, Path in, @Nullable Path out)
      throws IOException {
    if (out != null && Output.isStandard(out)) {
      throw new Failure(in + ": many files cannot go to standard output; name a folder");
    }
    return runAll(
        console, conversion, settings, List.of(in), out == null ? defaultFolder(in) : out);
  }

  /**
   * Converts all that it can of several inputs into a folder, and returns whether nothing failed.
   */
  public static boolean runAll(
      Console console, Conversion conversion, RunSettings settings, List<Path> inputs, Path out)
      throws IOException {
    // Mistyped inputs must leave no empty folder behind.
    if (inputs.stream().allMatch(Files::notExists)) {
      inputs.forEach(in -> console.error(FileNames.missing(in)));
      return false;
    }
    long start = System.nanoTime();
    Tally tally = new BatchRun(console, conversion, settings, out).convertAll(inputs);
    if (tally.isEmpty()) {
      String subject =
          inputs.size() == 1 ? FileNames.of(inputs.get(0)) + ": holds" : "the inputs hold";
      throw new Failure(subject + " no " + (conversion.encodes() ? "pictures" : ".tri files"));
    } else if (!settings.quiet()) {
      console.message(FileNames.of(out) + ": " + tally.summary(conversion, start));
    }
    return tally.isClean();
  }

  /** A folder's outputs go beside their sources, and an archive's into a folder of its name. */
  private static Path defaultFolder(Path in) {
    String name = FileNames.lastOf(in).replaceFirst("(?i)(?<=.)(\\.tar)?\\.[^.]+$", "");
    return Files.isDirectory(in) ? in : in.resolveSibling(FileNames.toPath(name));
  }

  private Tally convertAll(List<Path> inputs) {
    try (bar) {
      for (int i = 0; i < inputs.size(); i++) {
        Path in = inputs.get(i);
        if (Files.notExists(in)) {
          fail(in.toString(), new Failure(FileNames.missing(in)));
        } else {
          settings.walker().walk(in, new Walk(in, i, inputs.size()));
        }
      }
      budget.awaitIdle();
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
      showProgress();
    }

    @Override
    public void failure(String name, IOException cause) {
      boolean whole = name.equals(in.toString()) || name.equals(String.valueOf(in.getFileName()));
      fail(whole ? FileNames.of(in) : below(name), cause);
    }

    @Override
    public void notice(String text) {
      if (!settings.quiet()) {
        console.message(FileNames.of(in) + ": " + text);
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
   * Starts an entry's conversion, or counts why it has none.
   *
   * @param name its path below its input, which its output mirrors
   * @param source its name in messages
   */
  private void admit(Entry entry, String name, String source, Path in) throws IOException {
    Selection selection = Selection.of(conversion, name);
    Input sniffed = selection == Selection.BY_CONTENT ? openIfConvertible(entry, source) : null;
    if (selection != Selection.TAKEN && sniffed == null) {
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
    Output output =
        OutputFile.of(target, settings.force(), entry.file().orElse(in))
            .stamped(settings.preserve() ? stampOf(entry) : Stamp.NONE);
    Input input = sniffed == null ? open(entry, source) : sniffed;
    long cost = conversion.memoryOrZero(input);
    budget.acquire(cost);
    pool.execute(() -> convert(input, output, cost));
  }

  private static Stamp stampOf(Entry entry) throws IOException {
    return entry.file().isPresent()
        ? Stamp.of(entry.file().get())
        : new Stamp(entry.modified().orElse(null), null, entry.permissions().orElse(null));
  }

  private Input open(Entry entry, String source) throws IOException {
    return entry.file().isPresent()
        ? Input.of(console, entry.file().get(), settings.maxBytes())
        : Input.of(source, entry.read());
  }

  private @Nullable Input openIfConvertible(Entry entry, String source) {
    try {
      Input input = open(entry, source);
      return Selection.suits(conversion, input) ? input : null;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return null;
    }
  }

  private void convert(Input input, Output output, long cost) {
    try {
      Monitor monitor =
          fraction -> {
            showProgress();
            return true;
          };
      // With no limit on threads, a large file that runs alone still gets every core.
      int threads = settings.threads() == 0 ? 0 : 1;
      tally.converted(
          input.size(),
          conversion.attempt(input, output, threads, settings.listener(console, input, monitor)));
    } catch (Failure | Error e) {
      fail(input.toString(), e);
    } finally {
      budget.release(cost);
    }
  }

  private void fail(String name, Throwable cause) {
    tally.failed();
    console.error(Failure.describe(Failure.of(name, cause)));
  }

  private void showProgress() {
    bar.update(Math.min(position, 0.99), tally.progress());
  }
}
