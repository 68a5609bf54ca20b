package dev.trigon;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueTypesTest {
  @Test
  void aPictureWrapsItsArrayAndReadsItUnsigned() {
    byte[] bytes = {0, 1, 2, 3, 4, 5, 6, (byte) 250};
    Picture picture = Picture.of(2, 2, PixelFormat.GREY_ALPHA8, bytes);

    assertSame(bytes, picture.withMetadata(Metadata.NONE.withXmp(new byte[1])).bytes());
    assertEquals(Metadata.NONE, picture.metadata());
    assertEquals(4, picture.sample(0, 1, 0));
    assertEquals(250, picture.sample(1, 1, 1));
    assertEquals(65535, Picture.of(1, 1, PixelFormat.GREY16, new short[] {-1}).sample(0, 0, 0));
  }

  @Test
  void aPictureChecksItsArrayAndCoordinates() {
    PixelFormat rgb = PixelFormat.RGB8;
    assertThrows(IllegalArgumentException.class, () -> Picture.of(2, 2, rgb, new byte[11]));
    assertThrows(IllegalArgumentException.class, () -> Picture.of(2, 2, rgb, new short[12]));
    assertThrows(IllegalStateException.class, () -> Picture.blank(2, 2, rgb).shorts());
    assertThrows(IllegalStateException.class, () -> Picture.blank(2, 2, PixelFormat.RGB16).bytes());
    assertThrows(IndexOutOfBoundsException.class, () -> Picture.blank(2, 2, rgb).sample(2, 0, 0));
    assertThrows(IndexOutOfBoundsException.class, () -> Picture.blank(2, 2, rgb).sample(0, 0, 3));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, -1", "32768, 32768", "2147483647, 2147483647"})
  void aPictureHasAPixelAndFitsOneArray(int width, int height) {
    assertThrows(
        IllegalArgumentException.class, () -> Picture.blank(width, height, PixelFormat.RGBA8));
  }

  @ParameterizedTest
  @EnumSource(PixelFormat.class)
  void aFormatAgreesWithItsName(PixelFormat format) {
    assertSame(format, PixelFormat.of(format.channels(), format.bits()));
    assertEquals(format.name().startsWith("RGB") ? 3 : 1, format.colourChannels());
    assertEquals(format.name().contains("A"), format.hasAlpha());
    assertEquals(format.name().endsWith("16") ? 65535 : 255, format.maxSample());
  }

  @ParameterizedTest
  @CsvSource({"0, 8", "5, 8", "3, 12"})
  void otherFormatsDoNotExist(int channels, int bits) {
    assertThrows(IllegalArgumentException.class, () -> PixelFormat.of(channels, bits));
  }

  @Test
  void metadataCopiesItsBlocksInAndOut() {
    byte[] block = {1, 2};
    Metadata metadata = Metadata.NONE.withIccProfile(block).withExif(block).withXmp(block);
    block[0] = 9;
    metadata.iccProfile().orElseThrow()[1] = 9;
    metadata.exif().orElseThrow()[1] = 9;
    metadata.xmp().orElseThrow()[1] = 9;

    assertArrayEquals(new byte[] {1, 2}, metadata.iccProfile().orElseThrow());
    assertArrayEquals(new byte[] {1, 2}, metadata.exif().orElseThrow());
    assertArrayEquals(new byte[] {1, 2}, metadata.xmp().orElseThrow());
    assertEquals(Metadata.NONE, metadata.withIccProfile(null).withExif(null).withXmp(null));
  }

  private static List<Metadata> oneOfEachPart() {
    return List.of(
        Metadata.NONE.withIccProfile(new byte[] {1}),
        Metadata.NONE.withExif(new byte[] {1}),
        Metadata.NONE.withXmp(new byte[] {1}),
        Metadata.NONE.withDensity(new Density(72, 72)));
  }

  @Test
  void metadataIsEqualByContent() {
    assertEquals(oneOfEachPart(), oneOfEachPart());
    assertEquals(oneOfEachPart().hashCode(), oneOfEachPart().hashCode());
    oneOfEachPart().forEach(metadata -> assertNotEquals(Metadata.NONE, metadata));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void aDensityIsPositiveAndFinite(double value) {
    assertThrows(IllegalArgumentException.class, () -> new Density(value, 72));
    assertThrows(IllegalArgumentException.class, () -> new Density(72, value));
  }

  @ParameterizedTest
  @CsvSource({"-1,0,1,1", "0,-1,1,1", "0,0,0,1", "0,0,1,0", "2147483647,0,1,1", "0,1,1,2147483647"})
  void aRegionIsNotEmptyNegativeOrBeyondAnInt(int x, int y, int width, int height) {
    assertThrows(IllegalArgumentException.class, () -> new Region(x, y, width, height));
  }

  @Test
  void anExceptionSaysWhatAndWhere() {
    TrigonException fault = new TrigonException(TrigonException.Reason.DAMAGED, "bad tile", 17);

    assertEquals("bad tile (at byte 17)", fault.getMessage());
    assertEquals(TrigonException.Reason.DAMAGED, fault.reason());
    assertEquals(17, fault.offset());
  }
}
