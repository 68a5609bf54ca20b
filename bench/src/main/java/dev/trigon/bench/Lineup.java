package dev.trigon.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The JVMs of a warm race: the earlier release if there is one, and this build on both paths. */
record Lineup(List<Jvm> jvms) implements AutoCloseable {
  static Lineup start(Subject subject) throws IOException {
    List<Jvm> jvms = new ArrayList<>();
    for (Build build : Build.all()) {
      jvms.add(new Jvm(build, false, subject));
    }
    jvms.add(new Jvm(Build.CURRENT, true, subject));
    return new Lineup(jvms);
  }

  /** Adds a decode on one thread for each JVM. */
  Race addDecoders(Race race, int quality) throws IOException {
    for (Jvm jvm : jvms) {
      race.addSelfTimed(jvm.label(quality, Build.EFFORT), () -> jvm.read(quality, 1));
    }
    return race;
  }

  /** Adds an encode on one thread for each JVM. */
  Race addEncoders(Race race, int effort) throws IOException {
    for (Jvm jvm : jvms) {
      race.addSelfTimed(jvm.label(Build.QUALITY, effort), () -> jvm.write(effort, 1));
    }
    return race;
  }

  @Override
  public void close() {
    jvms.forEach(Jvm::close);
  }
}
