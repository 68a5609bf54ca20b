package dev.trigon.conformance;

import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.conformance.StreamForger.Style;
import dev.trigon.internal.colour.ColourTransform;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.lossless.LosslessCoder;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TileDecoder;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.restoration.TapPair;
import dev.trigon.internal.syntax.Switches;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The conformance files of version 3 that hold what no encoder writes. */
enum ForgedCases {
  FORGED_ROTATIONS(
      Style.ROTATIONS, PixelFormat.GREY16, grid(512, 256, 512), 3, 1, "trellis rotations"),
  FORGED_EVERY_TOOL(Style.MILD, PixelFormat.RGB16, grid(379, 221, 128), 3, 2, "trellis rotations"),
  FORGED_PLAIN_B2(Style.MILD, PixelFormat.RGB16, grid(127, 97, 96), 1, 3, "rotations"),
  /** It states the feature of lossy alpha, which means nothing without alpha. */
  FORGED_UNROTATED_DCT(Style.MILD, PixelFormat.RGB8, grid(127, 97, 96), 6, 4, "trellis"),
  FORGED_ALPHA(Style.MILD, PixelFormat.RGBA16, grid(150, 70, 64), 7, 0, "trellis rotations linear"),
  FORGED_SYNONYMS(Style.MILD, PixelFormat.RGB16, grid(190, 90, 64), 3, 1, "trellis rotations"),
  FORGED_EXTREMES(Style.EXTREME, PixelFormat.RGB16, grid(150, 90, 64), 3, 2, "trellis rotations"),
  FORGED_EXTREMES_GREY(Style.EXTREME, PixelFormat.GREY16, grid(130, 100, 128), 3, 3, "rotations"),
  FORGED_EXTREMES_ALPHA(Style.EXTREME, PixelFormat.GREY_ALPHA16, grid(100, 50, 32), 7, 4, "linear"),
  RANDOM_STREAMS_B2(Style.MILD, PixelFormat.RGB16, grid(200, 70, 64), 1, 0, "trellis rotations"),
  RANDOM_STREAMS_DCT(Style.MILD, PixelFormat.RGB8, grid(200, 70, 64), 2, 1, "rotations"),
  RANDOM_STREAMS_MIXED(Style.MILD, PixelFormat.RGBA8, grid(200, 70, 64), 7, 2, "trellis rotations");

  /** The lengths of the random streams, by tile. */
  private static final int[] LENGTHS = {700, 161, 42, 0, 1, 2, 3, 19};

  private static final int[] AXES = {90, -20, -70, -30, 45, -60};

  private final Style style;
  private final PixelFormat format;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Header header;

  private final int orthogonalSizes;
  private final String flags;

  /**
   * Takes the header's features (1 for triangles, 2 for squares, 4 for lossy alpha), and the names
   * of the parameters' flags that are set.
   */
  ForgedCases(
      Style style,
      PixelFormat format,
      TileGrid grid,
      int features,
      int orthogonalSizes,
      String flags) {
    this.style = style;
    this.format = format;
    this.header = new Header(3, CodingMode.LOSSY, features, grid, format, 50);
    this.orthogonalSizes = orthogonalSizes;
    this.flags = flags;
  }

  private static TileGrid grid(int width, int height, int tileSide) {
    return new TileGrid(width, height, tileSide, tileSide);
  }

  String fileName() {
    return "v3-" + name().toLowerCase(Locale.ROOT).replace('_', '-') + ".tri";
  }

  byte[] forge() {
    return forge(new Synonyms(this == FORGED_SYNONYMS));
  }

  byte[] forge(Synonyms synonyms) {
    Random random = new Random(fileName().hashCode());
    FieldWriter fields = new FieldWriter();
    IntFunction<byte[]> colour = streams(format, fields, random, synonyms);
    IntFunction<byte[]> tile = colour;
    if (header.lossyAlpha()) {
      IntFunction<byte[]> alpha =
          streams(PixelFormat.of(1, format.bits()), fields, random, synonyms);
      tile = index -> withAlpha(index, colour.apply(index), alpha);
    }
    List<byte[]> tiles = IntStream.range(0, header.grid().count()).mapToObj(tile).toList();
    return new TriWriter(header, fields.toByteArray(), Metadata.NONE, tiles).toByteArray();
  }

  /** Every fifth tile, from the second, keeps exact alpha. */
  private byte[] withAlpha(int index, byte[] colour, IntFunction<byte[]> lossyAlpha) {
    boolean lossy = index % 5 != 1;
    FieldWriter out = new FieldWriter();
    out.unsigned(colour.length);
    out.bytes(colour);
    out.unsigned(lossy ? 1 : 0);
    out.bytes(lossy ? lossyAlpha.apply(index) : exactAlpha(header.grid().tile(index)));
    return out.toByteArray();
  }

  private byte[] exactAlpha(Region tile) {
    int[][] ramp = {
      IntStream.range(0, tile.width() * tile.height())
          .map(n -> format.maxSample() - n % tile.width() - n / tile.width())
          .toArray()
    };
    return LosslessCoder.forAlpha(format.bits()).encodeTile(ramp, tile.width(), tile.height(), 5);
  }

  /** Writes random parameters for a format's colour, and returns the streams under them by tile. */
  private IntFunction<byte[]> streams(
      PixelFormat coded, FieldWriter fields, Random random, Synonyms synonyms) {
    Parameters parameters = parameters(coded, random);
    parameters.write(fields);
    if (name().startsWith("RANDOM")) {
      return index -> randomStream(parameters, index, random);
    }
    return new StreamForger(
            header.grid(), coded.colourChannels(), parameters.switches(), style, random, synonyms)
        ::forge;
  }

  /** Draws bytes until they hold no vector that is damage. */
  private byte[] randomStream(Parameters parameters, int index, Random random) {
    PlaneLayout layout = PlaneLayout.of(header.grid());
    TileDecoder decoder =
        new TileDecoder(layout, parameters, TrainedTables.standard(parameters.switches()), null);
    byte[] bytes = new byte[LENGTHS[index]];
    Region tile = header.grid().tile(index);
    do {
      random.nextBytes(bytes);
    } while (decoder.decode(bytes, 0, bytes.length, tile, new int[3][layout.length]) != null);
    return bytes;
  }

  /** Lossy alpha has the opposite of colour's flags, so that the two sets cannot be confused. */
  private Parameters parameters(PixelFormat coded, Random random) {
    boolean isAlpha = coded != format;
    boolean extreme = style == Style.EXTREME;
    int depth =
        this == FORGED_EXTREMES_ALPHA && !isAlpha ? 8 : this == FORGED_ALPHA ? 15 : coded.bits();
    List<Quantizer> quantizers = new ArrayList<>();
    List<List<TapPair>> tapPairs = new ArrayList<>();
    for (int plane = 0; plane < coded.colourChannels(); plane++) {
      quantizers.add(extreme ? extremeQuantizer(isAlpha ? 2 : plane) : quantizer(plane, random));
      int taps =
          style == Style.ROTATIONS ? 0 : plane == 0 && coded.bits() == 16 ? TapPair.MAX_PAIRS : 3;
      tapPairs.add(
          IntStream.rangeClosed(1, this == FORGED_EXTREMES_GREY ? 0 : taps)
              .mapToObj(place -> tapPair(place, random))
              .toList());
    }
    return new Parameters(
        new ColourTransform(
            coded,
            extreme ? new int[] {255, -255, 1, -1, 255, -255} : AXES,
            flags.contains("linear") != isAlpha,
            depth),
        new Switches(
            3,
            header.shapes(),
            flags.contains("trellis") != isAlpha,
            flags.contains("rotations") != isAlpha),
        isAlpha ? (orthogonalSizes + 2) % 5 : orthogonalSizes,
        quantizers,
        tapPairs);
  }

  private static Quantizer quantizer(int plane, Random random) {
    return new Quantizer(
        random.nextInt(500, 1500) >> plane,
        random.nextInt(-16, 17),
        random.ints(Quantizer.CURVE_VALUES, 10, 30).toArray());
  }

  private static Quantizer extremeQuantizer(int plane) {
    return new Quantizer(
        new int[] {Quantizer.MAX_BASE, 1, 3001}[plane],
        plane == 1 ? -16 : 16,
        IntStream.range(0, Quantizer.CURVE_VALUES)
            .map(n -> (n + plane) % 3 == 2 ? 1 : Quantizer.MAX_CURVE)
            .toArray());
  }

  private TapPair tapPair(int place, Random random) {
    int dx = (place + 3) % 7 - 3;
    int dy = (place + 3) / 7;
    if (style != Style.EXTREME) {
      return new TapPair(
          dx, dy, random.nextInt(1, 40), random.nextInt(-9, 10), random.nextInt(-9, 10));
    }
    int weight = place % 2 == 0 ? TapPair.MAX_WEIGHT : -TapPair.MAX_WEIGHT;
    return new TapPair(dx, dy, place <= 2 ? TapPair.MAX_LIMIT : 1, weight, -weight);
  }
}
