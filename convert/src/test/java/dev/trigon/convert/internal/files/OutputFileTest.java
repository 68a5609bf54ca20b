package dev.trigon.convert.internal.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.trigon.convert.internal.messages.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void theOldFileOutlivesAFailedWrite() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    Output.Content failing =
        out -> {
          out.write(new byte[3 * OutputFile.BUFFER]);
          assertEquals("old", Files.readString(file));
          throw new IOException("No space left on device");
        };
    Failure failure = assertThrows(Failure.class, () -> OutputFile.of(file, true).write(failing));
    assertEquals(file + ": No space left on device", failure.getMessage());
    assertEquals("old", Files.readString(file));
    assertArrayEquals(new String[] {"a"}, folder.toFile().list());
  }

  @Test
  void aFileThatAppearsMeanwhileIsKept() throws IOException {
    Path file = folder.resolve("a");
    OutputFile output = OutputFile.of(file, false);
    assertThrows(Failure.class, () -> output.write(out -> Files.writeString(file, "theirs")));
    assertEquals("theirs", Files.readString(file));
  }

  @Test
  void theLongestNameCanBeWritten() throws IOException {
    Path file = folder.resolve("n".repeat(255));
    OutputFile.of(file, false).write(out -> out.write('x'));
    assertEquals("x", Files.readString(file));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacingKeepsLinksAndPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    OutputFile.of(link, true).write(out -> out.write('x'));
    assertEquals("x", Files.readString(file));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }
}
