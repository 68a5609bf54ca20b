package dev.trigon.formats.webp.vp8l;

import dev.trigon.formats.io.DamagedException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Decodes an image of ARGB values from literals, backward references and a colour cache. */
final class EntropyImage {
  private static final int LITERALS = 256;
  private static final int FIRST_CACHE_SYMBOL = LITERALS + 24;
  private static final int DISTANCE_SYMBOLS = 40;
  private static final int MAX_CACHE_BITS = 11;
  private static final int CACHE_MULTIPLIER = 0x1E35A7BD;

  /** The steps left and up that the first 120 distance codes stand for, nearest first. */
  private final int[][] neighbours = neighbours();

  private record Group(
      PrefixCode green, PrefixCode red, PrefixCode blue, PrefixCode alpha, PrefixCode distance) {}

  private final LosslessBits bits;
  private final int width;
  private final int height;
  private final int cacheBits;

  private EntropyImage(LosslessBits bits, int width, int height) throws DamagedException {
    this.bits = bits;
    this.width = width;
    this.height = height;
    boolean cached = bits.flag();
    cacheBits = cached ? bits.read(4) : 0;
    if (cached && (cacheBits < 1 || cacheBits > MAX_CACHE_BITS)) {
      throw new DamagedException("its colour cache cannot have " + cacheBits + " bits");
    }
  }

  private static int[][] neighbours() {
    List<int[]> steps = new ArrayList<>();
    for (int up = 0; up < 8; up++) {
      for (int left = up == 0 ? 1 : -7; left <= 8; left++) {
        steps.add(new int[] {left, up});
      }
    }
    steps.sort(
        Comparator.<int[]>comparingInt(step -> step[0] * step[0] + step[1] * step[1])
            .thenComparingInt(step -> Math.abs(step[0]))
            .thenComparingInt(step -> -step[0]));
    return steps.toArray(new int[0][]);
  }

  /** Returns how many blocks of 2<sup>logSize</sup> cover a side. */
  static int blocks(int side, int logSize) {
    return ((side - 1) >> logSize) + 1;
  }

  /** Reads a transform's data or a map of groups, which has one group of codes. */
  static int[] readAuxiliary(LosslessBits bits, int width, int height) throws DamagedException {
    return new EntropyImage(bits, width, height).readWithOneGroup();
  }

  /** Reads the picture itself, in which each block may have its own group of codes. */
  static int[] readMain(LosslessBits bits, int width, int height) throws DamagedException {
    EntropyImage image = new EntropyImage(bits, width, height);
    return bits.flag() ? image.readWithGroupMap() : image.readWithOneGroup();
  }

  private int[] readWithOneGroup() throws DamagedException {
    return readPixels(new Group[] {readGroup()}, new int[1], 30);
  }

  private int[] readWithGroupMap() throws DamagedException {
    int logSize = 2 + bits.read(3);
    int[] map = readAuxiliary(bits, blocks(width, logSize), blocks(height, logSize));
    BitSet used = new BitSet();
    for (int i = 0; i < map.length; i++) {
      map[i] = (map[i] >> 8) & 0xFFFF;
      used.set(map[i]);
    }
    // Unused groups are not kept, so that a small picture cannot claim much memory.
    Group[] groups = new Group[used.length()];
    for (int i = 0; i < groups.length; i++) {
      Group group = readGroup();
      if (used.get(i)) {
        groups[i] = group;
      }
    }
    return readPixels(groups, map, logSize);
  }

  private Group readGroup() throws DamagedException {
    return new Group(
        PrefixCode.read(bits, FIRST_CACHE_SYMBOL + (cacheBits == 0 ? 0 : 1 << cacheBits)),
        PrefixCode.read(bits, LITERALS),
        PrefixCode.read(bits, LITERALS),
        PrefixCode.read(bits, LITERALS),
        PrefixCode.read(bits, DISTANCE_SYMBOLS));
  }

  private int[] readPixels(Group[] groups, int[] map, int logSize) throws DamagedException {
    int[] pixels = new int[width * height];
    int[] cache = new int[1 << cacheBits];
    int mapWidth = blocks(width, logSize);
    for (int at = 0, x = 0, y = 0; at < pixels.length; ) {
      Group group = groups[map[(y >> logSize) * mapWidth + (x >> logSize)]];
      int symbol = group.green.decode(bits);
      int length = 1;
      if (symbol < LITERALS) {
        int red = group.red.decode(bits);
        int blue = group.blue.decode(bits);
        pixels[at] = (group.alpha.decode(bits) << 24) | (red << 16) | (symbol << 8) | blue;
      } else if (symbol >= FIRST_CACHE_SYMBOL) {
        pixels[at] = cache[symbol - FIRST_CACHE_SYMBOL];
      } else {
        length = expand(symbol - LITERALS);
        copy(pixels, at, length, distance(expand(group.distance.decode(bits))));
      }
      for (int i = at; cacheBits > 0 && i < at + length; i++) {
        cache[(CACHE_MULTIPLIER * pixels[i]) >>> (32 - cacheBits)] = pixels[i];
      }
      at += length;
      x += length;
      if (x >= width) {
        y += x / width;
        x %= width;
        bits.checkNotExhausted();
      }
    }
    return pixels;
  }

  /** Returns a length or a distance code from its symbol and the extra bits that follow. */
  private int expand(int symbol) {
    if (symbol < 4) {
      return symbol + 1;
    }
    int extra = (symbol - 2) >> 1;
    return ((2 + (symbol & 1)) << extra) + bits.read(extra) + 1;
  }

  private int distance(int code) {
    return code > neighbours.length
        ? code - neighbours.length
        : Math.max(1, neighbours[code - 1][0] + neighbours[code - 1][1] * width);
  }

  private static void copy(int[] pixels, int at, int length, int distance) throws DamagedException {
    if (distance > at || length > pixels.length - at) {
      throw new DamagedException("its pixels refer to some outside the picture");
    }
    for (int i = at; i < at + length; i++) {
      pixels[i] = pixels[i - distance];
    }
  }
}
