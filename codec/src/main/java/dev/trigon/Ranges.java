package dev.trigon;

/** Range checks for option values. */
final class Ranges {
  private Ranges() {}

  static int check(String name, int value, int least, int most) {
    return (int)
        check(name, (long) value, least, most == Integer.MAX_VALUE ? Long.MAX_VALUE : most);
  }

  static long check(String name, long value, long least, long most) {
    if (value < least || value > most) {
      String range = most == Long.MAX_VALUE ? "at least " + least : least + " to " + most;
      throw new IllegalArgumentException(name + " must be " + range + ", not " + value);
    }
    return value;
  }
}
