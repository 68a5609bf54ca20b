package dev.trigon.lab.tables;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.internal.rotation.RotationClasses;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.syntax.Contexts;
import dev.trigon.lab.Fixtures;
import dev.trigon.lab.coders.Coder;
import dev.trigon.lab.coders.TrigonCoder;
import dev.trigon.lab.metrics.Psnr;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class TableFileTest {
  private static final String CLASS = "rising-4-second-smooth";

  @TempDir Path folder;

  /** Returns the matrix that reverses its input, times a factor, as CSV. */
  private static String reversal(int order, int factor) {
    return IntStream.range(0, order)
        .mapToObj(row -> "0,".repeat(order - 1 - row) + factor + ",0".repeat(row) + "\n")
        .collect(Collectors.joining());
  }

  private Path write(RotationTable rotations) throws IOException {
    Path file = folder.resolve("table.npz");
    try (OutputStream out = Files.newOutputStream(file)) {
      TableFile.write(out, rotations, new byte[3 * Contexts.COUNT]);
    }
    return file;
  }

  @Test
  void everyClassHasANameOfItsOwn() {
    List<String> names =
        IntStream.range(0, RotationClasses.COUNT).mapToObj(ClassNames::of).distinct().toList();
    assertEquals(RotationClasses.COUNT, names.size());
    assertTrue(
        names.containsAll(List.of(CLASS, "upper-16-first-90", "square-8-0", "square-8-135")));
  }

  @Test
  @Tag("slow")
  void aTableFromElsewhereCodesAndDecodesWithItsOwnRotations() throws IOException {
    for (int number = 0; number < RotationClasses.COUNT; number++) {
      if (ClassNames.of(number).contains("-4-")) {
        Files.writeString(
            folder.resolve(ClassNames.of(number) + ".csv"),
            reversal(RotationClasses.order(number), -1));
      }
    }
    TableFile table = new TableFile(write(new TableFile(folder).rotations()));
    assertEquals(-4096, table.rotations().matrix(0, 1).functions[0][9]);
    int last = RotationClasses.COUNT - 1;
    assertArrayEquals(
        RotationTable.standard().matrix(last, 1).functions,
        table.rotations().matrix(last, 1).functions);

    Picture picture = Fixtures.noisy(Fixtures.scene(48, 48, PixelFormat.RGB8, 1), 0.1);
    TrigonCoder small = TrigonCoder.FULL.with("block", "4");
    TrigonCoder own = small.with(table).with("tune", "psnr");
    Coder.Trial trial = own.run(picture, 90);
    assertEquals(
        Psnr.score(picture, small.with("tune", "psnr").run(picture, 90).decoded()),
        Psnr.score(picture, trial.decoded()),
        1);
    assertTrue(
        Psnr.score(picture, Trigon.decode(trial.file())) < 20, "the format's tables misread it");
    TrigonCoder builtIn = own.with(new TableFile(write(RotationTable.standard())));
    assertFalse(Arrays.equals(trial.file(), builtIn.run(picture, 90).file()));
    assertNotEquals(own.settings(), builtIn.settings());
  }

  @Test
  void probabilitiesServeOnlyTheRotationsThatTheyWereFittedTo() throws IOException {
    Path file = write(RotationTable.standard());
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      Files.writeString(zip.getPath(CLASS + ".npy"), reversal(6, 1));
    }
    assertFault("trigon train PICTURES --rotations " + file, () -> new TableFile(file).tables());
  }

  @Test
  void faultsAreNamed() throws IOException {
    assertFault("no such file", () -> new TableFile(folder.resolve("absent.npz")));
    assertFault("this has none", () -> new TableFile(folder));
    Path file = Files.writeString(folder.resolve(CLASS + ".csv"), reversal(5, 1));
    assertFault(
        "wrong shape, 5 rows of 5; it takes one or two matrices of 6x6",
        () -> new TableFile(folder));
    Files.writeString(file, reversal(6, 1) + reversal(6, 2));
    assertFault(
        "not orthonormal: the inner product of rows 7 and 7 is 4.0", () -> new TableFile(folder));
    Files.writeString(file, "1,2\n3,x\n5,6\n");
    assertFault(CLASS + ".csv: ", () -> new TableFile(folder));
    Files.move(Files.writeString(file, reversal(6, 1)), folder.resolve("mine.csv"));
    assertFault("'mine' is no class", () -> new TableFile(folder));
  }

  private static void assertFault(String words, Executable reading) {
    String message = assertThrows(IOException.class, reading).getMessage();
    assertTrue(message.contains(words), message);
  }
}
