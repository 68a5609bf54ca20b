package dev.trigon.cli.research;

import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A folder for files whose names are known in advance. */
final class ResultFolder {
  private final Path folder;
  private final List<String> names;
  private final Path[] inputs;

  ResultFolder(Path folder, List<String> names, List<Path> inputs) {
    this.folder = folder;
    this.names = names;
    this.inputs = inputs.toArray(Path[]::new);
  }

  /** Makes the folder and checks, before any work is spent, that each file may be written. */
  void prepare(boolean replace) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      OutputFile.of(folder.resolve(name), replace, inputs);
    }
  }

  Output file(String name) throws IOException {
    return OutputFile.of(folder.resolve(name), true, inputs);
  }

  void write(String name, String text) throws IOException {
    file(name).write(out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Returns whether a file is one of these, which the folder may hold beside the inputs. */
  boolean holds(Path file) {
    return names.stream()
        .anyMatch(name -> file.endsWith(name) && isSame(file, folder.resolve(name)));
  }

  static boolean isSame(Path file, Path other) {
    try {
      return Files.isSameFile(file, other);
    } catch (IOException absent) {
      return false;
    }
  }
}
