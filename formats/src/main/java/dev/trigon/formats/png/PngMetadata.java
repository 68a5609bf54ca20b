package dev.trigon.formats.png;

import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.metadata.CicpProfile;
import dev.trigon.formats.metadata.GammaProfile;
import dev.trigon.formats.reading.Reading;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;

/** Gathers the metadata in a PNG's ancillary chunks, and leaves out those that are damaged. */
final class PngMetadata {
  /** Hints on display and storage, the time of the last change, and an animation's later frames. */
  private static final Set<String> NOT_MISSED =
      Set.of("PLTE", "bKGD", "sBIT", "hIST", "sPLT", "tIME", "iDOT", "fcTL", "fdAT", "orNT");

  private final PngText texts;
  private final Reading reading;
  private final byte[] gammaChunks =
      new byte[GammaProfile.GAMMA_BYTES + GammaProfile.CHROMATICITY_BYTES];
  private boolean hasGammaChunks;

  PngMetadata(Reading reading) {
    this.reading = reading;
    texts = new PngText(reading);
  }

  void read(PngChunks chunks) throws IOException {
    String type = chunks.type();
    if (!chunks.isIntact()) {
      chunks.leaveDamaged();
    } else if (Character.isUpperCase(type.charAt(0)) && !type.equals("PLTE")) {
      throw new DamagedException("it has an unexpected " + type + " chunk");
    } else if (readIntact(chunks)) {
      return;
    }
    reading.notice(Kind.METADATA, "the " + type + " chunk is damaged, and is left out");
  }

  /** Returns false if the contents make no sense. */
  private boolean readIntact(PngChunks chunks) throws IOException {
    try {
      switch (chunks.type()) {
        case "iCCP" -> {
          byte[] contents = counted(chunks);
          reading.profile = texts.inflate(contents, PngText.afterZero(contents, 0) + 1);
        }
        case "sRGB" -> reading.srgb = true;
        case "gAMA" -> readGammaChunk(chunks, 0, GammaProfile.GAMMA_BYTES);
        case "cHRM" ->
            readGammaChunk(chunks, GammaProfile.GAMMA_BYTES, GammaProfile.CHROMATICITY_BYTES);
        case "cICP" -> {
          byte[] points = chunks.contents(4, 4);
          reading.cicp =
              new Metadata.Cicp(
                  points[0] & 0xFF, points[1] & 0xFF, points[2] & 0xFF, points[3] != 0);
        }
        case "pHYs" -> readDensity(ByteBuffer.wrap(chunks.contents(9, 9)));
        case "eXIf" -> reading.exif = counted(chunks);
        case "iTXt", "zTXt", "tEXt" -> texts.read(chunks.type(), counted(chunks));
        case "acTL" -> {
          if (ByteBuffer.wrap(chunks.contents(8, 8)).getInt() > 1) {
            reading.noticeFirstOfSeveral();
          }
        }
        default -> {
          if (!NOT_MISSED.contains(chunks.type())) {
            reading.notice(Kind.METADATA, "the " + chunks.type() + " chunk is left out");
          }
        }
      }
      return true;
    } catch (DamagedException e) {
      return false;
    }
  }

  /** Returns whether the chunks so far describe a colour picture, whatever its palette holds. */
  boolean needsColour() {
    return reading.profile != null;
  }

  /** Settles the colour space. The order of precedence is cICP, iCCP, sRGB, then gAMA and cHRM. */
  void finish(PixelFormat format) {
    Metadata.Cicp cicp = reading.cicp;
    byte[] equivalent = cicp == null ? null : CicpProfile.of(cicp, format);
    if (cicp != null && equivalent != null) {
      if (reading.profile != null && !Arrays.equals(reading.profile, equivalent)) {
        // Programs that know only profiles must not be told of another space.
        reading.profile = CicpProfile.isSrgb(cicp) || CicpProfile.isHdr(cicp) ? null : equivalent;
        reading.notice(
            Kind.COLOUR_SPACE, "the cICP chunk overrides the colour profile, which is left out");
      }
    } else if (reading.profile == null && hasGammaChunks && !reading.srgb) {
      reading.profile = new GammaProfile(gammaChunks).toProfile(format.colourChannels() == 1);
    }
  }

  private void readGammaChunk(PngChunks chunks, int offset, int length) throws IOException {
    System.arraycopy(chunks.contents(length, length), 0, gammaChunks, offset, length);
    hasGammaChunks = true;
  }

  private void readDensity(ByteBuffer contents) {
    int horizontal = contents.getInt();
    int vertical = contents.getInt();
    if (contents.get() == 1) {
      reading.setDensityPerMetre(horizontal, vertical);
    } else {
      reading.setPixelAspect((double) vertical / horizontal);
    }
  }

  private byte[] counted(PngChunks chunks) throws IOException {
    reading.countMetadata(chunks.remaining());
    return chunks.contents(0, FileBytes.MAX_ARRAY);
  }
}
