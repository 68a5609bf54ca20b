package dev.trigon.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Overview;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.conformance.Usage.Coding;
import dev.trigon.conformance.Usage.Part;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.rotation.RotationClasses;
import dev.trigon.internal.transform.Kernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The conformance files of version 3 use every tool, and reach the ends of the ranges. */
class Version3CoverageTest extends LossyCoverage {
  private static final int KERNELS = Kernels.PRIMARY + Kernels.ROTATIONS;
  private static final Set<Boolean> BOTH = Set.of(false, true);

  Version3CoverageTest() throws IOException {
    super(3);
  }

  private static int kernel(Part part) {
    return part.residual().kernel;
  }

  private static boolean isRotated(Part part) {
    return kernel(part) >= Kernels.ROTATED;
  }

  @Test
  void theyUseEveryShapeUnderEveryKernelInLumaAndChroma() {
    // Only the square of each size has the sine kernel.
    assertEquals(
        2 * (Shape.COUNT * (KERNELS - 1) + Shape.SIZES),
        seen(usage.parts, part -> List.of(part.plane() == 0, part.shape().index, kernel(part)))
            .size());
  }

  @Test
  void theyUseEveryColumnOfEveryRotationTransposedAndNot() {
    List<Part> full =
        parts(part -> isRotated(part) && rotatedLevels(part) == part.shape().scan.rotatedCount);
    Set<RotationUse> missing = new HashSet<>(RotationUse.all());
    missing.removeAll(seen(full, part -> RotationUse.of(part.shape(), part.mode(), kernel(part))));
    assertEquals(Set.of(), missing);
    assertEquals(
        RotationClasses.COUNT * Kernels.ROTATIONS,
        seen(full, part -> List.of(RotationClasses.of(part.shape(), part.mode()), kernel(part)))
            .size());
  }

  /** Returns how many levels lie at the positions that a rotation acts on. */
  private static int rotatedLevels(Part part) {
    int count = 0;
    for (int n = 0; n < part.residual().nonzeros; n++) {
      count += part.residual().positions[n] < part.shape().scan.rotatedCount ? 1 : 0;
    }
    return count;
  }

  @Test
  void theyRotateInEveryCircumstance() {
    List<Part> rotated = parts(Version3CoverageTest::isRotated);
    assertEquals(BOTH, seen(parameters(), each -> each.switches().rotations()));
    assertEquals(BOTH, seen(rotated, part -> part.coding().parameters().switches().trellis()));
    assertEquals(BOTH, seen(rotated, part -> part.coding().alpha()));
    assertEquals(BOTH, seen(rotated, part -> rotatedLevels(part) == 0));
    assertEquals(BOTH, seen(rotated, part -> rotatedLevels(part) == part.residual().nonzeros));
    assertTrue(seen(rotated, Part::mode).containsAll(Set.of(Modes.COPY, Modes.BACKGROUND)));
  }

  @Test
  void theyUseEveryBackgroundInEveryPlaneWithAndWithoutBlockCopy() {
    List<Part> flat = parts(part -> part.mode() >= Modes.BACKGROUND);
    assertEquals(3 * 3, seen(flat, part -> List.of(part.plane(), part.mode())).size());
    assertEquals(BOTH, seen(flat, part -> part.residual().cflAlpha == 0));
    assertEquals(
        4 * 2,
        seen(usage.streams, each -> List.of(each.header().backgroundCount, each.header().screen))
            .size());
    assertTrue(
        seen(usage.streams, each -> each.header().backgrounds[0][0])
            .containsAll(Set.of((int) Short.MIN_VALUE, (int) Short.MAX_VALUE)));
  }

  @Test
  void theyHaveLossyAlphaInEveryFormatBesideTilesThatKeepExactAlpha() {
    List<Part> alpha = parts(part -> part.coding().alpha());
    assertEquals(
        Set.of(
            PixelFormat.GREY_ALPHA8,
            PixelFormat.GREY_ALPHA16,
            PixelFormat.RGBA8,
            PixelFormat.RGBA16),
        seen(alpha, part -> part.coding().header().format()));
    assertEquals(KERNELS, seen(alpha, Version3CoverageTest::kernel).size());
    assertTrue(seen(alpha, Part::mode).containsAll(Set.of(Modes.COPY, Modes.BACKGROUND)));
    assertEquals(BOTH, seen(usage.exactAlphaTiles, Header::lossyAlpha));
    assertTrue(
        seen(alpha, part -> part.coding().header()).stream()
            .anyMatch(usage.exactAlphaTiles::contains));
    assertTrue(
        usage.codings.stream()
            .map(Coding::header)
            .anyMatch(each -> (each.features() & Header.LOSSY_ALPHA) != 0 && !each.lossyAlpha()));
  }

  @Test
  void theyHaveEveryFormatLinearLightAndReducedDepths() throws IOException {
    assertEquals(Set.of(PixelFormat.values()), seen(usage.codings, each -> each.header().format()));
    Set<List<Integer>> linearDepths = new HashSet<>();
    for (Coding coding : usage.codings) {
      FieldWriter out = new FieldWriter();
      coding.parameters().colour().write(out);
      FieldReader in = new FieldReader(out.toByteArray(), 0);
      for (int axis = 0; coding.parameters().quantizers().size() == 3 && axis < 6; axis++) {
        in.signed("axis", -255, 255);
      }
      int depth = Integer.bitCount(coding.parameters().colour().peak());
      linearDepths.add(
          List.of(in.unsigned("linear", 0, 1), coding.header().format().bits(), depth));
    }
    assertTrue(
        linearDepths.containsAll(
            Set.of(
                List.of(1, 8, 8),
                List.of(1, 16, 8),
                List.of(1, 16, 16),
                List.of(0, 16, 12),
                List.of(0, 16, 15))),
        linearDepths::toString);
  }

  @Test
  void theLargestLevelWrapsItsCoefficientUnderEveryKernel() {
    int most = 2 * (StreamForger.MAX_LEVEL + 1);
    for (int kernel = Kernels.COSINE; kernel < KERNELS; kernel++) {
      int wanted = kernel;
      List<Part> coarsest =
          parts(part -> kernel(part) == wanted && part.quantizer().base() == Quantizer.MAX_BASE);
      assertFalse(Collections.disjoint(halfSteps(coarsest), Set.of(most, -most)), "" + kernel);
      assertTrue(
          coarsest.stream().anyMatch(part -> magnitude(part, -Quantizer.MAX_OFFSET) > 1L << 31));
    }
  }

  /**
   * Our decoder takes two passes over a piece that is full of small coefficients, and sums
   * functions where they are few or large. The bounds hold for any step offset.
   */
  @Test
  void theyNeedBothTheSeparableAndTheSparseInverse() {
    List<Part> cosines = parts(part -> kernel(part) == Kernels.COSINE && part.shape().size >= 16);
    List<Part> full =
        cosines.stream().filter(part -> part.residual().nonzeros == part.shape().count).toList();
    assertEquals(
        Set.of(0, 1, 2),
        kinds(full.stream().filter(part -> magnitude(part, Quantizer.MAX_OFFSET) < 2000 * 15)));
    assertEquals(
        Set.of(0, 1, 2),
        kinds(full.stream().filter(part -> magnitude(part, -Quantizer.MAX_OFFSET) > 2000 * 32)));
    assertEquals(
        Set.of(0, 1, 2), kinds(cosines.stream().filter(part -> part.residual().nonzeros == 1)));
  }

  private static Set<Integer> kinds(Stream<Part> parts) {
    return seen(parts.toList(), part -> part.shape().kind);
  }

  /** Returns the sum of the magnitudes of the levels, dequantized at a step offset unwrapped. */
  private static long magnitude(Part part, int offset) {
    Quantizer quantizer = part.quantizer();
    Residual residual = part.residual();
    int[] weights = quantizer.weights(part.shape(), Kernels.primary(residual.kernel));
    long sum = 0;
    for (int n = 0; n < residual.nonzeros; n++) {
      long value = Math.abs(quantizer.inSteps(residual.halfSteps[n]));
      sum += (value * quantizer.step(offset) * weights[residual.positions[n]]) >> 20;
    }
    return sum;
  }

  @Test
  void theyHaveStreamsShorterThanTheDecodersState() {
    assertTrue(seen(usage.streams, Usage.CodedStream::length).containsAll(Set.of(1, 2, 3)));
  }

  @Test
  void oneHasEverySynonymAndDecodesAsItWouldWithoutThem() throws IOException {
    ForgedCases forged = ForgedCases.FORGED_SYNONYMS;
    byte[] frozen = Files.readAllBytes(ConformanceTest.FOLDER.resolve(forged.fileName()));
    Synonyms synonyms = new Synonyms(true);
    assertArrayEquals(frozen, forged.forge(synonyms));
    assertEquals(EnumSet.allOf(Synonyms.Kind.class), synonyms.used);
    byte[] plain = forged.forge(new Synonyms(false));
    assertNotEquals(frozen.length, plain.length);
    assertArrayEquals(Trigon.decode(plain).shorts(), Trigon.decode(frozen).shorts());
  }

  @Test
  void theyHoldVersion3AsFilesPagesPreviewsAndOverviews() throws IOException {
    List<TriFile> files = new ArrayList<>();
    List<TriFile> pages = new ArrayList<>();
    List<TriFile> previews = new ArrayList<>();
    List<TriFile> overviews = new ArrayList<>();
    for (Path path : Conformance.files(ConformanceTest.FOLDER)) {
      TriFile file = Conformance.open(Files.readAllBytes(path));
      files.add(file);
      file.preview().ifPresent(previews::add);
      for (Overview overview : file.overviews()) {
        overviews.add(file.open(overview));
      }
      for (int page = 1; page < file.pageCount(); page++) {
        pages.add(file.page(page));
      }
    }
    assertEquals(EnumSet.allOf(CodingMode.class), modesInVersion3(files));
    assertEquals(Set.of(CodingMode.LOSSY, CodingMode.JPEG), modesInVersion3(pages));
    assertEquals(Set.of(CodingMode.LOSSY), modesInVersion3(previews));
    assertEquals(Set.of(CodingMode.LOSSY), modesInVersion3(overviews));
    assertEquals(BOTH, seen(overviews, file -> file.header().lossyAlpha()));
    assertEquals(Set.of(0, 1, 2), seen(files, file -> file.header().recipeParts()));
    assertEquals(BOTH, seen(files, file -> file.packedMetadata().equals(Metadata.NONE)));
  }

  private static Set<CodingMode> modesInVersion3(List<TriFile> files) {
    return seen(
        files.stream().map(TriFile::header).filter(header -> header.version() == 3).toList(),
        Header::mode);
  }
}
