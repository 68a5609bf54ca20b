package dev.trigon.cli.research;

import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.lab.gain.LinearTransform;
import dev.trigon.lab.matrices.MatrixFile;
import dev.trigon.lab.tables.TableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code gain} and {@code basis} come by a researcher's rotations and matrices. */
final class TransformOptions {
  @Option(
      names = "--table",
      paramLabel = "TABLE",
      order = 30,
      description = "Rotations in place of the codec's: a .npz file or a folder.")
  private @Nullable Path table;

  RotationTable rotations() throws IOException {
    return table == null ? RotationTable.standard() : new TableFile(table).rotations();
  }

  static LinearTransform read(String name, Path file) throws IOException {
    try {
      return LinearTransform.of(name, MatrixFile.read(Files.readAllBytes(file)));
    } catch (IOException | OutOfMemoryError e) {
      throw Failure.of(file, e);
    }
  }
}
