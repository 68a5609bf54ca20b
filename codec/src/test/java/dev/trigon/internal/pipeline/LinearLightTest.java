package dev.trigon.internal.pipeline;

import static dev.trigon.internal.pipeline.CodedFile.LOSSY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.internal.colour.TransferCurve;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinearLightTest {
  private static final Metadata CICP = Metadata.NONE.withCicp(new Metadata.Cicp(1, 8, 0, true));

  private static Picture convert(Picture picture, PixelFormat format, DoubleUnaryOperator curve) {
    double most = picture.format().maxSample();
    return Scenes.paint(
        picture.width(),
        picture.height(),
        format,
        (x, y, c) -> curve.applyAsDouble(picture.sample(x, y, c) / most));
  }

  private static Picture asSeen(Picture linear) {
    PixelFormat deep = PixelFormat.of(linear.format().channels(), 16);
    return convert(linear, deep, TransferCurve::linearToSrgb);
  }

  @ParameterizedTest
  @CsvSource({"RGB16, false", "RGB16, true", "GREY16, false", "RGB8, false", "RGB8, true"})
  void aLinearPictureLooksAsGoodAsItsGammaTwin(PixelFormat format, boolean byProfile)
      throws IOException {
    Metadata metadata =
        byProfile
            ? Metadata.NONE.withIccProfile(
                ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData())
            : CICP;
    // A dim scene, since shadows are where linear samples have the least room.
    Picture scene = Scenes.busy(160, 128, PixelFormat.of(format.channels(), 16), 1);
    Picture linear = convert(scene, format, v -> TransferCurve.SRGB.toLinear(0.5 * v));
    if (format.bits() == 16) {
      // One highlight, so that the samples are not taken for unscaled 14-bit data.
      linear.shorts()[0] = 1 << 14;
    }
    Picture twin = asSeen(linear);

    byte[] twinFile = Trigon.encode(twin, LOSSY);
    byte[] file = Trigon.encode(linear.withMetadata(metadata), LOSSY);
    Picture decoded = Trigon.decode(file);
    assertEquals(format, decoded.format());
    assertEquals(metadata, decoded.metadata());

    double goal = Scenes.psnr(twin, Trigon.decode(twinFile));
    double reached = Scenes.psnr(twin, asSeen(decoded));
    double untagged = Scenes.psnr(twin, asSeen(Trigon.decode(Trigon.encode(linear, LOSSY))));
    assertTrue(reached > goal - 1, reached + " dB against " + goal);
    assertTrue(untagged < goal - 1, untagged + " dB untagged against " + goal);
    assertEquals(1, (double) tileBytes(file) / tileBytes(twinFile), 0.2);
  }

  @ParameterizedTest
  @CsvSource({"RGB8, 0", "GREY8, 0", "RGB16, 64"})
  void flatColoursComeBackInTheSourcesSpace(PixelFormat format, int tolerance) throws IOException {
    for (double light : new double[] {0, 0.004, 0.18, 0.5, 1}) {
      Picture flat = Scenes.paint(9, 9, format, (x, y, c) -> light / (1 + c)).withMetadata(CICP);
      Picture decoded = Trigon.decode(Trigon.encode(flat, LOSSY));
      for (int c = 0; c < format.channels(); c++) {
        assertEquals(flat.sample(8, 8, c), decoded.sample(8, 8, c), tolerance);
      }
    }
  }

  private static long tileBytes(byte[] file) throws IOException {
    return file.length - CodedFile.open(file).tileOffset(0);
  }
}
