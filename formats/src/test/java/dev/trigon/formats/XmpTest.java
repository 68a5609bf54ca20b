package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.concat;
import static dev.trigon.formats.Fixtures.latin1;
import static dev.trigon.formats.Fixtures.read;
import static dev.trigon.formats.Fixtures.scene;
import static dev.trigon.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.jpeg.JpegSegments;
import dev.trigon.formats.metadata.Attachments;
import dev.trigon.formats.metadata.Exif;
import dev.trigon.formats.metadata.TiffBuilder;
import dev.trigon.formats.metadata.TiffDirectory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

/** Extended XMP, and XMP that tells of a picture's size or of what is appended to it. */
class XmpTest {
  private static final Picture PICTURE = scene(24, 16, PixelFormat.RGB8);
  private static final String STANDARD = "http://ns.adobe.com/xap/1.0/\0";
  private static final String GUID = "A".repeat(32);
  private static final String RIGHTS =
      "<dc:rights xmlns:dc='http://purl.org/dc/elements/1.1/'>Mine</dc:rights>";
  private static final String DATA = "x".repeat(100_000);
  private static final byte[] MAIN =
      packet("", "xmlns:n='http://ns.adobe.com/xmp/note/' n:HasExtendedXMP='" + GUID + "'", RIGHTS);
  private static final byte[] EXTENSION =
      packet("xmlns:d='urn:depth'", "d:Data='" + DATA + "'", "");
  private static final String CONTAINER =
      "xmlns:Container='http://ns.google.com/photos/1.0/container/' xmlns:Item='http://ns.google.com/photos/1.0/container/item/' ";

  private static byte[] packet(String outerAttributes, String attributes, String elements) {
    return latin1(
        "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' "
            + outerAttributes
            + "><!-- a <note> --><rdf:Description rdf:about='' "
            + attributes
            + ">"
            + elements
            + "</rdf:Description></rdf:RDF></x:xmpmeta>");
  }

  private static byte[] part(String guid, int from, int to) {
    return Fixtures.segment(
        JpegSegments.APP1,
        latin1("http://ns.adobe.com/xmp/extension/\0" + guid),
        Fixtures.ints(EXTENSION.length, from),
        Arrays.copyOfRange(EXTENSION, from, to));
  }

  private static byte[] jpeg(byte[] xmp, byte[]... segments) throws IOException {
    return Fixtures.insert(
        write(PICTURE, OutputFormat.JPEG),
        2,
        concat(Fixtures.segment(JpegSegments.APP1, latin1(STANDARD), xmp), concat(segments)));
  }

  /** Returns a file's XMP, after an XML parser has accepted it. */
  private static String xmpOf(byte[] file, List<String> notices) throws Exception {
    byte[] xmp = read(file, notices).metadata().xmp().orElseThrow();
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newInstance();
    parsers.setNamespaceAware(true);
    Document document = parsers.newDocumentBuilder().parse(new ByteArrayInputStream(xmp));
    assertEquals("xmpmeta", document.getDocumentElement().getLocalName());
    return Fixtures.text(xmp);
  }

  @Test
  void anExtensionKeepsItsNamespacesAndTakesOnlyWhatDoesNotFit() throws Exception {
    byte[] file = jpeg(MAIN, part(GUID, 60_000, EXTENSION.length), part(GUID, 0, 60_000));
    for (int round = 0; round < 3; round++) {
      List<String> notices = new ArrayList<>();
      String merged = xmpOf(file, notices);
      assertTrue(
          merged.contains(RIGHTS) && merged.contains(DATA) && !merged.contains("HasExtendedXMP"));
      assertEquals(List.of(), notices);
      file = write(read(file), OutputFormat.JPEG);
      String text = Fixtures.text(file);
      assertTrue(text.substring(0, text.indexOf("/xmp/extension/")).contains(RIGHTS));
    }
  }

  @Test
  void onlyTheWholeExtensionThatIsNamedIsMerged() throws Exception {
    List<String> notices = new ArrayList<>();
    byte[] stale = part("B".repeat(32), 0, 99);
    assertTrue(
        xmpOf(
                jpeg(MAIN, stale, part(GUID, 0, 60_000), part(GUID, 60_000, EXTENSION.length)),
                notices)
            .contains(DATA));
    assertEquals(List.of("extended XMP that the main packet does not name is left out"), notices);
    for (byte[] parts :
        List.of(
            new byte[0],
            part(GUID, 0, 60_000),
            concat(part(GUID, 0, 500), part(GUID, 60_000, EXTENSION.length)))) {
      notices.clear();
      assertEquals(
          Fixtures.text(packet("", "", RIGHTS)).replace(" >", ">"),
          xmpOf(jpeg(MAIN, parts), notices).replace(" >", ">"));
      assertEquals(List.of("the extended XMP is incomplete or damaged, and is left out"), notices);
    }
  }

  @Test
  void aLargePacketThatIsNoXmlStillComesBack() throws IOException {
    Metadata metadata = Metadata.NONE.withXmp(latin1(DATA));
    assertEquals(
        metadata, read(write(PICTURE.withMetadata(metadata), OutputFormat.JPEG)).metadata());
  }

  @Test
  void sizesFollowATurn() throws Exception {
    String namespaces =
        "xmlns:t='http://ns.adobe.com/tiff/1.0/' xmlns:exif='http://ns.adobe.com/exif/1.0/'";
    String attributes =
        "t:ImageWidth='%d' t:ImageLength='%d' t:XResolution='%d/1' t:YResolution='%d/1'";
    String elements =
        "<exif:PixelXDimension>%d</exif:PixelXDimension><exif:PixelYDimension>%d</exif:PixelYDimension>";
    byte[] file =
        jpeg(
            packet(namespaces, attributes.formatted(24, 16, 300, 150), elements.formatted(24, 16)),
            Fixtures.segment(JpegSegments.APP1, latin1(Exif.PREFIX), Fixtures.exif(6)));
    assertEquals(
        Fixtures.text(
            packet(namespaces, attributes.formatted(16, 24, 150, 300), elements.formatted(16, 24))),
        xmpOf(file, new ArrayList<>()));
  }

  private static String directory(String item) {
    return "<Container:Directory><rdf:Seq><rdf:li rdf:parseType='Resource'><Container:Item "
        + item
        + "/></rdf:li></rdf:Seq></Container:Directory>";
  }

  /** Returns the index of a multi-picture file whose second picture has this type. */
  private static byte[] index(int type) {
    TiffBuilder directory = new TiffBuilder(false);
    directory.putBytes(
        0xB002, TiffDirectory.UNDEFINED, Fixtures.ints(0x030000, 0, 0, 0, type, 0, 0, 0));
    return Fixtures.segment(JpegSegments.APP2, latin1("MPF\0"), directory.toBytes());
  }

  private static void assertLeavesOut(String notice, byte[] file) throws Exception {
    List<String> notices = new ArrayList<>();
    assertTrue(xmpOf(file, notices).contains(RIGHTS));
    assertEquals(List.of(notice), notices);
    assertFalse(
        Pattern.compile("Container|hdrgm|Camera|Motion|MicroVideo|MPF")
            .matcher(Fixtures.text(write(read(file), OutputFormat.JPEG)))
            .find());
  }

  @Test
  void whatIsAppendedIsNamedAndNothingPointsAtIt() throws Exception {
    byte[] second = write(PICTURE, OutputFormat.JPEG);
    byte[] video = latin1("\0\0\0\30ftypmp42" + "\0".repeat(99));
    byte[] plain = packet("", "", RIGHTS);
    String camera = "xmlns:Camera='http://ns.google.com/photos/1.0/camera/' ";
    byte[] hdr =
        packet(
            CONTAINER,
            "xmlns:hdrgm='http://ns.adobe.com/hdr-gain-map/1.0/' hdrgm:Version='1.0'",
            directory("Item:Semantic='GainMap'") + RIGHTS);
    assertLeavesOut(Attachments.GAIN_MAP.message(), concat(jpeg(hdr, index(0)), second));
    assertLeavesOut(
        Attachments.GAIN_MAP.message(),
        concat(jpeg(plain, index(0)), jpeg(latin1("urn:com:apple:photo:2020:aux:hdrgainmap"))));
    assertLeavesOut(
        Attachments.VIDEO.message(),
        concat(
            jpeg(
                packet(
                    CONTAINER,
                    camera + "Camera:MotionPhoto='1'",
                    RIGHTS + directory("Item:Mime='video/mp4'"))),
            video));
    assertLeavesOut(
        Attachments.VIDEO.message(),
        concat(
            jpeg(
                packet(
                    camera,
                    "Camera:MicroVideo='1'",
                    RIGHTS + "<Camera:MicroVideoOffset>111</Camera:MicroVideoOffset>")),
            video));
    assertLeavesOut(
        Attachments.VIDEO.message(), concat(jpeg(plain), latin1("MotionPhoto_Data"), video));
    assertLeavesOut(
        "the second view of the MPO, and any further one, is left out",
        concat(jpeg(plain, index(0x020002)), second));
  }
}
