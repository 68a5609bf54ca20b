package dev.trigon.internal.container;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Metadata.Cicp;
import dev.trigon.Metadata.Text;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import java.io.IOException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetadataChunksTest {
  private static final Metadata ALL =
      SampleFile.METADATA
          .withIptc(new byte[] {0x1C, 2, 120, 0, 2, 'h', 'i'})
          .withCicp(new Cicp(9, 16, 0, true))
          .withTexts(
              List.of(
                  new Text("Comment", "one\0two\n" + "x".repeat(300)),
                  new Text("Comment", ""),
                  new Text("Title", "ja", "題名", "予定表 😀")));

  private static Metadata read(char type, String hex) throws IOException {
    byte[] payload = HexFormat.of().parseHex(hex);
    return Trigon.decode(Forgery.grey(1, 1).chunk(type, payload).emptyTiles(1).toFile()).metadata();
  }

  @Test
  void everyKindComesBack() throws IOException {
    Picture picture = Picture.blank(2, 2, PixelFormat.RGB8).withMetadata(ALL);
    Metadata back = Trigon.decode(Trigon.encode(picture, EncodeOptions.DEFAULT)).metadata();
    assertEquals(ALL, back);
    assertEquals(ALL.hashCode(), back.hashCode());
    assertNotEquals(ALL.withIptc(null), back);
    assertNotEquals(ALL.withCicp(null), back);
    assertNotEquals(ALL.withTexts(List.of()), back);
  }

  @Test
  void anOlderDecoderMaySkipEveryChunk() {
    MetadataChunks.write(
        ALL.withOneBit(true),
        (type, payload) -> {
          assertNotEquals(0, type & Layout.SKIPPABLE);
          assertTrue(MetadataChunks.includes(type));
        });
  }

  @Test
  void payloadsAreAsSpecified() throws IOException {
    assertEquals(new Cicp(12, 13, 0, false), read('p', "0c0d0000").cicp().orElseThrow());
    assertEquals(List.of(new Text("a", "de", "", "ä")), read('t', "01610264650002c3a4").texts());
  }

  @ParameterizedTest
  @CsvSource({"p, 0c0d00", "p, 0c0d0002", "t, 016100", "t, 0000000561", "t, ffffffff7f"})
  void aMalformedChunkIsSkipped(char type, String hex) throws IOException {
    assertEquals(Metadata.NONE, read(type, hex));
  }

  @Test
  void theNumberOfTextsIsBounded() throws IOException {
    assertEquals(Metadata.MAX_TEXTS, read('t', "00".repeat(4 * Metadata.MAX_TEXTS)).texts().size());
    assertEquals(Metadata.NONE, read('t', "00".repeat(4 * Metadata.MAX_TEXTS + 4)));
    List<Text> tooMany = Collections.nCopies(Metadata.MAX_TEXTS + 1, new Text("", ""));
    assertThrows(IllegalArgumentException.class, () -> Metadata.NONE.withTexts(tooMany));
  }
}
