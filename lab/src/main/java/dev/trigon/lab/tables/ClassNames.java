package dev.trigon.lab.tables;

import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.rotation.RotationClasses;
import java.util.List;
import java.util.stream.IntStream;

/** Names the classes of rotations, and the groups of prediction modes that they tell apart. */
public final class ClassNames {
  /**
   * One mode for each group: smooth, DC, and the middle of each sector. The sectors start at /, so
   * those that a class takes untransposed come first.
   */
  public static final List<Integer> MODES =
      IntStream.concat(
              IntStream.of(Modes.SMOOTH, Modes.DC),
              IntStream.range(-4, 12).map(sector -> Modes.turn(0, 4 * sector)))
          .boxed()
          .toList();

  private ClassNames() {}

  /** Returns a name such as {@code rising-8-first-dc} or {@code square-16-135}. */
  public static String of(int classNumber) {
    Shape shape = RotationClasses.shapeOf(classNumber);
    int mode =
        MODES.stream()
            .filter(each -> RotationClasses.of(shape, each) == classNumber)
            .findFirst()
            .orElseThrow();
    String piece =
        shape.cut == Cut.SQUARE
            ? "square-" + shape.size
            : (shape.cut == Cut.RISING ? "rising-" : "upper-")
                + shape.size
                + (shape.piece == 0 ? "-first" : "-second");
    return piece + "-" + ofMode(mode);
  }

  /** Returns {@code smooth}, {@code dc}, or a direction's angle in whole degrees. */
  public static String ofMode(int mode) {
    return Modes.isDirection(mode)
        ? Long.toString(Math.round(angle(mode)))
        : mode == Modes.DC ? "dc" : "smooth";
  }

  /** Returns a direction's degrees anticlockwise from the horizontal, below 180. */
  public static double angle(int direction) {
    return (180 - Math.toDegrees(Math.atan2(Modes.rise(direction), Modes.run(direction)))) % 180;
  }
}
