package dev.trigon.bench;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Trigon;
import dev.trigon.imageio.BufferedImages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The races in which Trigon runs through ImageIO in a warm JVM. */
final class WarmRaces {
  private WarmRaces() {}

  static void decode(Subject subject) throws IOException {
    try (Lineup lineup = Lineup.start(subject)) {
      Race race =
          lineup.addDecoders(
              subject.race("Decode at the default quality, one thread"), Build.QUALITY);
      if (Programs.installed("avifenc", "avifdec")) {
        Path avif = Peers.avif(subject).file();
        race.add(
            subject.label("avifdec -j 1 --info", Files.size(avif)),
            () -> Programs.run("avifdec", "-j", 1, "--info", avif));
      }
      race.run(15, 21);
    }
  }

  static void decodeHigh(Subject subject) throws IOException {
    try (Lineup lineup = Lineup.start(subject)) {
      for (int quality : new int[] {95, 100}) {
        lineup
            .addDecoders(subject.race("Decode at quality " + quality + ", one thread"), quality)
            .run(6, 11);
      }
    }
  }

  static void decodeOthers(Subject subject) throws IOException {
    Race race = subject.race("Decode other formats, one thread");
    addReader(race, subject, "JDK JPEG", Peers.jpeg(subject));
    byte[] file = Files.readAllBytes(subject.tri());
    race.add(subject.label("Trigon", file.length), () -> Build.CURRENT.decode(file, 1));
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
    Path file = subject.tri();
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
    try (Lineup lineup = Lineup.start(subject)) {
      Race race =
          lineup.addEncoders(
              subject.race("Encode at the default effort, one thread"), Build.EFFORT);
      if (Programs.installed("avifenc", "avifdec")) {
        Peers.Match avif = Peers.avif(subject);
        Object[] command = Peers.avifenc(subject, "1", 6, avif.setting(), subject.file("out.avif"));
        race.add(
            subject.label("avifenc -s 6", Files.size(avif.file())), () -> Programs.run(command));
      }
      race.run(2, 5);
    }
  }

  static void encodeFast(Subject subject) throws IOException {
    try (Lineup lineup = Lineup.start(subject)) {
      Race race = lineup.addEncoders(subject.race("Encode at effort 1, one thread"), 1);
      if (Programs.installed("cwebp")) {
        Path webp = subject.file("out.webp");
        Race.Job cwebp = () -> Programs.run("cwebp", "-q", 75, subject.ppm(), "-o", webp);
        cwebp.run();
        subject.requireClose(Codecs.read(Files.readAllBytes(webp)));
        race.add(subject.label("cwebp -q 75", Files.size(webp)), cwebp);
      }
      race.run(4, 9);
    }
  }

  static void threads(Subject subject, int rounds) throws IOException {
    Build build = Build.CURRENT;
    byte[] file = Files.readAllBytes(subject.tri());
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
