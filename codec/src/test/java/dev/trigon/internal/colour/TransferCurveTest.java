package dev.trigon.internal.colour;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Metadata.Cicp;
import dev.trigon.PixelFormat;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransferCurveTest {
  private static final Metadata LINEAR = ofJdk(ColorSpace.CS_LINEAR_RGB);

  private static Metadata ofJdk(int space) {
    return Metadata.NONE.withIccProfile(ICC_Profile.getInstance(space).getData());
  }

  /** Returns a profile with one curve, whose data after the type is given in hex. */
  private static byte[] profile(String spaces, String tag, String type, String hex) {
    byte[] data = HexFormat.of().parseHex(hex.replace(" ", ""));
    ByteBuffer profile = ByteBuffer.allocate(152 + data.length).put(16, spaces.getBytes(US_ASCII));
    profile.position(128).putInt(1).put(tag.getBytes(US_ASCII)).putInt(144).putInt(8 + data.length);
    return profile.put(type.getBytes(US_ASCII)).putInt(0).put(data).array();
  }

  private static TransferCurve ofGrey(byte[] profile) {
    return TransferCurve.of(Metadata.NONE.withIccProfile(profile), PixelFormat.GREY8);
  }

  @ParameterizedTest
  @CsvSource({
    "curv, 00000000, 0.3, 0.3",
    "curv, 00000001 0200, 0.5, 0.25",
    "curv, 00000003 0000 3333 ffff, 0.75, 0.6",
    "curv, 00000003 0000 3333 ffff, 1, 1",
    "para, 00000000 00030000, 0.5, 0.125",
    "para, 00010000 00020000 00020000 ffff0000, 0.75, 0.25",
    "para, 00010000 00020000 00020000 ffff0000, 0.25, 0",
    "para, 00020000 00020000 00020000 ffff0000 00002000, 0.25, 0.125",
    "para, 00030000 00020000 00010000 00000000 00004000 00004000, 0.2, 0.05",
    "para, 00040000 00020000 00010000 00000000 00004000 00004000 00002000 00001000, 0.5, 0.375",
    "para, 00040000 00020000 00010000 00000000 00004000 00004000 00002000 00001000, 0, 0.0625"
  })
  void everyKindOfIccCurveIsRead(String type, String hex, double sample, double light) {
    assertEquals(light, ofGrey(profile("GRAYXYZ ", "kTRC", type, hex)).toLinear(sample), 1e-9);
  }

  @Test
  void aGreyCurveIntoLabGivesLightness() {
    assertEquals(
        0.1842, ofGrey(profile("GRAYLab ", "kTRC", "curv", "00000000")).toLinear(0.5), 1e-4);
  }

  @Test
  void eachChannelHasItsOwnCurve() {
    Metadata blue = Metadata.NONE.withIccProfile(profile("RGB XYZ ", "bTRC", "curv", "00000000"));
    assertEquals(0.5, TransferCurve.of(blue, PixelFormat.RGB8, 2).toLinear(0.5));
    assertTrue(TransferCurve.of(blue, PixelFormat.RGB8, 0).isSrgb());
  }

  @ParameterizedTest
  @CsvSource({
    "1, true, 0.5, 0.1895",
    "8, true, 0.3, 0.3",
    "8, false, 0.492157, 0.5",
    "13, true, 0.5, 0.2140",
    "16, true, 0.5806, 0.0203",
    "16, true, 1, 1",
    "18, true, 0.75, 0.2650",
    "2, true, 0.3, 0.3"
  })
  void aKnownCicpWinsOverTheProfile(int transfer, boolean full, double sample, double light) {
    Metadata metadata = LINEAR.withCicp(new Cicp(1, transfer, 0, full));
    assertEquals(light, TransferCurve.of(metadata, PixelFormat.RGB8).toLinear(sample), 1e-4);
  }

  @Test
  void srgbIsKnownInItsEditionsAndStandsInForWhatDoesNotApply() {
    assertTrue(TransferCurve.of(Metadata.NONE, PixelFormat.RGB8).isSrgb());
    assertTrue(TransferCurve.of(ofJdk(ColorSpace.CS_sRGB), PixelFormat.RGB8).isSrgb());
    assertTrue(TransferCurve.of(LINEAR, PixelFormat.GREY8).isSrgb());
    assertFalse(TransferCurve.of(LINEAR, PixelFormat.RGBA16).isSrgb());
    assertFalse(ofGrey(profile("GRAYXYZ ", "kTRC", "curv", "00000001 0233")).isSrgb());
  }

  @ParameterizedTest
  @CsvSource({
    "curv, 00000003 0000 3333 ffff",
    "para, 00040000 00020000 00010000 00000000 00004000 00004000 00002000 00001000"
  })
  void anyBytesGiveLightInRange(String type, String hex) {
    byte[] intact = profile("GRAYXYZ ", "kTRC", type, hex);
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      byte[] bytes = intact.clone();
      for (int changes = random.nextInt(4); changes > 0; changes--) {
        bytes[128 + random.nextInt(bytes.length - 128)] = (byte) random.nextInt();
      }
      int length = i % 4 == 0 ? random.nextInt(bytes.length) : bytes.length;
      double light = ofGrey(Arrays.copyOf(bytes, length)).toLinear(random.nextInt(9) / 8.0);
      assertTrue(light >= 0 && light <= 1, "case " + i);
    }
  }
}
