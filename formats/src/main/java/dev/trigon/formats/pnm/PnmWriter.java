package dev.trigon.formats.pnm;

import dev.trigon.BandSource;
import dev.trigon.formats.pixels.BandSources;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Writes raw PGM or PPM from a picture without alpha. Unlike an ImageIO plugin it needs neither AWT
 * nor the whole picture.
 */
public final class PnmWriter {
  private PnmWriter() {}

  public static void write(BandSource picture, OutputStream out) throws IOException {
    StringBuilder header = new StringBuilder(picture.format().channels() == 1 ? "P5\n" : "P6\n");
    header.append(picture.width()).append(' ').append(picture.height()).append('\n');
    header.append(picture.format().maxSample()).append('\n');
    out.write(header.toString().getBytes(StandardCharsets.US_ASCII));
    BandSources.writeRows(picture, ByteOrder.BIG_ENDIAN, out);
  }
}
