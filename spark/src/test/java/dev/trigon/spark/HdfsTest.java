package dev.trigon.spark;

import static dev.trigon.spark.Ended.command;
import static dev.trigon.spark.Ended.job;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.spark.storage.Location;
import dev.trigon.spark.storage.Tree;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The job on a name node and a data node that run in this JVM, on the loopback address. */
@EnabledOnOs(OS.LINUX)
class HdfsTest {
  static MiniDFSCluster cluster;
  static FileSystem hdfs;
  static String root;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path disks) throws IOException {
    cluster = new MiniDFSCluster.Builder(new Configuration(), disks.toFile()).build();
    hdfs = cluster.getFileSystem();
    root = "hdfs://127.0.0.1:" + cluster.getNameNodePort();
  }

  @AfterAll
  static void stop() {
    cluster.shutdown();
  }

  private static org.apache.hadoop.fs.Path remote(String path) {
    return new org.apache.hadoop.fs.Path(path);
  }

  private static void put(String path, byte[] bytes) throws IOException {
    try (OutputStream out = hdfs.create(remote(path))) {
      out.write(bytes);
    }
  }

  private static Map<String, String> contents(String top) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (FileStatus status : hdfs.listStatus(remote(top))) {
      String name = status.getPath().getName();
      if (status.isDirectory()) {
        contents.put(name, "folder");
        contents(top + "/" + name)
            .forEach((below, digest) -> contents.put(name + "/" + below, digest));
      } else {
        try (InputStream in = hdfs.open(status.getPath())) {
          contents.put(name, DigestUtils.sha256Hex(in));
        }
      }
    }
    return contents;
  }

  @Test
  void aTreeGivesTheCommandsFilesAndResumes() throws IOException {
    Path in = Library.mixed(folder.resolve("in"));
    for (String name : Library.contents(in).keySet()) {
      if (Files.isRegularFile(in.resolve(name))) {
        put("/in/" + name, Files.readAllBytes(in.resolve(name)));
      }
    }
    command("encode", in, folder.resolve("expected")).exits(1);
    var expected = Library.contents(folder.resolve("expected"));
    job("encode", root + "/in", root + "/out", "--report", root + "/logs/r.csv")
        .exits(1)
        .says("7 files converted, 2 other files left out, 2 failed")
        .says(root + "/in/cut.png: the PNG file is cut short");
    assertEquals(expected, contents("/out"));
    assertEquals("[r.csv]", contents("/logs").keySet().toString());
    hdfs.delete(remote("/out/a.tri"), false);
    job("encode", root + "/in", root + "/out", "--skip-existing")
        .says("1 file converted, 6 already there");
    assertEquals(expected, contents("/out"));
    job("verify", root + "/out").exits(0).says("7 files ok");
    job("verify", root + "/out", "--max-bytes", 10).exits(1).says("--max-bytes raises the limit");
  }

  @Test
  void aReversibleJpegKeepsItsName() throws IOException {
    put("/photos/a.JPEG", Library.picture(OutputFormat.JPEG, 64, 1));
    job("encode", root + "/photos", root + "/archive", "--reversible").exits(0);
    job("decode", root + "/archive", root + "/restored").exits(0);
    assertEquals(contents("/photos"), contents("/restored"));
    job("decode", root + "/archive", root + "/restored", "--skip-existing", "--max-bytes", 10)
        .exits(1)
        .says("--max-bytes raises the limit");
  }

  @Test
  void forceReplacesAndPreserveStamps() throws IOException {
    put("/own/a.png", Library.png(1));
    put("/own/a.tri", new byte[1]);
    hdfs.setPermission(remote("/own/a.png"), new FsPermission("640"));
    hdfs.setTimes(remote("/own/a.png"), 1_000_000_000_000L, -1);
    job("encode", root + "/own").exits(1).says("already exists");
    job("encode", root + "/own", "--force", "--preserve").exits(0);
    FileStatus status = hdfs.getFileStatus(remote("/own/a.tri"));
    assertEquals("rw-r-----", status.getPermission().toString());
    assertEquals(1_000_000_000_000L, status.getModificationTime());
    job("verify", root + "/own/a.tri").exits(0);
  }

  @Test
  void aStorageFaultIsNotTakenForAnotherKindOfFile() throws IOException {
    Tree tree = Location.of(root + "/gone", new Configuration()).tree();
    assertThrows(Failure.class, () -> tree.sniff("a", 1, input -> true));
  }

  @Test
  void aFileThatAppearsMeanwhileIsKept() throws IOException {
    Tree tree = Location.of(root + "/race", new Configuration()).tree();
    Output output = tree.create("a", "", new Tree.Writing(false));
    IOException refusal =
        assertThrows(IOException.class, () -> output.write(out -> put("/race/a", new byte[7])));
    assertEquals(root + "/race/a: already exists; --force replaces it", refusal.getMessage());
    assertEquals(Map.of("a", DigestUtils.sha256Hex(new byte[7])), contents("/race"));
  }
}
