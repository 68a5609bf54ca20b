package dev.trigon.web.wasm;

/** The names of enum constants in JavaScript, which are in lower case. */
final class EnumNames {
  private EnumNames() {}

  /** Lowers the case without String.toLowerCase, which would bring Unicode's tables along. */
  static String of(Enum<?> constant) {
    char[] name = constant.name().toCharArray();
    for (int i = 0; i < name.length; i++) {
      if (name[i] >= 'A' && name[i] <= 'Z') {
        name[i] = (char) (name[i] - 'A' + 'a');
      }
    }
    return new String(name);
  }

  /** Returns the constant that a field of the request names. */
  static <E extends Enum<E>> E choose(String path, E[] constants) {
    String given = Host.text(path);
    StringBuilder known = new StringBuilder();
    for (E constant : constants) {
      if (of(constant).equals(given)) {
        return constant;
      }
      known.append(known.length() == 0 ? "" : ", ").append(of(constant));
    }
    throw new IllegalArgumentException(
        Host.name(path) + " must be one of " + known + ", not " + given);
  }
}
