package dev.trigon.bench;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Trigon;
import dev.trigon.imageio.BufferedImages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The races in which Trigon runs through ImageIO in this JVM, once it is warm. */
final class WarmRaces {
  private WarmRaces() {}

  static void decode(Subject subject) throws IOException {
    Race race = subject.race("Decode at the default quality, one thread");
    if (Programs.installed("avifenc", "avifdec")) {
      Path avif = Peers.avif(subject).file();
      race.add(
          subject.label("avifdec -j 1 --info", Files.size(avif)),
          () -> Programs.run("avifdec", "-j", 1, "--info", avif));
    }
    addDecoders(race, subject, Build.baseline(), Build.QUALITY).run(10, 15);
  }

  static void decodeHigh(Subject subject) throws IOException {
    Optional<Build> baseline = Build.baseline();
    for (int quality : new int[] {95, 100}) {
      Race race = subject.race("Decode at quality " + quality + ", one thread");
      addDecoders(race, subject, baseline, quality).run(6, 11);
    }
  }

  private static Race addDecoders(Race race, Subject subject, Optional<Build> baseline, int quality)
      throws IOException {
    if (baseline.isPresent()) {
      addDecoder(race, subject, baseline.get(), quality);
    }
    return addDecoder(race, subject, Build.CURRENT, quality);
  }

  private static Race addDecoder(Race race, Subject subject, Build build, int quality)
      throws IOException {
    byte[] file = Files.readAllBytes(subject.tri(build, quality));
    return race.add(subject.label(build.name(), file.length), () -> build.decode(file, 1));
  }

  static void decodeOthers(Subject subject) throws IOException {
    Race race = subject.race("Decode other formats, one thread");
    addReader(race, subject, "JDK JPEG", Peers.jpeg(subject));
    addDecoder(race, subject, Build.CURRENT, Build.QUALITY);
    if (Programs.installed("cwebp")) {
      addReader(race, subject, "TwelveMonkeys WebP", Peers.webp(subject));
    }
    if (Programs.installed("cjxl", "djxl")) {
      Path jxl = Peers.jxl(subject);
      race.add(
          subject.label("djxl", Files.size(jxl)),
          () -> Programs.run("djxl", "--num_threads", 0, jxl, subject.file("out.ppm")));
    }
    race.run(3, 9);
  }

  static void thumbnail(Subject subject) throws IOException {
    Path file = subject.tri(Build.CURRENT, Build.QUALITY);
    DecodeOptions options = DecodeOptions.DEFAULT.withThreads(1);
    subject
        .race("Read a file, one thread")
        .add("the whole picture", () -> Trigon.decode(file, options))
        .add("fitted in 256 by 256", () -> Trigon.decode(file, options.withMaxSize(256)))
        .run(5, 9);
  }

  static void lossless(Subject subject) throws IOException {
    Race race = subject.race("Decode lossless, one thread");
    if (Programs.installed("cwebp")) {
      Path webp = subject.file("lossless.webp");
      Programs.run("cwebp", "-lossless", subject.ppm(), "-o", webp);
      addReader(race, subject, "TwelveMonkeys WebP", webp);
    }
    byte[] file =
        Trigon.encode(
            BufferedImages.toPicture(subject.image()), EncodeOptions.DEFAULT.withLossless(true));
    subject.requireClose(Build.CURRENT.decode(file, 1));
    race.add(subject.label("Trigon", file.length), () -> Build.CURRENT.decode(file, 1)).run(2, 5);
  }

  private static void addReader(Race race, Subject subject, String name, Path path)
      throws IOException {
    byte[] file = Files.readAllBytes(path);
    subject.requireClose(Codecs.read(file));
    race.add(subject.label(name, file.length), () -> Codecs.read(file));
  }

  static void encode(Subject subject) throws IOException {
    Race race = subject.race("Encode at the default effort, one thread");
    if (Programs.installed("avifenc", "avifdec")) {
      Peers.Match avif = Peers.avif(subject);
      Object[] command = Peers.avifenc(subject, "1", 6, avif.setting(), subject.file("out.avif"));
      race.add(subject.label("avifenc -s 6", Files.size(avif.file())), () -> Programs.run(command));
    }
    addEncoder(race, subject, Build.EFFORT).run(1, 3);
  }

  static void encodeFast(Subject subject) throws IOException {
    Race race = subject.race("Encode at effort 1, one thread");
    if (Programs.installed("cwebp")) {
      Path webp = subject.file("out.webp");
      Race.Job cwebp = () -> Programs.run("cwebp", "-q", 75, subject.ppm(), "-o", webp);
      cwebp.run();
      subject.requireClose(Codecs.read(Files.readAllBytes(webp)));
      race.add(subject.label("cwebp -q 75", Files.size(webp)), cwebp);
    }
    addEncoder(race, subject, 1).run(3, 7);
  }

  static void efforts(Subject subject) throws IOException {
    Race race = subject.race("Encode at each effort, one thread");
    for (int effort : new int[] {5, 1, 2, 3, 4, 6, 7, 8, 9}) {
      addEncoder(race, subject, effort);
    }
    race.run(0, 1);
  }

  private static Race addEncoder(Race race, Subject subject, int effort) throws IOException {
    byte[] file = Build.CURRENT.encode(subject.image(), Build.QUALITY, effort, 0);
    subject.requireClose(Build.CURRENT.decode(file, 0));
    return race.add(
        subject.label("Trigon, effort " + effort, file.length),
        () -> Build.CURRENT.encode(subject.image(), Build.QUALITY, effort, 1));
  }

  static void threads(Subject subject, int rounds) throws IOException {
    Build build = Build.CURRENT;
    byte[] file = Files.readAllBytes(subject.tri(build, Build.QUALITY));
    subject
        .race("Encode")
        .add("one thread", () -> build.encode(subject.image(), Build.QUALITY, Build.EFFORT, 1))
        .add("two threads", () -> build.encode(subject.image(), Build.QUALITY, Build.EFFORT, 2))
        .run(1, rounds);
    subject
        .race("Decode")
        .add("one thread", () -> build.decode(file, 1))
        .add("two threads", () -> build.decode(file, 2))
        .run(10, 5 * rounds);
  }
}
