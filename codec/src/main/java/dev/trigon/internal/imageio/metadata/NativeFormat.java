package dev.trigon.internal.imageio.metadata;

import dev.trigon.Metadata;
import java.util.List;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadataFormat;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import org.jspecify.annotations.Nullable;

/** Declares the native tree. ImageIO finds {@link #getInstance} by reflection. */
public final class NativeFormat extends IIOMetadataFormatImpl {
  public static final String NAME = "dev_trigon_image_1.0";
  public static final String CLASS_NAME = "dev.trigon.internal.imageio.metadata.NativeFormat";

  static final String COMPRESSION = "Compression";
  static final String LOSSLESS = "lossless";
  static final String QUALITY = "quality";
  static final String DENSITY = "Density";
  static final String HORIZONTAL = "horizontal";
  static final String VERTICAL = "vertical";
  static final String ICC_PROFILE = "IccProfile";
  static final String EXIF = "Exif";
  static final String XMP = "Xmp";
  static final String IPTC = "Iptc";
  static final String CICP = "Cicp";
  static final String PRIMARIES = "primaries";
  static final String TRANSFER = "transfer";
  static final String MATRIX = "matrix";
  static final String FULL_RANGE = "fullRange";
  static final String TEXTS = "Texts";
  static final String TEXT = "Text";
  static final String KEYWORD = "keyword";
  static final String LANGUAGE = "language";
  static final String TRANSLATED_KEYWORD = "translatedKeyword";
  static final String VALUE = "value";

  private static @Nullable NativeFormat instance;

  private NativeFormat() {
    super(NAME, CHILD_POLICY_SOME);
    addElement(COMPRESSION, NAME, CHILD_POLICY_EMPTY);
    addBooleanAttribute(COMPRESSION, LOSSLESS, true, false);
    addAttribute(COMPRESSION, QUALITY, DATATYPE_INTEGER, false, null, "1", "100", true, true);
    addElement(DENSITY, NAME, CHILD_POLICY_EMPTY);
    addAttribute(DENSITY, HORIZONTAL, DATATYPE_DOUBLE, true, null);
    addAttribute(DENSITY, VERTICAL, DATATYPE_DOUBLE, true, null);
    for (String block : List.of(ICC_PROFILE, EXIF, XMP, IPTC)) {
      addElement(block, NAME, CHILD_POLICY_EMPTY);
      addObjectValue(block, byte.class, 0, Integer.MAX_VALUE);
    }
    addElement(CICP, NAME, CHILD_POLICY_EMPTY);
    for (String code : List.of(PRIMARIES, TRANSFER, MATRIX)) {
      addAttribute(CICP, code, DATATYPE_INTEGER, true, null, "0", "255", true, true);
    }
    addAttribute(CICP, FULL_RANGE, DATATYPE_BOOLEAN, true, null, List.of("TRUE", "FALSE"));
    addElement(TEXTS, NAME, 0, Metadata.MAX_TEXTS);
    addElement(TEXT, TEXTS, CHILD_POLICY_EMPTY);
    addAttribute(TEXT, KEYWORD, DATATYPE_STRING, true, null);
    addAttribute(TEXT, LANGUAGE, DATATYPE_STRING, false, "");
    addAttribute(TEXT, TRANSLATED_KEYWORD, DATATYPE_STRING, false, "");
    addAttribute(TEXT, VALUE, DATATYPE_STRING, true, null);
  }

  public static synchronized IIOMetadataFormat getInstance() {
    if (instance == null) {
      instance = new NativeFormat();
    }
    return instance;
  }

  @Override
  public boolean canNodeAppear(String elementName, @Nullable ImageTypeSpecifier type) {
    return true;
  }
}
