package dev.trigon.internal.pipeline;

import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A lossy tile's bytes: the colour stream alone, or its length, itself and the alpha stream. In a
 * file with lossy alpha, a byte before that stream says whether this tile's is lossy.
 */
final class LossyTile {
  /** The decoder of lossy streams in one format version. */
  interface StreamDecoder {
    /** Decodes a stream into planes, and returns what is damaged in it, or null. */
    @Nullable String decode(byte[] bytes, int offset, int length, Region tile, int[][] planes);
  }

  final byte[] bytes;
  final int colourStart;
  final int colourLength;
  final int alphaStart;
  final boolean lossyAlpha;
  final Region area;
  private final int index;
  private final long fileOffset;

  LossyTile(byte[] bytes, TriFile file, int index) throws TrigonException {
    this.bytes = bytes;
    this.index = index;
    area = file.header().grid().tile(index);
    fileOffset = file.tileOffset(index);
    FieldReader fields = new FieldReader(bytes, fileOffset);
    colourLength =
        file.header().format().hasAlpha()
            ? fields.unsigned("colour length", 0, Integer.MAX_VALUE)
            : bytes.length;
    colourStart = fields.position();
    if (colourLength > fields.remaining()) {
      throw fields.damaged("the colour of tile " + index + " is longer than the tile");
    }
    int colourEnd = colourStart + colourLength;
    boolean flagged = file.header().lossyAlpha();
    if (flagged && (colourEnd == bytes.length || (bytes[colourEnd] & 0xFF) > 1)) {
      throw fields.damaged("tile " + index + " does not say how its alpha is coded");
    }
    lossyAlpha = flagged && bytes[colourEnd] == 1;
    alphaStart = colourEnd + (flagged ? 1 : 0);
  }

  static LossyTile read(TriFile file, int index) throws IOException {
    return new LossyTile(file.readTile(index), file, index);
  }

  static byte[] join(byte[] colour, Header header, boolean lossyAlpha, byte[] alpha) {
    FieldWriter out = new FieldWriter();
    out.unsigned(colour.length);
    out.bytes(colour);
    if (header.lossyAlpha()) {
      out.unsigned(lossyAlpha ? 1 : 0);
    }
    out.bytes(alpha);
    return out.toByteArray();
  }

  void decodeColour(StreamDecoder decoder, int[][] planes) throws TrigonException {
    check(decoder.decode(bytes, colourStart, colourLength, area, planes));
  }

  void decodeAlpha(StreamDecoder decoder, int[][] planes) throws TrigonException {
    check(decoder.decode(bytes, alphaStart, bytes.length - alphaStart, area, planes));
  }

  private void check(@Nullable String fault) throws TrigonException {
    if (fault != null) {
      throw new FieldReader(bytes, fileOffset).damaged("tile " + index + " has " + fault);
    }
  }
}
