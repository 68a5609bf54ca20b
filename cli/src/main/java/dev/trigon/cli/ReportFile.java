package dev.trigon.cli;

import dev.trigon.convert.internal.batch.FileOutcome;
import dev.trigon.convert.internal.batch.ReportTable;
import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The file of {@code --report}, which is written when the run ends, if it met any file. */
final class ReportFile implements Closeable {
  private final Output output;
  private final ReportTable table = new ReportTable();
  private boolean hasRows;

  private ReportFile(Output output) throws IOException {
    this.output = output;
  }

  /** Fails, before any work is spent, if the report may not be written. */
  static ReportFile open(Path asked, RunSettings.Existing existing, List<Path> inputs)
      throws IOException {
    ReportTable.Folder siblings =
        name -> Files.isRegularFile(asked.resolveSibling(FileNames.toPath(name)));
    String free = ReportTable.nameFor(FileNames.lastOf(asked), existing, siblings);
    Path path = asked.resolveSibling(FileNames.toPath(free));
    Path folder = path.toAbsolutePath().resolveSibling("");
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    if (Files.notExists(path) && !Files.isWritable(folder)) {
      throw new AccessDeniedException(FileNames.of(path));
    }
    boolean force = existing == RunSettings.Existing.REPLACE;
    return new ReportFile(OutputFile.of(path, force, inputs.toArray(Path[]::new)));
  }

  void add(FileOutcome file) throws IOException {
    table.add(file);
    hasRows = true;
  }

  @Override
  public void close() throws IOException {
    try (table) {
      if (hasRows) {
        output.write(table);
      }
    }
  }
}
