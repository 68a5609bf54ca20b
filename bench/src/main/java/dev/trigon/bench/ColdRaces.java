package dev.trigon.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The races in which each run of Trigon is a new process. */
final class ColdRaces {
  private static final Path TRIGON = Build.CURRENT.launcher();
  private static final int MEGABYTE = 1 << 20;

  /** The goal of a size search, as a part of the default file, so that it has to search. */
  private static final double SIZE_GOAL = 0.75;

  private static final int SCORE_GOAL = 75;

  private ColdRaces() {}

  static void smallCommands(Subject subject) throws IOException {
    Path png = subject.png();
    Path jpeg = Files.write(subject.file("one.jpg"), Codecs.jpeg(subject.image(), 75));
    Path tri = subject.file("out.tri");
    Path out = subject.file("out.png");
    Path classes = Programs.alone(JpegToPng.class, subject.file("classes"));
    Race.Job encode = () -> Programs.run(TRIGON, "encode", "--force", png, tri);
    Race.Job decode = () -> Programs.run(TRIGON, "decode", "--force", tri, out);
    encode.run();
    decode.run();
    subject.requireClose(out);
    subject
        .race("The whole command, cold")
        .add(
            "Java, JPEG to PNG",
            () -> Programs.run(Programs.JAVA, "-cp", classes, JpegToPng.class.getName(), jpeg, out))
        .add("trigon encode", encode)
        .add("trigon decode", decode)
        .run(1, 11);
  }

  static void encodeCommand(Subject subject) throws IOException {
    Race race = subject.race("Encode a PNG, the whole process, two cores");
    if (Programs.installed("avifenc", "avifdec")) {
      Peers.Match avif = Peers.avif(subject);
      Object[] command = Peers.avifenc(subject, "2", 6, avif.setting(), subject.file("out.avif"));
      race.add(
          subject.label("avifenc -j 2 -s 6", Files.size(avif.file())), () -> Programs.run(command));
    }
    Path out = subject.file("out.tri");
    for (Build build : Build.all()) {
      Object[] command = {
        build.launcher(), "encode", "--force", "--threads", 2, subject.png(), out
      };
      Programs.run(command);
      subject.requireClose(build.decode(Files.readAllBytes(out), 0));
      race.add(subject.label(build.name(), Files.size(out)), () -> Programs.run(command));
    }
    race.run(0, 5);
  }

  static void decodeCommand(Subject subject) throws IOException {
    Race decoding = subject.race("Decode to PPM, the whole process, all cores");
    Race describing = subject.race("trigon info");
    Path out = subject.file("out.ppm");
    for (Build build : Build.all()) {
      Path tri = subject.tri(build, Build.QUALITY, Build.EFFORT);
      Race.Job decode = () -> Programs.run(build.launcher(), "decode", "--force", tri, out);
      decode.run();
      subject.requireClose(out);
      decoding.add(subject.label(build.name(), Files.size(tri)), decode);
      describing.add(build.name(), () -> Programs.run(build.launcher(), "info", tri));
    }
    if (Programs.installed("cjxl", "djxl")) {
      Path jxl = Peers.jxl(subject);
      decoding.add(subject.label("djxl", Files.size(jxl)), () -> Programs.run("djxl", jxl, out));
    }
    decoding.run(1, 11);
    describing.run(1, 21);
  }

  static void firstWrite(Subject subject) throws IOException {
    Race race = subject.race("The first write in a new JVM");
    for (Build build : Build.all()) {
      race.addSelfTimed(
          subject.label(build.name(), Files.size(subject.tri(build, Build.QUALITY, Build.EFFORT))),
          () -> {
            try (Jvm jvm = new Jvm(build, false, subject)) {
              return jvm.write(Build.EFFORT, 0);
            }
          });
    }
    race.run(0, 7);
  }

  static void firstRead(Subject subject) throws IOException {
    Race race = subject.race("The first read in a new JVM");
    for (Build build : Build.all()) {
      addFirstRead(race, subject, build, 0);
    }
    addFirstRead(race, subject, Build.CURRENT, 1);
    race.run(0, 7);
  }

  private static void addFirstRead(Race race, Subject subject, Build build, int threads)
      throws IOException {
    long size = Files.size(subject.tri(build, Build.QUALITY, Build.EFFORT));
    race.addSelfTimed(
        subject.label(build.name() + (threads == 1 ? ", one thread" : ""), size),
        () -> {
          try (Jvm jvm = new Jvm(build, false, subject)) {
            return jvm.read(Build.QUALITY, threads);
          }
        });
  }

  static void targetSize(Subject subject) throws IOException {
    long goal = Math.round(SIZE_GOAL * subject.defaultSize());
    long size = Files.size(raceToGoal(subject, "--target-size", goal));
    System.out.printf(Locale.ROOT, "  the file has %.1f %% of that size%n", 100.0 * size / goal);
    if (size > goal || size < 0.95 * goal) {
      throw new IllegalStateException("--target-size " + goal + " gave " + size + " bytes");
    }
  }

  static void targetScore(Subject subject) throws IOException {
    Path file = raceToGoal(subject, "--target-score", SCORE_GOAL);
    double score = subject.score(file);
    if (score < SCORE_GOAL) {
      throw new IllegalStateException("--target-score " + SCORE_GOAL + " gave " + score);
    }
    System.out.println("  the file scores " + score);
  }

  /** Times an encode to a goal beside a plain one, and returns the goal's file. */
  private static Path raceToGoal(Subject subject, String option, long goal) throws IOException {
    Path in = subject.ppm();
    Path plain = subject.file("plain.tri");
    Path out = subject.file("goal.tri");
    Object[] search = {TRIGON, "encode", "--force", option, goal, in, out};
    PeakMemory memory = new PeakMemory();
    Programs.run(memory::watch, search);
    subject.requireClose(Build.CURRENT.decode(Files.readAllBytes(out), 0));
    subject
        .race("Encode to a goal, the whole process, all cores")
        .add("trigon encode", () -> Programs.run(TRIGON, "encode", "--force", in, plain))
        .add("trigon encode " + option + " " + goal, () -> Programs.run(search))
        .run(0, 3);
    System.out.println("  peak resident memory with " + option + ": " + memory);
    return out;
  }

  static void large(Subject subject) throws IOException {
    System.out.printf("%nLarge pictures, all cores, in a heap of the picture plus 256 MB%n");
    for (int side : new int[] {3163, 10_000}) {
      String heap = "-Xmx" + (3L * side * side / MEGABYTE + 256) + "m";
      System.out.printf(
          "  %dx%d, %s: encode %s, decode %s%n",
          side,
          side,
          heap,
          inJvm(subject, heap, "write", side),
          inJvm(subject, heap, "read", side));
    }
    System.out.printf(
        "  a 256x256 region of the last, -Xmx64m: %s%n", inJvm(subject, "-Xmx64m", "region", 0));
  }

  private static String inJvm(Subject subject, String heap, String job, int side)
      throws IOException {
    return Programs.run(
        Programs.JAVA,
        heap,
        "-cp",
        Programs.CLASS_PATH,
        LargePicture.class.getName(),
        job,
        subject.file("large.tri"),
        subject.png(),
        side);
  }

  /** Races over libjpeg's files of the mosaic, and over a folder that the environment names. */
  static void reversibleJpegs(Subject mosaic) throws IOException {
    if (!Programs.installed("cjpeg", "cjxl", "djxl")) {
      return;
    }
    Path made = Files.createDirectories(mosaic.file("libjpeg"));
    for (int quality : new int[] {75, 85, 90, 95, 98}) {
      String sampling = quality < 95 ? "2x2" : "1x1";
      Path jpeg = made.resolve(quality + ".jpg");
      Programs.run(
          "cjpeg", "-quality", quality, "-sample", sampling, "-outfile", jpeg, mosaic.ppm());
    }
    Programs.run(Build.CURRENT.launcher(), "--version");
    String classPath =
        Build.CURRENT.checkout().resolve("cli/target/launcher/trigon.jar")
            + File.pathSeparator
            + Programs.CLASS_PATH;
    for (String folder :
        List.of(made.toString(), System.getenv().getOrDefault("TRIGON_JPEGS", ""))) {
      System.out.print(
          folder.isEmpty()
              ? "(set TRIGON_JPEGS to a folder of JPEGs for a race over them)\n"
              : Programs.run(
                  Programs.JAVA,
                  "-cp",
                  classPath,
                  ReversibleRace.class.getName(),
                  folder,
                  mosaic.folder()));
    }
  }
}
