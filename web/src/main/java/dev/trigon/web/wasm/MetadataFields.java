package dev.trigon.web.wasm;

import dev.trigon.Density;
import dev.trigon.Metadata;
import java.util.ArrayList;
import java.util.List;

/** Metadata as the JavaScript object that trigon.d.ts declares, in both directions. */
final class MetadataFields {
  private MetadataFields() {}

  static void put(Metadata metadata) {
    metadata.iccProfile().ifPresent(bytes -> Host.put("metadata.iccProfile", bytes));
    metadata.exif().ifPresent(bytes -> Host.put("metadata.exif", bytes));
    metadata.xmp().ifPresent(bytes -> Host.put("metadata.xmp", bytes));
    metadata.iptc().ifPresent(bytes -> Host.put("metadata.iptc", bytes));
    metadata
        .density()
        .ifPresent(density -> {
          Host.put("metadata.density.horizontal", density.horizontal());
          Host.put("metadata.density.vertical", density.vertical());
        });
    metadata
        .cicp()
        .ifPresent(cicp -> {
          Host.put("metadata.cicp.primaries", cicp.primaries());
          Host.put("metadata.cicp.transfer", cicp.transfer());
          Host.put("metadata.cicp.matrix", cicp.matrix());
          Host.put("metadata.cicp.fullRange", cicp.fullRange());
        });
    for (int i = 0; i < metadata.texts().size(); i++) {
      Metadata.Text text = metadata.texts().get(i);
      String path = "metadata.texts." + i;
      Host.put(path + ".keyword", text.keyword());
      Host.put(path + ".language", text.language());
      Host.put(path + ".translatedKeyword", text.translatedKeyword());
      Host.put(path + ".text", text.text());
    }
  }

  static Metadata get() {
    Metadata metadata =
        Metadata.NONE
            .withIccProfile(Host.bytesOrNull("picture.metadata.iccProfile"))
            .withExif(Host.bytesOrNull("picture.metadata.exif"))
            .withXmp(Host.bytesOrNull("picture.metadata.xmp"))
            .withIptc(Host.bytesOrNull("picture.metadata.iptc"))
            .withTexts(texts());
    if (Host.has("picture.metadata.density")) {
      metadata =
          metadata.withDensity(
              new Density(
                  Host.number("picture.metadata.density.horizontal"),
                  Host.number("picture.metadata.density.vertical")));
    }
    if (Host.has("picture.metadata.cicp")) {
      metadata =
          metadata.withCicp(
              new Metadata.Cicp(
                  Host.integer("picture.metadata.cicp.primaries"),
                  Host.integer("picture.metadata.cicp.transfer"),
                  Host.integer("picture.metadata.cicp.matrix"),
                  Host.number("picture.metadata.cicp.fullRange") != 0));
    }
    return metadata;
  }

  private static List<Metadata.Text> texts() {
    List<Metadata.Text> texts = new ArrayList<>();
    for (int i = 0; Host.has("picture.metadata.texts." + i); i++) {
      String path = "picture.metadata.texts." + i;
      texts.add(
          new Metadata.Text(
              Host.text(path + ".keyword"),
              Host.text(path + ".language"),
              Host.text(path + ".translatedKeyword"),
              Host.text(path + ".text")));
    }
    return texts;
  }
}
