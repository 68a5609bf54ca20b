package dev.trigon.internal.v1;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The basis functions of one triangle (B2) or square (DCT), in scan order.
 *
 * <p>Every function is even or odd under the shape's mirror, which for a square is a half turn. So
 * samples are numbered to suit it: first those on the mirror, then those on one side, then their
 * images in the same order.
 */
final class V1Basis {
  static final int MAX_COUNT = 32 * 32;

  /** For each block size: the first triangle, the second triangle and the square. */
  static final int COUNT = 4 * 3;

  private static V1Basis @Nullable [] all;

  final int index;
  final boolean triangle;
  final int side;
  final int count;

  /** The number of samples that have a mirror image further on, and the distance to it. */
  final int pairs;

  /** Each sample's i times 32, plus its j. */
  final int[] places;

  /** Each position's sort key times 1024, plus its p times 32, plus its q. */
  private final int[] scan;

  /** The orthonormal DCT-II matrix. */
  private final double[] cosines;

  private final AtomicReferenceArray<int[]> functions;

  static synchronized V1Basis[] all() {
    if (all == null) {
      V1Basis[] made = new V1Basis[COUNT];
      for (int index = 0; index < COUNT; index++) {
        made[index] = new V1Basis(index);
      }
      all = made;
    }
    return all;
  }

  private V1Basis(int index) {
    this.index = index;
    triangle = index % 3 < 2;
    side = (4 << (index / 3)) - (index % 3 == 1 ? 1 : 0);
    count = triangle ? side * (side + 1) / 2 : side * side;
    pairs = triangle ? (count - (side + 1) / 2) / 2 : count / 2;
    functions = new AtomicReferenceArray<>(count);
    scan = new int[count];
    places = new int[count];
    int last = side - 1;
    int onMirror = 0;
    int beside = count - 2 * pairs;
    for (int i = 0, n = 0; i < side; i++) {
      for (int j = 0; j < (triangle ? i + 1 : side); j++) {
        int place = i << 5 | j;
        scan[n++] = (i * i + i * j + j * j) << 10 | place;
        int image = triangle ? (last - j) << 5 | (last - i) : (last - i) << 5 | (last - j);
        if (place == image) {
          places[onMirror++] = place;
        } else if (place < image) {
          places[beside + pairs] = image;
          places[beside++] = place;
        }
      }
    }
    Arrays.sort(scan);
    double[] wave = new double[4 * side];
    for (int phase = 0; phase < wave.length; phase++) {
      wave[phase] = StrictMath.cos(Math.PI * phase / (2 * side));
    }
    cosines = new double[side * side];
    for (int n = 0; n < cosines.length; n++) {
      int p = n / side;
      cosines[n] =
          Math.sqrt((p == 0 ? 1.0 : 2.0) / side) * wave[p * (2 * (n % side) + 1) % wave.length];
    }
  }

  int p(int position) {
    return scan[position] >> 5 & 31;
  }

  int q(int position) {
    return scan[position] & 31;
  }

  /** Returns 1 if the function at a scan position changes sign in the mirror, and otherwise 0. */
  int parity(int position) {
    return (scan[position] >> 5 ^ scan[position]) & 1;
  }

  /** Returns a function times 2^15, without the mirror images. It is computed on first use. */
  int[] function(int position) {
    int[] function = functions.get(position);
    if (function == null) {
      function = sample(p(position), q(position));
      functions.set(position, function);
    }
    return function;
  }

  private int[] sample(int p, int q) {
    int[] function = new int[count - pairs];
    double rootHalf = Math.sqrt(0.5);
    for (int n = 0; n < function.length; n++) {
      int i = places[n] >> 5;
      int j = places[n] & 31;
      double value = cosines[p * side + i] * cosines[q * side + j];
      if (triangle) {
        value += cosines[q * side + i] * cosines[p * side + j];
        value *= (p == q ? rootHalf : 1) * (i == j ? rootHalf : 1);
      }
      function[n] = (int) Math.rint(value * (1 << 15));
    }
    return function;
  }
}
