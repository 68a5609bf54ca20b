package dev.trigon.formats.api;

import java.io.Serializable;

/**
 * Something that a conversion left out, changed or found on its way. A later release may add
 * components, and will keep this constructor.
 *
 * @param kind what the notice is about
 * @param message one line of English for people, which does not name the file; its wording may
 *     change in any release
 */
public record Notice(Kind kind, String message) implements Serializable {
  /** What a notice is about. A later release may add kinds. */
  public enum Kind {
    /** Further frames, pages or views are left out. */
    FRAMES(true),
    /** Samples have fewer bits than in the source. */
    DEPTH(true),
    /** Samples are clipped or shifted, or an HDR gain map is left out. */
    RANGE(true),
    /** Colours are converted to another space, or their description is left out. */
    COLOUR_SPACE(true),
    /** Transparency or another channel is left out. */
    CHANNEL(true),
    /** Exif, XMP, IPTC, texts or other descriptions are left out. */
    METADATA(true),
    /** Other content is left out, such as a video, layers or bytes after the picture. */
    EXTRA_DATA(true),
    /** Damaged lines of the source are filled in, or an exact picture is coded with loss. */
    PIXELS(true),
    /**
     * Tiles of a damaged Trigon file could not be decoded, and are grey or come from a reduced
     * copy.
     */
    TILES(true),
    /** The source is unusual or breaks a rule of its format, and all that it holds was read. */
    IRREGULAR_SOURCE(false),
    /**
     * The file is well below its target size, is lossless in order to reach its score, or is lossy
     * as asked though its source was lossless.
     */
    TARGET(false),
    /** Another option would make the file much smaller. */
    ADVICE(false);

    private final boolean loss;

    Kind(boolean loss) {
      this.loss = loss;
    }
  }

  /** Returns whether the output lacks something that the source has. */
  public boolean isLoss() {
    return kind.loss;
  }
}
