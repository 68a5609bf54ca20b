package dev.trigon.spark.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.trigon.Trigon;
import dev.trigon.convert.internal.batch.RunSettings.Existing;
import dev.trigon.convert.internal.coding.RateControl;
import dev.trigon.convert.internal.files.FileStamp;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.spark.Ended;
import dev.trigon.spark.Library;
import dev.trigon.spark.storage.Location;
import dev.trigon.spark.storage.Tree;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The job on a store without permissions, whose rename is slow and whose overwrite deletes first.
 */
class ObjectStoreTest {
  private static final byte[] OLD = {1, 2, 3};

  /** Local files under the scheme "mock". */
  public static final class Store extends RawLocalFileSystem {
    /** Runs before each rename, with the name that a file is to get. */
    static volatile Hook beforeRename = name -> {};

    /** The outputs that a task has deleted or moved away. */
    static final Set<String> REMOVED_BY_TASKS = ConcurrentHashMap.newKeySet();

    interface Hook {
      void run(String name) throws IOException, InterruptedException;
    }

    @Override
    public URI getUri() {
      return URI.create("mock:///");
    }

    @Override
    public boolean hasPathCapability(org.apache.hadoop.fs.Path path, String capability) {
      return false;
    }

    @Override
    public FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
      FileStatus local = super.getFileStatus(path);
      return new FileStatus(
          local.getLen(), local.isDirectory(), 1, 1, local.getModificationTime(), local.getPath());
    }

    @Override
    public boolean delete(org.apache.hadoop.fs.Path path, boolean recursive) throws IOException {
      watch(path);
      return super.delete(path, recursive);
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      try {
        beforeRename.run(to.getName());
      } catch (InterruptedException e) {
        throw new InterruptedIOException();
      }
      watch(from);
      return !exists(to) && super.rename(from, to);
    }

    private static void watch(org.apache.hadoop.fs.Path path) {
      if (TaskContext.get() != null && path.getName().matches(".*\\.tri|task-.*")) {
        REMOVED_BY_TASKS.add(path.getName());
      }
    }
  }

  @TempDir Path folder;
  Path output;

  @BeforeEach
  void fill() throws IOException {
    Store.beforeRename = name -> {};
    Store.REMOVED_BY_TASKS.clear();
    Library.write(folder.resolve("in/a.png"), Library.picture(OutputFormat.PNG, 32, 1));
    output = Library.write(folder.resolve("out/a.tri"), OLD);
  }

  private Ended encode(Object... options) {
    SparkConf settings = Ended.local().set("spark.hadoop.fs.mock.impl", Store.class.getName());
    Stream<Object> words = Stream.of("encode", "mock:" + folder + "/in", "mock:" + folder + "/out");
    return Ended.jobWith(settings, Stream.concat(words, Stream.of(options)).toArray());
  }

  private Job forcedJob() throws IOException {
    Configuration settings = new Configuration();
    settings.set("fs.mock.impl", Store.class.getName());
    Tree out = Location.of("mock://" + folder + "/out", settings).tree();
    out.makeFolder("scratch");
    Tree in = Location.of(folder + "/in", settings).tree();
    Request request = ConvertingTest.request(Existing.REPLACE, RateControl.AS_GIVEN);
    return new Job(() -> request, in, out, "scratch");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAttemptThatIsKilledInASlowRenameLosesNothing(boolean hasOldFile) throws IOException {
    if (!hasOldFile) {
      Files.delete(output);
    }
    Job job = forcedJob();
    Row file = Row.pending("a.png", "a.tri", 1);
    List<Row> reported = new ArrayList<>();
    try (Replacer replacer = new Replacer(job, reported::add)) {
      replacer.accept(Converting.convert(job, file));
    }
    byte[] winners = Files.readAllBytes(output);
    assertEquals(32, Trigon.decode(winners).width());
    Store.beforeRename =
        name -> {
          throw new InterruptedException("the loser is killed while it waits");
        };
    assertEquals(reported.get(0).settled(), Converting.convert(job, file).settled());
    assertArrayEquals(winners, Files.readAllBytes(output));
  }

  @Test
  void noTaskRemovesAnOutputOrAPlan() throws IOException {
    Store.beforeRename = name -> Thread.sleep(200);
    encode("--force").exits(0).says("1 file converted");
    assertEquals(Set.of(), Store.REMOVED_BY_TASKS);
    assertEquals(32, Trigon.decode(Files.readAllBytes(output)).width());
    assertArrayEquals(new String[] {"a.tri"}, folder.resolve("out").toFile().list());
  }

  @Test
  void theOldFileOutlivesAFailedRename() throws IOException {
    AtomicBoolean failed = new AtomicBoolean();
    Store.beforeRename =
        name -> {
          if (name.equals("a.tri") && !failed.getAndSet(true)) {
            throw new IOException("the store is busy");
          }
        };
    encode("--force").exits(1).says("a.tri: the store is busy");
    assertArrayEquals(OLD, Files.readAllBytes(output));
    assertArrayEquals(new String[] {"a.tri"}, folder.resolve("out").toFile().list());
  }

  @Test
  void madeUpPermissionsAreNotCopied() throws IOException {
    FileStamp stamp = forcedJob().out().stamp("a.tri");
    assertNotNull(stamp.modified());
    assertNull(stamp.permissions());
  }
}
