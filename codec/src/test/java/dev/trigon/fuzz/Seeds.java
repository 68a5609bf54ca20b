package dev.trigon.fuzz;

import dev.trigon.AlphaQuality;
import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import dev.trigon.Tune;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.SampleFile;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossless.Drawings;
import dev.trigon.internal.pipeline.EncoderHooks;
import dev.trigon.internal.pixels.PictureRows;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Sound inputs for mutations to start from. */
final class Seeds {
  private static final EncodeOptions LOSSY = EncodeOptions.DEFAULT.withLosslessFallback(false);
  private static final Metadata LINEAR = Metadata.NONE.withCicp(new Metadata.Cicp(1, 8, 0, true));

  private static List<byte[]> allFiles;

  private Seeds() {}

  /** Returns the files that are small enough for the targets. */
  static List<byte[]> files(boolean onlyLossy) throws IOException {
    List<byte[]> files = new ArrayList<>();
    for (byte[] bytes : allFiles()) {
      TileGrid grid = open(bytes).header().grid();
      if ((long) grid.width() * grid.height() <= ContainerFuzzer.OPTIONS.maxPixels()
          && !(onlyLossy && open(bytes).header().lossless())) {
        files.add(bytes);
      }
    }
    return files;
  }

  /** Returns the files that have further pages, overviews or a preview. */
  static List<byte[]> withParts() throws IOException {
    List<byte[]> files = new ArrayList<>();
    for (byte[] bytes : files(false)) {
      TriFile file = open(bytes);
      if (file.pageCount() > 1 || !file.overviews().isEmpty() || file.preview().isPresent()) {
        files.add(bytes);
      }
    }
    return files;
  }

  static List<byte[]> tiles(int version) throws IOException {
    List<byte[]> tiles = new ArrayList<>();
    for (byte[] bytes : allFiles()) {
      TriFile file = open(bytes);
      if (!file.header().lossless() && file.header().version() == version) {
        tiles.add(TileFuzzer.inputOf(file));
      }
    }
    return tiles;
  }

  private static TriFile open(byte[] file) throws IOException {
    return new TriFile(ByteSource.of(file), DecodeOptions.DEFAULT);
  }

  /**
   * Nothing encodes the lossy tiles of versions 1 and 2, so they come from the conformance files.
   */
  private static List<byte[]> allFiles() throws IOException {
    if (allFiles != null) {
      return allFiles;
    }
    List<byte[]> files = new ArrayList<>();
    Path frozen = Path.of(System.getProperty("trigon.root"), "testimages", "conformance");
    try (Stream<Path> paths = Files.list(frozen)) {
      for (Path path : paths.filter(each -> each.toString().endsWith(".tri")).sorted().toList()) {
        files.add(Files.readAllBytes(path));
      }
    }
    Stream.of(SampleFile.values()).map(SampleFile::encode).forEach(files::add);
    Picture text = Drawings.TEXT.draw(128, 64, PixelFormat.RGB8, 1);
    Picture extremes = Drawings.EXTREMES.draw(16, 12, PixelFormat.RGB16, 1);
    Picture waves = Drawings.WAVES.draw(64, 40, PixelFormat.RGB8, 1);
    for (Transform transform : Transform.values()) {
      files.add(Trigon.encode(text, LOSSY.withTransform(transform).withQuality(30)));
      files.add(Trigon.encode(extremes, LOSSY.withTransform(transform).withQuality(100)));
      files.add(Trigon.encode(waves, LOSSY.withTransform(transform).withTune(Tune.PSNR)));
    }
    files.add(Trigon.encode(waves, LOSSY.withEffort(1)));
    for (PixelFormat format : List.of(PixelFormat.RGBA8, PixelFormat.GREY_ALPHA16)) {
      Picture soft = Drawings.WAVES.draw(48, 40, format, 1);
      files.add(Trigon.encode(soft, LOSSY.withAlphaQuality(AlphaQuality.AUTO)));
    }
    files.add(Trigon.encode(extremes.withMetadata(LINEAR), LOSSY));
    files.add(Trigon.encode(waves.withMetadata(LINEAR), LOSSY.withQuality(5)));
    Metadata texts = Metadata.NONE.withTexts(List.of(new Metadata.Text("Title", "Café")));
    files.add(Trigon.encode(extremes.withMetadata(texts.withIptc(new byte[] {28, 2})), LOSSY));
    files.add(withPreview(waves, Drawings.WAVES.draw(16, 10, PixelFormat.RGB8, 1)));
    // These previews do not suit their pictures.
    files.add(withPreview(flat(9, 9), Picture.blank(8, 8, PixelFormat.GREY16)));
    files.add(withPreview(flat(9, 9), flat(10, 8)));
    files.add(withPreview(flat(9, 9), flat(8, 10)));
    files.add(withPreview(flat(520, 2), flat(513, 1)));
    files.add(withPreview(flat(2, 520), flat(1, 513)));
    files.add(Trigon.encode(threeBackgrounds(), LOSSY));
    files.add(
        Trigon.encode(
            Drawings.WAVES.draw(330, 9, PixelFormat.RGBA8, 1), LOSSY.withOverviews(true)));
    allFiles = files;
    return files;
  }

  private static Picture flat(int width, int height) {
    return Picture.blank(width, height, PixelFormat.RGB8);
  }

  /** Returns bands of black, a colour and white, of which the last two meet inside blocks. */
  private static Picture threeBackgrounds() {
    Picture picture = flat(128, 96);
    byte[] samples = picture.bytes();
    for (int at = samples.length / 3; at < samples.length; at++) {
      samples[at] = (byte) (at / 3 % 128 > at / 3 / 128 ? 255 : 60 + 50 * (at % 3));
    }
    return picture;
  }

  private static byte[] withPreview(Picture picture, Picture preview) {
    EncoderHooks encoder = new EncoderHooks() {};
    return encoder
        .encode(new PictureRows(picture), LOSSY)
        .withPreview(encoder.encode(new PictureRows(preview), LOSSY))
        .toByteArray();
  }

  static List<byte[]> losslessTiles() {
    List<byte[]> tiles = new ArrayList<>();
    for (Drawings drawing : Drawings.values()) {
      for (PixelFormat format :
          List.of(PixelFormat.GREY8, PixelFormat.RGB8, PixelFormat.GREY16, PixelFormat.RGBA16)) {
        boolean dense = drawing == Drawings.NOISE || drawing == Drawings.EXTREMES;
        tiles.add(LosslessFuzzer.inputOf(drawing.draw(dense ? 9 : 48, 20, format, 1), 0));
      }
      tiles.add(LosslessFuzzer.inputOf(drawing.draw(64, 32, PixelFormat.RGBA8, 1), 7));
    }
    return tiles;
  }

  /** Returns the JDK's profiles, and a grey one for each type of parametric curve. */
  static List<byte[]> profiles() {
    List<byte[]> profiles = new ArrayList<>();
    for (int space : new int[] {ColorSpace.CS_sRGB, ColorSpace.CS_LINEAR_RGB, ColorSpace.CS_GRAY}) {
      profiles.add(ICC_Profile.getInstance(space).getData());
    }
    for (int type = 0; type <= 4; type++) {
      ByteBuffer profile = ByteBuffer.allocate(184);
      profile.put(ICC_Profile.getInstance(ColorSpace.CS_GRAY).getData(), 0, 128).putInt(0, 184);
      profile.putInt(1).put("kTRC".getBytes(StandardCharsets.US_ASCII)).putInt(144).putInt(40);
      profile.put("para".getBytes(StandardCharsets.US_ASCII)).putInt(0).putInt(type << 16);
      profile.asIntBuffer().put(new int[] {157_286, 62_119, 3417, 5072, 2651, 0, 0});
      profiles.add(profile.array());
    }
    return profiles;
  }
}
