package dev.trigon.internal.container;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.Salvage.LostTile;
import dev.trigon.Trigon;
import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Limit;
import dev.trigon.TrigonException.Reason;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LimitsTest {
  private static final DecodeOptions DEFAULT = DecodeOptions.DEFAULT;

  @Test
  void eachLimitAdmitsItsValueAndNoMore() throws IOException {
    byte[] file = Forgery.grey(1025, 2).chunk(Layout.EXIF, new byte[94]).emptyTiles(3).toFile();
    DecodeOptions exact = DEFAULT.withMaxPixels(2050).withMaxTiles(3).withMaxMetadataBytes(100);
    assertEquals(1025, Trigon.decode(file, exact).width());
    assertOverLimit(Limit.PIXELS, file, exact.withMaxPixels(2049));
    assertOverLimit(Limit.TILES, file, exact.withMaxTiles(2));
    assertOverLimit(Limit.METADATA_BYTES, file, exact.withMaxMetadataBytes(99));
  }

  @Test
  void emptyChunksCountAsMetadata() {
    Forgery forgery = Forgery.grey(1, 1);
    for (int i = 0; i < 200; i++) {
      forgery.chunk('q', new byte[0]);
    }
    assertOverLimit(
        Limit.METADATA_BYTES, forgery.emptyTiles(1).toFile(), DEFAULT.withMaxMetadataBytes(1000));
  }

  @Test
  void aPictureTooLargeForAnArrayCanStillBeReadInRegions() throws IOException {
    byte[] file = Forgery.grey(1 << 16, 1 << 16).emptyTiles(128 * 128).toFile();
    DecodeOptions unlimited = DEFAULT.withMaxPixels(Long.MAX_VALUE);
    assertOverLimit(Limit.MEMORY, file, unlimited);
    assertEquals(
        9, Trigon.decode(file, unlimited.withRegion(new Region(65_000, 65_000, 9, 9))).width());
  }

  @Test
  void hugeClaimsAreRefusedInASmallHeap(@TempDir Path folder) throws Exception {
    FieldWriter hugeTile = new FieldWriter();
    hugeTile.unsigned(1 << 25);
    hugeTile.fixed(0, 4);
    List<Forgery> claims =
        List.of(
            Forgery.grey(Header.MAX_SIDE, Header.MAX_SIDE).emptyTiles(1),
            Forgery.grey(16_385, 16_384).emptyTiles(33 * 32),
            Forgery.header(0, 1 << 28, 1, 1, 1, 1, 1, 0, 0).emptyTiles(1),
            Forgery.grey(1, 1).claim(Layout.EXIF, Integer.MAX_VALUE - 8),
            Forgery.grey(16_384, 16_384).emptyTiles(1),
            new Forgery().claim(Layout.HEADER, 1 << 30),
            Forgery.grey(16_384, 16_384),
            Forgery.header(0, 1 << 25, 1, 1, 1, 1, 1, 0, 0).claim(Layout.INDEX, 9 << 20),
            Forgery.grey(1, 1).claim(Layout.ICC_PROFILE, 63 << 20),
            Forgery.grey(1, 1).chunk(Layout.INDEX, hugeTile.toByteArray()));
    assertEquals(
        "OVER_LIMIT ".repeat(4) + "DAMAGED ".repeat(2) + "TRUNCATED ".repeat(4),
        inASmallHeap(PrintReasons.class, claims.stream().map(Forgery::toFile).toList(), folder));
  }

  /** With an exception for each, these tiles would take four times the heap. */
  @Test
  @Tag("slow")
  void manyLostTilesAreSalvagedInASmallHeap(@TempDir Path folder) throws Exception {
    int tiles = 1 << 18;
    assertEquals(
        tiles + " ", inASmallHeap(PrintLost.class, List.of(withLostTiles(tiles, 0)), folder));
  }

  @Test
  void onlyTheFirstLostTilesHaveTheirOwnFaults() throws IOException {
    byte[] file = withLostTiles(1200, 1100);
    List<LostTile> lost = Trigon.salvage(file, DEFAULT.withThreads(3)).lost();
    assertEquals(1200, lost.size());
    for (int i = 0; i < lost.size(); i++) {
      LostTile tile = lost.get(i);
      assertEquals(new LostTile(i, new Region(0, 32 * i, 1, 32), tile.fault()), tile);
      assertEquals(i < 1100 ? Reason.DAMAGED : Reason.TRUNCATED, tile.fault().reason());
      int first = i < 1000 ? i : i / 100 * 100;
      assertSame(lost.get(first).fault(), tile.fault());
      assertEquals(file.length - 1100 + first, tile.fault().offset());
    }
  }

  /** Returns a picture one pixel wide, whose first tiles are damaged and whose others are cut. */
  private static byte[] withLostTiles(int tiles, int damaged) {
    TileGrid grid = new TileGrid(1, 32 * tiles, 32, 32);
    Header header = new Header(1, CodingMode.LOSSLESS, 0, grid, PixelFormat.GREY8, 0);
    byte[] sound =
        new TriWriter(header, new byte[1], Metadata.NONE, Collections.nCopies(tiles, new byte[1]))
            .toByteArray();
    byte[] file = Arrays.copyOf(sound, sound.length - tiles + damaged);
    Arrays.fill(file, file.length - damaged, file.length, (byte) 1);
    return file;
  }

  /** Runs a program on some files in a heap of 64 MiB, and returns what it prints. */
  private static String inASmallHeap(Class<?> program, List<byte[]> files, Path folder)
      throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    List<String> command =
        new ArrayList<>(
            List.of(
                java.toString(),
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                program.getName()));
    for (byte[] file : files) {
      command.add(Files.write(folder.resolve(command.size() + ".tri"), file).toString());
    }
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor());
    return printed;
  }

  @ParameterizedTest
  @EnumSource(names = {"LOSSY_ALPHA", "LOSSLESS_SMOOTH"})
  void tilesThatAreStatedAsTooLargeCostNothing(SampleFile sample) throws Exception {
    byte[] tight = sample.encode();
    byte[] loose = tight.clone();
    // The tile's sides follow the header's length and three fields of one byte.
    int sides = (loose[6] < 0 ? 8 : 7) + 3;
    Arrays.fill(loose, sides, sides + 2, (byte) 16);
    byte[] file = Checksums.repair(loose);
    assertEquals(512, new TriFile(ByteSource.of(file), DEFAULT).header().grid().tileHeight());
    assertArrayEquals(Trigon.decode(tight).bytes(), Trigon.decode(file).bytes());
    assertTrue(allocatedInSalvaging(file) < 2 * allocatedInSalvaging(tight));
  }

  @Test
  void longTilesBeyondTheEndCostLittle() throws Exception {
    int tiles = 500;
    FieldWriter index = new FieldWriter();
    for (int i = 0; i < tiles; i++) {
      index.unsigned(1 << 25);
      index.fixed(0, 4);
    }
    Forgery thin = Forgery.header(0, 1, 32 * tiles, 1, 1, 1, 1, 0, 0);
    byte[] file = thin.chunk(Layout.INDEX, index.toByteArray()).toFile();
    assertEquals(tiles, Trigon.salvage(file, DEFAULT).lost().size());
    assertTrue(allocatedInSalvaging(file) < tiles * 32_000L);
  }

  /** Allocation stands for work here: a decoder clears or fills all that it allocates. */
  private static long allocatedInSalvaging(byte[] file) throws Exception {
    // The codec's module does not read the management modules, so they are reached by name.
    Object threads =
        Class.forName("java.lang.management.ManagementFactory")
            .getMethod("getThreadMXBean")
            .invoke(null);
    Method allocated =
        Class.forName("com.sun.management.ThreadMXBean")
            .getMethod("getCurrentThreadAllocatedBytes");
    long before = (long) allocated.invoke(threads);
    Trigon.salvage(file, DEFAULT.withThreads(1));
    return (long) allocated.invoke(threads) - before;
  }

  private static void assertOverLimit(Limit limit, byte[] file, DecodeOptions options) {
    TrigonException thrown =
        assertThrows(TrigonException.class, () -> Trigon.decode(file, options));
    assertEquals(Reason.OVER_LIMIT, thrown.reason());
    assertEquals(limit, thrown.limit().orElseThrow());
  }

  /** Salvages a file, and prints the number of lost tiles. */
  public static final class PrintLost {
    private PrintLost() {}

    public static void main(String[] files) throws IOException {
      System.out.print(Trigon.salvage(Path.of(files[0]), DEFAULT).lost().size() + " ");
    }
  }

  /** Decodes files, and prints why each is refused. */
  public static final class PrintReasons {
    private PrintReasons() {}

    public static void main(String[] files) throws IOException {
      for (String file : files) {
        try {
          System.out.print(Trigon.decode(Path.of(file), DecodeOptions.DEFAULT).format() + " ");
        } catch (TrigonException e) {
          System.out.print(e.reason() + " ");
        }
      }
    }
  }
}
