package dev.trigon.formats.jpeg;

import dev.trigon.DecodeOptions;
import dev.trigon.Monitor;
import dev.trigon.TrigonException;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.internal.container.ByteSpool;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.jpeg.JpegParameters;
import dev.trigon.internal.pipeline.JpegPipeline;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * Writes, once, the JPEG that a {@link ReversibleJpeg} was made of. The first scan goes straight to
 * the output, while the others are coded beside it and wait in spools.
 */
public final class JpegRestorer implements Closeable {
  /** The waiting scans together hold at most one part in so many of the heap. */
  private static final int HEAP_SHARE = 4;

  private final TriFile file;
  private final int threads;
  private final InputStream stream;
  private final JpegRecipe recipe;
  private final JpegFrame frame;
  private final List<ByteSpool> waiting = new ArrayList<>();

  /** Reads the recipe of a page, counted from 0, that holds a reversible JPEG. */
  public JpegRestorer(FileBytes trigon, int page, DecodeOptions options) throws IOException {
    this(new TriFile(trigon::readSome, options).page(page), options);
  }

  JpegRestorer(TriFile file, DecodeOptions options) throws IOException {
    this.file = file;
    threads = options.threads();
    stream = new InflaterInputStream(file.recipe());
    try {
      recipe = JpegRecipe.read(stream, file.packedMetadata(), file.header().grid(), options);
      frame = frameOf(new FileBytes(recipe.skeleton));
      if (!frame.layout().equals(JpegParameters.of(file).layout())) {
        throw malformed();
      }
    } catch (EOFException | DamagedException | ZipException e) {
      throw malformed();
    }
  }

  private static JpegFrame frameOf(FileBytes skeleton) throws IOException {
    JpegSegments segments = new JpegSegments(skeleton);
    JpegTables tables = new JpegTables();
    JpegFrame frame = null;
    while (segments.next()) {
      tables.read(segments);
      if (segments.isFrame()) {
        frame = new JpegFrame(segments);
      } else if (segments.marker() == JpegSegments.SOS && frame != null) {
        frame.addScan(segments, tables);
      }
      if (frame != null && frame.scans.size() > JpegReader.MAX_SCANS) {
        throw malformed();
      }
    }
    if (frame == null || frame.scans.isEmpty() || frame.process > JpegFrame.PROGRESSIVE) {
      throw malformed();
    }
    return frame;
  }

  private static TrigonException malformed() {
    return damaged("the recipe of its JPEG is malformed");
  }

  private static TrigonException damaged(String detail) {
    return new TrigonException(TrigonException.Reason.DAMAGED, "damaged file: " + detail, 0);
  }

  /** Returns the suffix that the JPEG's name had, without its dot; it may be empty. */
  public String suffix() {
    return recipe.suffix;
  }

  /** Returns whether more than the end marker follows the last scan. This uses the restorer up. */
  public boolean hasTrailer() throws IOException {
    try {
      return stream.readNBytes(3).length > 2;
    } catch (EOFException | ZipException e) {
      throw malformed();
    }
  }

  /** Restores the JPEG, and returns where it first differs from a file; or -1 if nowhere. */
  public long firstDifferenceFrom(FileBytes original, Monitor monitor) throws IOException {
    Comparison comparison = new Comparison(original);
    try {
      writeTo(comparison, monitor);
    } catch (TrigonException e) {
      // Bytes that differ may well be too many, or have another checksum.
      if (e.reason() != TrigonException.Reason.DAMAGED) {
        throw e;
      }
      return comparison.same;
    }
    return comparison.differs || comparison.same < original.size() ? comparison.same : -1;
  }

  /** Counts the bytes that match those of a file from its start. */
  private static final class Comparison extends OutputStream {
    private final FileBytes original;
    long same;
    boolean differs;

    Comparison(FileBytes original) {
      this.original = original;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (!differs) {
        byte[] theirs = original.bytes(same, Math.min(length, original.size() - same));
        int mismatch = Arrays.mismatch(theirs, 0, theirs.length, bytes, offset, offset + length);
        differs = mismatch >= 0;
        same += differs ? mismatch : length;
      }
    }
  }

  /** Throws at the end unless the bytes have the JPEG's length and checksum. */
  public void writeTo(OutputStream target, Monitor monitor) throws IOException {
    Checked out = new Checked(target);
    FieldReader quirks = new FieldReader(recipe.quirks, 0);
    List<ScanWriter> writers = new ArrayList<>();
    int done = 0;
    for (JpegScan scan : frame.scans) {
      OutputStream destination = out;
      if (done > 0) {
        waiting.add(new ByteSpool(HEAP_SHARE * frame.scans.size()));
        destination = waiting.get(waiting.size() - 1);
      }
      destination.write(recipe.skeleton, done, (int) scan.start() - done);
      done = (int) scan.start();
      writers.add(new ScanWriter(scan, frame.layout(), new ScanQuirks(quirks), destination));
    }
    JpegPipeline.decodeBands(
        file,
        band -> {
          for (ScanWriter writer : writers) {
            writer.walk(band);
          }
          out.requireRoom(waiting.stream().mapToLong(ByteSpool::size).sum());
        },
        threads,
        monitor);
    for (ScanWriter writer : writers) {
      writer.finish();
    }
    for (ByteSpool scan : waiting) {
      scan.writeTo(out);
    }
    try {
      stream.transferTo(out);
    } catch (EOFException | ZipException e) {
      throw malformed();
    }
    out.check();
  }

  /** Passes the JPEG on, and holds it to the recipe's length and checksum. */
  private final class Checked extends OutputStream {
    private final OutputStream target;
    private final MessageDigest digest = JpegRecipe.newDigest();
    private long length;

    Checked(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
      requireRoom(count);
      digest.update(bytes, offset, count);
      target.write(bytes, offset, count);
      length += count;
    }

    void requireRoom(long count) throws TrigonException {
      if (length + count > recipe.length) {
        throw damaged("the restored JPEG is longer than the original");
      }
    }

    void check() throws TrigonException {
      if (length != recipe.length || !MessageDigest.isEqual(digest.digest(), recipe.sha256)) {
        throw damaged("the checksum of the restored JPEG fails");
      }
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
    for (ByteSpool scan : waiting) {
      scan.close();
    }
  }
}
