package dev.trigon.lab.coders;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.DecodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Tune;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.pipeline.Experiment;
import dev.trigon.internal.pipeline.Inspector;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.lab.Fixtures;
import dev.trigon.lab.metrics.Psnr;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VariantTest {
  private static Variant parse(String text) throws IOException {
    return Variant.parse(text, TrigonCoder.FULL, List.of(), Fixtures::read);
  }

  @Test
  void everySettingReachesTheEncoder() throws IOException {
    Variant variant =
        parse(
            "mine=mixed,tune=psnr,effort=2,block=16,cuts=lower+rising,prediction=off,restoration=off,levels=80+20.5");
    TrigonCoder coder = (TrigonCoder) variant.coder();
    assertEquals("mine", variant.name());
    assertEquals(List.of(20.5, 80.0), variant.levels());
    assertEquals(
        new Experiment(
            16, Set.of(Cut.RISING, Cut.FALLING_LOWER), Set.of(Tool.PREDICTION, Tool.RESTORATION)),
        coder.experiment());
    assertEquals(
        "mixed, tune=psnr, effort=2, block=16, cuts=rising+lower, prediction=off, restoration=off,"
            + " weighting=on, sine=on, identity=on, copy=on, fine=on, cfl=on, aq=on, rotation=on, background=on",
        coder.settings());
  }

  @Test
  void theTextbookIsolatesTheTransform() {
    assertEquals(
        new Experiment(
            8,
            Experiment.NONE.triangleCuts(),
            Set.of(
                Tool.PREDICTION,
                Tool.RESTORATION,
                Tool.WEIGHTING,
                Tool.ROTATION,
                Tool.SINE,
                Tool.IDENTITY)),
        TrigonCoder.TEXTBOOK.experiment());
    assertEquals(Tune.PSNR, TrigonCoder.TEXTBOOK.options().tune());
  }

  @Test
  void theTextbookCodesWithTheUnweightedCosineKernelAlone() throws IOException {
    // Sharp bars on the left invite block copy and the identity kernel.
    Picture picture = Fixtures.scene(96, 64, PixelFormat.RGB8, 1);
    for (int n = 0; n < picture.bytes().length; n++) {
      if (n / 3 % 96 < 48) {
        picture.bytes()[n] = (byte) (n / 3 % 7 == 0 ? 0 : 255);
      }
    }
    byte[] bytes = TrigonCoder.TEXTBOOK.run(picture, 80).file();
    TriFile file = new TriFile(ByteSource.of(bytes), DecodeOptions.DEFAULT);
    Set<Inspector.Tools> used = new HashSet<>();
    Inspector.visit(file, piece -> used.add(piece.tools()));
    used.remove(new Inspector.Tools(Inspector.Prediction.DC, false, Kernels.NONE));
    assertEquals(Set.of(new Inspector.Tools(Inspector.Prediction.DC, false, Kernels.COSINE)), used);
    assertEquals(
        Shape.SIZES,
        Parameters.read(file.parameters(), file.header(), picture.format()).orthogonalSizes());
  }

  @ParameterizedTest
  @EnumSource
  void everyToolHasAKey(Tool tool) throws IOException {
    String key = tool.name().toLowerCase(Locale.ROOT);
    TrigonCoder coder = (TrigonCoder) parse("b2," + key + "=off").coder();
    assertEquals(Set.of(tool), coder.experiment().without());
    assertEquals(Experiment.NONE, coder.with(key, "on").experiment());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "png|is no codec",
        "=b2|cannot be empty",
        "b2,block=7|block is one of",
        "b2,cuts=|a cut is one of",
        "b2,speed=1|is no setting",
        "b2,fast|KEY=VALUE",
        "b2,levels=0|from 1 to 100",
        "b2,levels=x|is a number",
        "jpeg,levels=5.5|whole numbers",
        "jpeg,effort=3|no setting but levels"
      })
  void aWrongSpecNamesItsFault(String text, String fault) {
    String message = assertThrows(IllegalArgumentException.class, () -> parse(text)).getMessage();
    assertTrue(message.contains(fault), message);
  }

  @ParameterizedTest
  @CsvSource({
    "jpeg,sh,sh,20,95",
    "webp,cwebp,dwebp,15,95",
    "jxl,cjxl,djxl,6,0.7",
    "avif,avifenc,avifdec,46,8"
  })
  void otherCodecsTradeSizeForQuality(
      String codec, String encoder, String decoder, double low, double high) throws IOException {
    Fixtures.assumePrograms(encoder, decoder);
    Coder coder = parse(codec).coder();
    Picture picture = Fixtures.scene(64, 48, PixelFormat.RGB8, 1);
    Coder.Trial coarse = coder.run(picture, low);
    Coder.Trial fine = coder.run(picture, high);
    assertTrue(coarse.file().length < fine.file().length);
    assertTrue(
        Psnr.score(picture, fine.decoded()) > Math.max(33, Psnr.score(picture, coarse.decoded())));
  }

  @Test
  void eachAvifencGetsItsOwnFlagsForTheSameQuantizer() {
    String command = "avifenc -q {quality} IN";
    assertEquals(command, ToolCoder.forVersion(command, "Version: 1.3.0 (aom 0.1)"));
    assertEquals(
        "avifenc --min {level} --max {level} IN", ToolCoder.forVersion(command, "Version: 0.11.1"));
    for (int quantizer = 0; quantizer <= 63; quantizer++) {
      assertEquals(quantizer, ((100 - ToolCoder.avifQuality(quantizer)) * 63 + 50) / 100);
    }
  }

  @Test
  void greyKeepsItsLevelsThroughJpeg() throws IOException {
    Picture grey = Fixtures.scene(40, 40, PixelFormat.GREY8, 1);
    assertTrue(Psnr.score(grey, parse("jpeg").coder().run(grey, 97).decoded()) > 42);
  }

  @Test
  void plainPicturesLieOverWhiteInEightBits() {
    Picture deep =
        Picture.of(3, 1, PixelFormat.GREY_ALPHA16, new short[] {0, 0, 0x1010, -1, 0, 0x3333});
    assertArrayEquals(new byte[] {-1, 0x10, (byte) 204}, Plain.of(deep).bytes());
  }
}
