package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.hex;
import static dev.trigon.formats.Fixtures.ints;
import static dev.trigon.formats.Fixtures.latin1;
import static dev.trigon.formats.Fixtures.text;

import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import dev.trigon.formats.MetadataFuzzer.Block;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.metadata.CicpProfile;
import dev.trigon.formats.metadata.ExtendedXmp;
import dev.trigon.formats.metadata.GammaProfile;
import dev.trigon.formats.metadata.Iptc;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sound blocks of metadata for mutations to start from. */
final class MetadataSeeds {
  static final byte[] RECORDS = latin1("\34\2\0\0\2\0\4\34\2x\0\5hello");

  private static final String PACKET =
      """
      <?xpacket begin='' id='W5M0MpCehiHzreSzNTczkc9d'?><!-- a --><x:xmpmeta xmlns:x='adobe:ns:meta/'>
      <rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>
      <rdf:Description rdf:about='' xmlns:tiff='http://ns.adobe.com/tiff/1.0/' tiff:ImageWidth='6'
       tiff:XResolution='72/1' xmlns:exif='http://ns.adobe.com/exif/1.0/' exif:PixelYDimension='4'>
      <tiff:YResolution>300/1</tiff:YResolution><tiff:Orientation>6</tiff:Orientation>
      <tiff:Artist><rdf:Seq><rdf:li><![CDATA[a]]></rdf:li></rdf:Seq></tiff:Artist></rdf:Description>
      <rdf:Description xmlns:hdrgm='http://ns.adobe.com/hdr-gain-map/1.0/' hdrgm:Version='1.0'
       xmlns:GCamera='http://ns.google.com/photos/1.0/camera/' GCamera:MotionPhoto='1'
       xmlns:Container='http://ns.google.com/photos/1.0/container/'>
      <Container:Directory>GainMap video/mp4 Depth</Container:Directory></rdf:Description>
      </rdf:RDF></x:xmpmeta>   <?xpacket end='w'?>\
      """;

  /** Exif with a resolution, whose colour space is Adobe RGB by its interoperability index. */
  private static final byte[] ADOBE_EXIF =
      hex(
          "4d4d002a00000008 0004 011a00050000000100000072 011b00050000000100000072"
              + " 012800030000000100030000 87690004000000010000003e 00000000"
              + " 0002 a001000300000001ffff0000 a00500040000000100000060 00000000 00000000"
              + " 0001 000100020000000452303300 00000000 0000004800000001");

  /** Exif with sizes, a thumbnail in a strip, and one that is a JPEG. */
  private static final byte[] THUMBNAIL_EXIF =
      hex(
          "4d4d002a00000008 0002 010000030000000100060000 010100040000000100000004 00000026"
              + " 0002 011100040000000100000044 011700040000000100000004 00000000 01020304"
              + " ffd8 ffdb000300 ffda0002 12ff0034ffd056 ffd9");

  private static final String THUMBNAIL_PACKET =
      """
      <rdf:Description xmlns:xmp='http://ns.adobe.com/xap/1.0/' GImage:Data="AAAA"
       xmlns:GImage='http://ns.google.com/photos/1.0/image/'>
      <xmp:Thumbnails><rdf:Alt>AAAA</rdf:Alt></xmp:Thumbnails><GImage:Data/></rdf:Description>\
      """;

  /** A preview's format, and its data under an extended length. */
  private static final byte[] PREVIEW_RECORDS = hex("1c02c80002000b 1c02ca80020003010203");

  private MetadataSeeds() {}

  /** Returns each block for {@link MetadataFuzzer}, with each output format. */
  static List<byte[]> inputs(Block kind) {
    List<byte[]> inputs = new ArrayList<>();
    for (byte[] block : blocks(kind)) {
      boolean grey = kind == Block.ICC && text(block).startsWith("GRAY", 16);
      for (OutputFormat output : OutputFormat.values()) {
        int channels = (grey ? 1 : 3) + inputs.size() % 2;
        PixelFormat format = PixelFormat.of(channels, inputs.size() % 3 == 0 ? 16 : 8);
        inputs.add(MetadataFuzzer.inputOf(format, output, block));
      }
    }
    return inputs;
  }

  private static List<byte[]> blocks(Block kind) {
    GammaProfile gamma = new GammaProfile(ints(70_000, 0, 0, 0, 0, 0, 0, 0, 0));
    return switch (kind) {
      case EXIF ->
          Stream.concat(
                  IntStream.rangeClosed(1, 8).mapToObj(Fixtures::exif),
                  Stream.of(ADOBE_EXIF, THUMBNAIL_EXIF))
              .toList();
      case XMP ->
          List.of(Fixtures.xmp("tiff:Orientation='6'"), latin1(PACKET), latin1(THUMBNAIL_PACKET));
      case IPTC ->
          List.of(RECORDS, Iptc.toResources(RECORDS), Fixtures.concat(PREVIEW_RECORDS, RECORDS));
      case ICC ->
          List.of(
              gamma.toProfile(true),
              gamma.toProfile(false),
              Fixtures.wideProfile(),
              CicpProfile.of(new Metadata.Cicp(12, 13, 0, true), PixelFormat.RGB8),
              ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData());
    };
  }

  /** Returns inputs for {@link Wrappers#jpegAround}. */
  static List<byte[]> jpegSegments() {
    String xmp = "\377\341http://ns.adobe.com/xap/1.0/\0";
    ExtendedXmp parts = ExtendedXmp.split(latin1(PACKET), 800);
    String profile = text(Fixtures.wideProfile());
    String pictures =
        "4d4d002a00000008 0001 b002000700000020 0000001a 00000000 00030000 %s 00020002 %1$s"
            .formatted("00".repeat(12));
    return Stream.of(
            "\377\340JFIF\0\1\2\2\0\110\0\110\0\0\377\376a comment\0\377\356Adobe\0d\0\0\0\0\1",
            "\377\341Exif\0\0" + text(Fixtures.exif(6)) + xmp + PACKET,
            "\377\341Exif\0\0" + text(ADOBE_EXIF) + "\377\345Maker\0",
            "\377\342ICC_PROFILE\0\1\2"
                + profile.substring(0, 99)
                + "\377\342ICC_PROFILE\0\2\2"
                + profile.substring(99),
            xmp
                + text(parts.standard())
                + "\377\341http://ns.adobe.com/xmp/extension/\0"
                + parts.guid()
                + text(ints(parts.extension().length, 0))
                + text(parts.extension()),
            "\377\355Photoshop 3.0\0" + text(Iptc.toResources(RECORDS)),
            "\377\342MPF\0" + text(hex(pictures)) + "\377\331\377\330\377",
            "\377\376a\377\331hdrgainmap urn:iso:std:iso:ts:21496 \0\0\0\30ftypmp42")
        .map(Fixtures::latin1)
        .toList();
  }
}
