package dev.trigon.formats.jpeg;

import dev.trigon.Picture;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.metadata.Exif;
import dev.trigon.formats.reading.FormatReader;
import dev.trigon.formats.reading.Reading;
import dev.trigon.internal.jpeg.JpegColours;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a JPEG apart into its metadata and a bare stream. The decoder sees only the latter, so that
 * it neither converts colours by a profile nor refuses a file over its metadata.
 */
public final class JpegReader implements FormatReader {
  private static final int FIRST_ARITHMETIC = 0xC9;
  private static final String ADOBE = "Adobe";
  private static final int ADOBE_TRANSFORM_OFFSET = 11;

  /** Every scan costs a pass over the picture, however short it is. Encoders use about ten. */
  static final int MAX_SCANS = 100;

  /** Huffman coding spends at least a bit on a block, which covers at most 32 by 32 pixels. */
  private static final int MAX_PIXELS_PER_BYTE = 8 * 32 * 32;

  private final FileBytes input;
  final JpegFrame frame;
  private final int components;
  private boolean jfif;
  private int adobeTransform = -1;

  /** The segments before the first scan that decoding needs, and where that scan's marker is. */
  private final ByteArrayOutputStream tables = new ByteArrayOutputStream();

  private long firstScan;
  private boolean turned;

  public JpegReader(FileBytes input) throws IOException {
    this.input = input;
    JpegSegments segments = new JpegSegments(input);
    do {
      if (!segments.next()) {
        throw new EOFException();
      } else if (segments.marker() == JpegSegments.SOS || segments.marker() == JpegSegments.EOI) {
        throw new DamagedException("it has no frame header");
      } else if (segments.is(JpegSegments.APP1, "Exif\0", 1)) {
        turned |= new Exif(input.bytes(segments.start(), segments.length())).orientation() > 1;
      }
    } while (!segments.isFrame());
    frame = new JpegFrame(segments);
    components = frame.components.size();
  }

  @Override
  public long pixelCount() {
    return (long) frame.width * frame.height;
  }

  /** Converting inks, the lossless process and turning upright each make a copy. */
  @Override
  public int heapPerPixel() {
    boolean copied = turned || components == 4 || frame.process == JpegFrame.LOSSLESS;
    return components * (frame.precision > 8 ? 2 : 1) * (copied ? 2 : 1);
  }

  @Override
  public Picture read(Reading reading) throws IOException {
    JpegDecoder decoder = new JpegDecoder(join(readSegments(reading)), reading);
    Picture picture;
    if (frame.process == JpegFrame.LOSSLESS) {
      picture = decoder.readLossless();
    } else {
      picture =
          components == 4
              ? decoder.readInks(isYcbcr())
              : decoder.read(frame.width, frame.height, components);
    }
    return checked(picture, decoder);
  }

  /** Hands over the metadata, finds the frame's scans, and returns where the picture ends. */
  long readSegments(Reading reading) throws IOException {
    if (components == 2) {
      throw unsupported("2 components");
    }
    return split(new JpegMetadata(reading), reading);
  }

  /** Returns whether the first three components are YCbCr, by libjpeg's rule. */
  boolean isYcbcr() {
    if (components != 3) {
      return components == 4 && adobeTransform > 0;
    }
    return jfif || (adobeTransform < 0 ? !frame.isNamedRgb() : adobeTransform != 0);
  }

  /** Reads a strip of a TIFF: the components as they are coded, in the channels of a picture. */
  public Picture readComponents(Reading reading) throws IOException {
    JpegDecoder decoder = new JpegDecoder(join(split(null, reading)), reading);
    return checked(
        frame.process == JpegFrame.LOSSLESS ? decoder.readLossless() : decoder.readComponents(),
        decoder);
  }

  /** Returns whether what has been read can only be YCbCr, whatever its container says. */
  public boolean showsYcbcr() {
    return frame.process != JpegFrame.LOSSLESS
        && (jfif || adobeTransform == 1 || frame.isSubsampled());
  }

  /** Converts three samples in place. */
  public static void ycbcrToRgb(byte[] samples, int at) {
    int rgb = JpegColours.toRgb(samples[at] & 0xFF, samples[at + 1] & 0xFF, samples[at + 2] & 0xFF);
    samples[at] = (byte) (rgb >> 16);
    samples[at + 1] = (byte) (rgb >> 8);
    samples[at + 2] = (byte) rgb;
  }

  /** The decoder reports only its first warning, so a harmless one may hide a cut. */
  private Picture checked(Picture picture, JpegDecoder decoder) throws IOException {
    if (decoder.hasWarned()) {
      frame.skim(input);
    }
    return picture;
  }

  /** Returns a length that any JPEG of this process and size has. Lossless needs a bit a pixel. */
  public static long leastBytes(int process, long pixels) {
    return pixels / (process == JpegFrame.LOSSLESS ? 8 : MAX_PIXELS_PER_BYTE);
  }

  public static void checkScans(int scans) throws IOException {
    if (scans > MAX_SCANS) {
      throw new IOException(scans + " JPEG scans is over the limit of " + MAX_SCANS);
    }
  }

  private void checkSupported() throws IOException {
    if (frame.process >= FIRST_ARITHMETIC) {
      throw unsupported("arithmetic coding");
    } else if (frame.process > JpegFrame.LOSSLESS) {
      throw unsupported("hierarchical frames");
    } else if (frame.precision != 8 && frame.process != JpegFrame.LOSSLESS) {
      throw unsupported(frame.precision + "-bit samples");
    } else if (components < 1 || components > 4) {
      throw unsupported(components + " components");
    }
  }

  private static IOException unsupported(String feature) {
    return new IOException("JPEG with " + feature + " is not supported; convert it to PNG first");
  }

  /** Hands over the metadata, if it is wanted, and returns where the picture ends. */
  private long split(@Nullable JpegMetadata metadata, Reading reading) throws IOException {
    reading.checkSize(frame.width, frame.height);
    checkSupported();
    input.require(0, leastBytes(frame.process, pixelCount()));
    List<JpegScan> scans = frame.scans;
    JpegSegments segments = new JpegSegments(input);
    JpegTables defined = new JpegTables();
    for (int frames = 0; !frame.isComplete() && segments.marker() != JpegSegments.EOI; ) {
      if (!segments.next()) {
        throw new EOFException();
      } else if (scans.isEmpty() && segments.followsOtherBytes()) {
        reading.notice(
            Kind.IRREGULAR_SOURCE, "stray bytes between the segments of the JPEG are passed over");
      }
      defined.read(segments);
      long markerPosition = segments.start() - 4;
      if (segments.isFrame() && ++frames > 1) {
        throw new DamagedException("it has two frame headers");
      } else if (segments.marker() == JpegSegments.SOS) {
        firstScan = scans.isEmpty() ? markerPosition : firstScan;
        checkScans(scans.size() + 1);
        frame.addScan(segments, defined);
      } else if (segments.isAncillary()) {
        noteColourSpace(segments);
        if (metadata != null) {
          metadata.read(segments);
        }
      } else if (scans.isEmpty() && segments.marker() != JpegSegments.EOI) {
        tables.writeBytes(input.bytes(markerPosition, 4L + segments.length()));
      }
    }
    if (!frame.isCovered()) {
      throw new DamagedException(scans.isEmpty() ? "it has no pixels" : "a component has no scan");
    } else if (!frame.isComplete()) {
      reading.notice(
          Kind.IRREGULAR_SOURCE,
          "the progressive JPEG ends before its last scan, so it may lack detail");
    }
    long end = frame.isComplete() ? findEnd(segments, metadata, reading) : segments.start();
    if (metadata != null) {
      metadata.finish(input, end);
    }
    return end;
  }

  /** Returns where the picture ends, given the header of the scan that completes it. */
  private long findEnd(JpegSegments segments, @Nullable JpegMetadata metadata, Reading reading)
      throws IOException {
    long lastScan = segments.searched();
    long end = endMarkerAfter(lastScan);
    if (end < 0) {
      ScanBits last = frame.skim(input);
      if (!last.endsCleanly()) {
        throw new EOFException();
      }
      reading.noticeNoEnd();
      return last.position();
    }
    while (metadata != null && segments.next() && segments.marker() != JpegSegments.EOI) {
      if (segments.isAncillary()) {
        metadata.read(segments);
      }
    }
    return end;
  }

  /**
   * Returns the position after the end marker that follows the last scan, or -1. Tables and
   * metadata may come between; anything else is a trailer, whose bytes only look like markers.
   */
  private long endMarkerAfter(long lastScan) throws IOException {
    JpegSegments tail = new JpegSegments(input, lastScan - 2, input.size());
    try {
      for (boolean first = true;
          tail.next() && (first || !tail.followsOtherBytes());
          first = false) {
        if (tail.marker() == JpegSegments.EOI) {
          return tail.start();
        } else if (tail.isFrame() || tail.marker() == JpegSegments.SOS) {
          break;
        }
      }
      return -1;
    } catch (EOFException | DamagedException noSegment) {
      return -1;
    }
  }

  private void noteColourSpace(JpegSegments segment) throws IOException {
    jfif |= segment.is(JpegSegments.APP0, JpegMetadata.JFIF, 0);
    if (segment.is(JpegSegments.APP14, ADOBE, 7)) {
      adobeTransform = input.u8(segment.start() + ADOBE_TRANSFORM_OFFSET);
    }
  }

  /** Returns the JPEG without its metadata. */
  private byte[] join(long scansEnd) throws IOException {
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    head.writeBytes(new byte[] {-1, (byte) JpegSegments.SOI});
    if (components == 3 && frame.process != JpegFrame.LOSSLESS) {
      // Left to itself, the JDK guesses otherwise than libjpeg.
      byte[] versionFlagsAndTransform = {0, 100, 0, 0, 0, 0, (byte) (isYcbcr() ? 1 : 0)};
      JpegSegments.write(head, JpegSegments.APP14, ADOBE, versionFlagsAndTransform);
    }
    tables.writeTo(head);
    long scanBytes = scansEnd - firstScan;
    if (head.size() + scanBytes > FileBytes.MAX_ARRAY - 2) {
      throw new IOException("a JPEG of " + input.size() + " bytes is too long to hold in memory");
    }
    byte[] bare = Arrays.copyOf(head.toByteArray(), head.size() + (int) scanBytes + 2);
    input.read(firstScan, bare, head.size(), (int) scanBytes);
    bare[bare.length - 2] = -1;
    bare[bare.length - 1] = (byte) JpegSegments.EOI;
    return bare;
  }
}
