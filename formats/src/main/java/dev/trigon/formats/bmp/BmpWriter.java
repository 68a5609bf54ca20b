package dev.trigon.formats.bmp;

import dev.trigon.Density;
import dev.trigon.Picture;
import dev.trigon.formats.metadata.Inches;
import dev.trigon.formats.pixels.PictureSamples;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Writes GREY8, RGB8 or RGBA8 as BMP: with the header that every program knows, or with that of
 * version 5 where there is alpha or a profile. TwelveMonkeys writes only the first, and so can
 * declare neither.
 */
public final class BmpWriter {
  static final int FILE_HEADER_BYTES = 14;
  static final int INFO_HEADER_BYTES = 40;
  static final int V5_HEADER_BYTES = 124;
  static final int EMBEDDED_PROFILE = 0x4D424544;
  static final int SRGB = 0x73524742;

  private static final int BIT_FIELDS = 3;
  private static final int PERCEPTUAL_INTENT = 4;
  private static final long MAX_FILE_BYTES = 0xFFFF_FFFFL;

  private BmpWriter() {}

  public static void write(Picture picture, OutputStream out) throws IOException {
    int channels = picture.format().channels();
    int length = PictureSamples.rowBytes(picture);
    byte[] row = new byte[(length + 3) & -4];
    byte[] profile = picture.metadata().iccProfile().orElse(new byte[0]);
    out.write(header(picture, (long) row.length * picture.height(), profile.length));
    for (int y = picture.height() - 1; y >= 0; y--) {
      System.arraycopy(picture.bytes(), y * length, row, 0, length);
      for (int i = 0; channels > 1 && i < length; i += channels) {
        byte red = row[i];
        row[i] = row[i + 2];
        row[i + 2] = red;
      }
      out.write(row);
    }
    out.write(profile);
  }

  private static byte[] header(Picture picture, long pixelBytes, int profileBytes)
      throws IOException {
    boolean alpha = picture.format().hasAlpha();
    int infoBytes = alpha || profileBytes > 0 ? V5_HEADER_BYTES : INFO_HEADER_BYTES;
    int greys = picture.format().channels() == 1 ? 256 : 0;
    int start = FILE_HEADER_BYTES + infoBytes + 4 * greys;
    long fileBytes = start + pixelBytes + profileBytes;
    if (fileBytes > MAX_FILE_BYTES) {
      throw new IOException("the picture is too large for BMP, which ends at 4 GiB; use PNG");
    }
    Density density = picture.metadata().density().orElse(null);
    ByteBuffer header = ByteBuffer.allocate(start).order(ByteOrder.LITTLE_ENDIAN);
    header.put((byte) 'B').put((byte) 'M').putInt((int) fileBytes).putInt(0).putInt(start);
    header.putInt(infoBytes).putInt(picture.width()).putInt(picture.height());
    header.putShort((short) 1).putShort((short) (8 * picture.format().channels()));
    header.putInt(alpha ? BIT_FIELDS : 0).putInt((int) pixelBytes);
    header.putInt(density == null ? 0 : Inches.toPerMetre(density.horizontal()));
    header.putInt(density == null ? 0 : Inches.toPerMetre(density.vertical()));
    header.putInt(greys).putInt(0);
    if (infoBytes == V5_HEADER_BYTES) {
      header.putInt(0xFF0000).putInt(0xFF00).putInt(0xFF).putInt(alpha ? 0xFF000000 : 0);
      header.putInt(profileBytes > 0 ? EMBEDDED_PROFILE : SRGB);
      header.put(new byte[48]).putInt(PERCEPTUAL_INTENT);
      header.putInt(profileBytes > 0 ? (int) (start + pixelBytes - FILE_HEADER_BYTES) : 0);
      header.putInt(profileBytes).putInt(0);
    }
    for (int grey = 0; grey < greys; grey++) {
      header.putInt(grey * 0x010101);
    }
    return header.array();
  }
}
