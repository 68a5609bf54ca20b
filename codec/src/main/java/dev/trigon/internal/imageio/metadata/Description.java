package dev.trigon.internal.imageio.metadata;

import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.Layout;
import dev.trigon.internal.container.TriFile;
import java.util.List;
import javax.imageio.metadata.IIOInvalidTreeException;
import org.w3c.dom.Node;

/**
 * Everything that the metadata trees say.
 *
 * @param profileAssigned whether the profile was set through a tree, and not read from a file
 * @param quality 1 to 100; it has no meaning if the picture is lossless
 * @param version the format version of the file
 */
public record Description(
    PixelFormat format,
    Metadata blocks,
    boolean profileAssigned,
    boolean lossless,
    int quality,
    int version) {

  /** Describes a picture that has no metadata and is coded with the defaults. */
  public static Description blank(PixelFormat format) {
    return new Description(
        format, Metadata.NONE, false, false, EncodeOptions.DEFAULT.quality(), Layout.VERSION);
  }

  public static Description of(TriFile file) {
    Header header = file.header();
    int quality = header.quality() == 0 ? EncodeOptions.DEFAULT.quality() : header.quality();
    return new Description(
        header.format(), file.metadata(), false, header.lossless(), quality, header.version());
  }

  public Description withCompression(boolean lossless, int quality) {
    return new Description(format, blocks, profileAssigned, lossless, quality, version);
  }

  Description withFormat(PixelFormat format) {
    return new Description(format, blocks, profileAssigned, lossless, quality, version);
  }

  public Description withBlocks(Metadata blocks) {
    return new Description(format, blocks, profileAssigned, lossless, quality, version);
  }

  /** Takes the texts of a tree's node, which is blamed if they are too many. */
  Description withTexts(List<Metadata.Text> texts, Node node) throws IIOInvalidTreeException {
    if (texts.size() > Metadata.MAX_TEXTS) {
      throw Nodes.invalid(node, "texts", "at most " + Metadata.MAX_TEXTS);
    }
    return withBlocks(blocks.withTexts(texts));
  }

  Description withAssignedProfile(byte[] profile) {
    return new Description(
        format, blocks.withIccProfile(profile), true, lossless, quality, version);
  }
}
