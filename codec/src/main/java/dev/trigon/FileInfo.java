package dev.trigon;

import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What a file says before its first tile, about its first page and about itself. */
public final class FileInfo {
  private final Header header;
  private final Metadata metadata;
  private final long size;
  private final int pageCount;
  private final Optional<FileInfo> preview;
  private final List<Overview> overviews;

  /** Describes a picture, with or without the pages that follow it. */
  FileInfo(TriFile file, boolean withPages) {
    header = file.header();
    metadata = file.metadata();
    size = withPages ? file.sizeWithPages() : file.size();
    pageCount = withPages ? file.pageCount() : 1;
    preview = file.preview().map(copy -> new FileInfo(copy, false));
    overviews = file.overviews();
  }

  /** Returns the width in pixels. */
  public int width() {
    return header.grid().width();
  }

  /** Returns the height in pixels. */
  public int height() {
    return header.grid().height();
  }

  /** Returns the channels and their depth. */
  public PixelFormat format() {
    return header.format();
  }

  /** Returns the colour space, Exif, XMP, IPTC, texts and density. */
  public Metadata metadata() {
    return metadata;
  }

  /** Returns whether every sample is exact, as those of a {@link #reversibleJpeg} are too. */
  public boolean lossless() {
    return header.lossless();
  }

  /**
   * Returns whether the file holds a JPEG's own coefficients, from which {@code
   * dev.trigon.convert.FromTrigon} restores that JPEG byte for byte.
   */
  public boolean reversibleJpeg() {
    return header.mode() == CodingMode.JPEG;
  }

  /** Returns whether the picture has alpha that may differ from its source's. */
  public boolean lossyAlpha() {
    return header.lossyAlpha();
  }

  /**
   * Returns the percentage of the coded pixels' bytes that alpha takes. It is 0 for a lossless
   * file, and for one from before release 1.2.
   */
  public int alphaPercent() {
    return header.alphaPercent();
  }

  /**
   * Returns the quality that was asked for, or nothing if lossless was. A lossless file has one
   * when it came out smaller than the lossy file.
   */
  public OptionalInt quality() {
    return header.quality() == 0 ? OptionalInt.empty() : OptionalInt.of(header.quality());
  }

  /** Returns the shapes that a lossy file may use, or nothing for a lossless one. */
  public Optional<Transform> transform() {
    return switch (header.shapes()) {
      case 0 -> Optional.empty();
      case Header.TRIANGLES -> Optional.of(Transform.B2);
      case Header.SQUARES -> Optional.of(Transform.DCT);
      default -> Optional.of(Transform.MIXED);
    };
  }

  /** Returns the width of a whole tile, the unit in which regions are read. */
  public int tileWidth() {
    return header.grid().tileWidth();
  }

  /** Returns the height of a whole tile. */
  public int tileHeight() {
    return header.grid().tileHeight();
  }

  /**
   * Describes the preview, if the file has an intact one. {@link DecodeOptions#withMaxSize} decodes
   * it.
   */
  public Optional<FileInfo> preview() {
    return preview;
  }

  /** Lists the overviews from the smallest on. None of them has been read or checked. */
  public List<Overview> overviews() {
    return List.copyOf(overviews);
  }

  /** Returns the number of pages. {@link TrigonFile#page} opens each. */
  public int pageCount() {
    return pageCount;
  }

  /** Returns the length in bytes of the complete file. */
  public long size() {
    return size;
  }
}
