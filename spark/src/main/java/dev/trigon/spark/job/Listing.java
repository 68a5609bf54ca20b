package dev.trigon.spark.job;

import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.archives.Inputs;
import dev.trigon.spark.storage.Node;
import dev.trigon.spark.storage.Tree;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The files of a tree, and whatever in it cannot be read. The executors list it, one level of
 * folders at a time, and keep the result; the driver sees only counts.
 */
record Listing(JavaRDD<Node> files, long count) {
  private static final int FOLDERS_PER_TASK = 1000;

  /** Lists what is below a folder, or takes a file by itself. */
  static Listing of(JavaSparkContext spark, Tree tree, Node start) {
    JavaRDD<Node> level = spark.parallelize(List.of(start), 1);
    JavaRDD<Node> files = level.filter(node -> !node.folder());
    long folders = start.folder() ? 1 : 0;
    long count = 1 - folders;
    while (folders > 0) {
      long tasks =
          Math.min(folders, Math.max(2L * spark.defaultParallelism(), folders / FOLDERS_PER_TASK));
      level =
          level
              .filter(Node::folder)
              .mapToPair(node -> new Tuple2<>(node.name(), true))
              .partitionBy(new HashPartitioner((int) tasks))
              .flatMap(folder -> new Reader(tree, folder._1()).nodes())
              .persist(StorageLevel.DISK_ONLY());
      long[] counts =
          level.aggregate(
              new long[2],
              (sum, node) -> {
                sum[node.folder() ? 0 : 1]++;
                return sum;
              },
              (a, b) -> new long[] {a[0] + b[0], a[1] + b[1]});
      folders = counts[0];
      count += counts[1];
      files = files.union(level.filter(node -> !node.folder()));
    }
    return new Listing(files, count);
  }

  /** Streams one folder, which may hold millions of files. A fault ends it with a faulty node. */
  private static final class Reader {
    private final Tree tree;
    private final String folder;
    private Tree.@Nullable Entries entries;
    private boolean ended;

    Reader(Tree tree, String folder) {
      this.tree = tree;
      this.folder = folder;
    }

    Iterator<Node> nodes() {
      return Stream.iterate(next(), Objects::nonNull, last -> next())
          .filter(Reader::counts)
          .iterator();
    }

    /** A job's scratch folder lies in the tree if the outputs do. */
    private static boolean counts(Node node) {
      return !(node.folder() ? OutputFile.isDraft(node.name()) : Inputs.isClutter(node.name()));
    }

    private @Nullable Node next() {
      if (ended) {
        return null;
      }
      Node node = null;
      try {
        if (entries == null) {
          entries = tree.list(folder);
        }
        node = entries.next();
        return node;
      } catch (IOException | IllegalArgumentException e) {
        return Node.faulty(folder, Faults.line(Failure.of(tree.show(folder), e)));
      } finally {
        if (node == null) {
          end();
        }
      }
    }

    private void end() {
      ended = true;
      try {
        if (entries != null) {
          entries.close();
        }
      } catch (IOException _) {
        // Nothing was written.
      }
    }
  }
}
