package dev.trigon.formats.jpeg;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.colour.Srgb;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.pixels.Libraries;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.pixels.PictureStore;
import dev.trigon.formats.reading.Reading;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.jpeg.DctBlocks;
import dev.trigon.internal.jpeg.JpegColours;
import dev.trigon.internal.jpeg.JpegParameters;
import dev.trigon.internal.jpeg.JpegTiling;
import dev.trigon.internal.pipeline.JpegPipeline;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.List;

/** Takes a JPEG apart into a Trigon file from which {@link JpegRestorer} gets the same bytes. */
public final class ReversibleJpeg implements JpegPipeline.Source {
  /** At so many amounts of each ink, a CMYK profile's colours are tabulated. */
  private static final int PROFILE_NODES = 9;

  private final FileBytes input;
  private final String suffix;
  private final DecodeOptions limits;
  private final List<ScanReader> scans;
  private final JpegParameters parameters;
  private final Metadata metadata;

  /**
   * Reads a JPEG's segments. Its faults, here and later, are those of a {@link JpegReader}.
   *
   * @param suffix that of its name, without the dot
   * @param limits give the threads too
   */
  public ReversibleJpeg(FileBytes input, String suffix, DecodeOptions limits) throws IOException {
    this.input = input;
    this.suffix = suffix;
    this.limits = limits;
    JpegReader reader = new JpegReader(input);
    JpegFrame frame = reader.frame;
    if (frame.process == JpegFrame.LOSSLESS) {
      throw new IOException("a lossless JPEG has no DCT blocks; lossless coding keeps its pixels");
    }
    // What a reading leaves out of the picture is still in the recipe, so its notices don't apply.
    Reading reading = new Reading(limits, _ -> {}, new PictureStore(Long.MAX_VALUE));
    reader.readSegments(reading);
    for (int[] steps : frame.steps) {
      if (steps.length == 0) {
        throw new DamagedException("a quantization table is missing");
      }
    }
    scans = frame.readers(input);
    JpegColours colours =
        frame.components.size() == JpegColours.INKS
            ? inkColours(reader.isYcbcr(), reading)
            : new JpegColours(reader.isYcbcr(), 0, new byte[0]);
    PixelFormat format = JpegParameters.formatOf(frame.components.size());
    metadata = reading.describeUpright(frame.width, frame.height, format);
    JpegTiling tiling = JpegTiling.covering(frame.layout(), reading.orientation());
    parameters = new JpegParameters(tiling, colours, frame.steps);
  }

  /** Without a profile the rule for inks is linear in each, so the corners hold it exactly. */
  private static JpegColours inkColours(boolean ycck, Reading reading) throws IOException {
    int nodes = reading.profile == null ? 2 : PROFILE_NODES;
    Picture mixes = Picture.blank(nodes * nodes, nodes * nodes, PixelFormat.RGBA16);
    for (int i = 0; i < mixes.shorts().length; i++) {
      int mix = i / JpegColours.INKS;
      for (int later = i % JpegColours.INKS + 1; later < JpegColours.INKS; later++) {
        mix /= nodes;
      }
      mixes.shorts()[i] = (short) PictureSamples.scale(mix % nodes, nodes - 1, 0xFFFF);
    }
    Picture rgb = Srgb.fromInks(Libraries.rasterOver(mixes), false, reading);
    byte[] table = new byte[rgb.shorts().length];
    for (int i = 0; i < table.length; i++) {
      table[i] = (byte) PictureSamples.scale(PictureSamples.get(rgb, i), 0xFFFF, 0xFF);
    }
    return new JpegColours(ycck, nodes, table);
  }

  /** Writes the file, but only once it has been seen to give the JPEG back. */
  public void encode(EncodeOptions options, OutputStream out) throws IOException {
    JpegPipeline.encode(parameters, metadata, this, options, out);
  }

  @Override
  public void read(DctBlocks band) throws IOException {
    try {
      for (ScanReader scan : scans) {
        scan.walk(band);
      }
    } catch (EOFException e) {
      boolean ended = input.matches(input.size() - 2, "\377\331");
      throw ended ? new DamagedException("a scan ends before its last block") : e;
    }
  }

  @Override
  public void writeRecipe(OutputStream out) throws IOException {
    ByteArrayOutputStream skeleton = new ByteArrayOutputStream();
    FieldWriter quirks = new FieldWriter();
    long done = 0;
    for (ScanReader reader : scans) {
      input.copy(done, reader.scan.start(), skeleton);
      done = reader.finish();
      reader.quirks.writeTo(quirks);
    }
    MessageDigest digest = JpegRecipe.newDigest();
    input.copy(0, input.size(), new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    new JpegRecipe(
            suffix, input.size(), digest.digest(), skeleton.toByteArray(), quirks.toByteArray())
        .writeTo(out, metadata);
    input.copy(done, input.size(), out);
  }

  @Override
  public void prove(TriFile file, Monitor monitor) throws IOException {
    try (JpegRestorer restorer = new JpegRestorer(file, limits)) {
      long differs = restorer.firstDifferenceFrom(input, monitor);
      if (differs >= 0) {
        throw new IOException(
            "the JPEG cannot be restored exactly: a scan is coded irregularly near byte "
                + differs);
      }
    }
  }
}
