package dev.trigon.internal.partition;

import dev.trigon.internal.transform.Basis;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.internal.transform.Matrix;
import dev.trigon.internal.transform.Scan;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One piece of a block of one size: where its samples lie, which reference samples predict it, and
 * its transforms. Coordinates are relative to the block's top left sample.
 */
public final class Shape {
  /** Block sizes are {@code 4 << logSize}. */
  public static final int MAX_LOG_SIZE = 3;

  public static final int SIZES = MAX_LOG_SIZE + 1;

  /** The side of a superblock, the root of a quadtree. */
  public static final int SUPERBLOCK = 4 << MAX_LOG_SIZE;

  /** The shapes of one size: two for each triangle cut, then the square. */
  public static final int FORMS = 7;

  public static final int COUNT = SIZES * FORMS;

  /** A piece is the first triangle, the second triangle, or a square. */
  public static final int KINDS = 3;

  public static final int SCANS = SIZES * KINDS;

  /** Made on first use, since a class whose initialiser runs out of memory is lost for good. */
  private static final @Nullable Shape[] ALL = new Shape[COUNT];

  public final int logSize;
  public final int size;
  public final Cut cut;
  public final int piece;

  /** 0 for the first triangle, 1 for the second and 2 for a square. */
  public final int kind;

  /** This shape's number among those of its size, below {@link #FORMS}. */
  public final int form;

  /** This shape's number, below {@link #COUNT}. */
  public final int index;

  /** The number of its scan, below {@link #SCANS}. */
  public final int scanIndex;

  public final Scan scan;
  public final int count;

  /** The samples (i, j) of the transform, row by row. */
  public final Points samples;

  /** The reference samples, from the lower left to the upper right. */
  public final Points references;

  /** How many of the first reference samples lie left of the block. */
  public final int referencesLeft;

  /** How many of the last reference samples lie above the block. */
  public final int referencesAbove;

  /** Made on first use. Two threads may each make one, and their final fields publish safely. */
  private final @Nullable Basis[] bases = new Basis[Kernels.PRIMARY];

  private Shape(int logSize, Cut cut, int piece, Scan[] scans) {
    this.logSize = logSize;
    this.size = 4 << logSize;
    this.cut = cut;
    this.piece = piece;
    kind = cut == Cut.SQUARE ? 2 : piece;
    form = 2 * cut.number() + piece;
    index = logSize * FORMS + form;
    scanIndex = logSize * KINDS + kind;
    scan = scans[kind];
    count = scan.count;
    samples = placeSamples(size, cut, piece);
    if (piece == 0) {
      referencesLeft = 2 * size + 1;
      referencesAbove = 2 * size + 1;
    } else {
      referencesLeft = cut == Cut.RISING ? size : cut == Cut.FALLING_UPPER ? 2 * size : 0;
      referencesAbove = 2 * size - referencesLeft;
    }
    references = placeReferences();
  }

  public static Shape of(int logSize, Cut cut, int piece) {
    return withIndex(logSize * FORMS + 2 * cut.number() + piece);
  }

  public static Shape withIndex(int index) {
    Shape shape = ALL[index];
    return shape != null ? shape : make(index);
  }

  /** Makes all shapes of one size, which share their scans. Their final fields publish safely. */
  private static synchronized Shape make(int index) {
    if (ALL[index] == null) {
      int logSize = index / FORMS;
      int size = 4 << logSize;
      Scan[] scans = {new Scan(true, size), new Scan(true, size - 1), new Scan(false, size)};
      Shape[] made = new Shape[FORMS];
      for (Cut cut : Cut.values()) {
        for (int piece = 0; piece < cut.pieces(); piece++) {
          Shape shape = new Shape(logSize, cut, piece, scans);
          made[shape.form] = shape;
        }
      }
      for (Shape shape : made) {
        ALL[shape.index] = shape;
      }
    }
    return Objects.requireNonNull(ALL[index]);
  }

  /** Returns a shape that has this {@link #scanIndex}. */
  public static Shape withScan(int scanIndex) {
    int kind = scanIndex % KINDS;
    return of(scanIndex / KINDS, kind == 2 ? Cut.SQUARE : Cut.RISING, kind % 2);
  }

  /** Returns how many superblocks it takes to cover a length. */
  public static int superblocksIn(int length) {
    return (length + SUPERBLOCK - 1) / SUPERBLOCK;
  }

  /** Returns this piece's transform under a primary kernel. Only a square has the sine. */
  public Basis basis(int kernel) {
    Basis basis = bases[kernel];
    if (basis == null) {
      basis = makeBasis(kernel);
      bases[kernel] = basis;
    }
    return basis;
  }

  private Basis makeBasis(int kernel) {
    // Triangles of one side share their tables.
    if (cut == Cut.FALLING_UPPER || cut == Cut.FALLING_LOWER) {
      return of(logSize, Cut.RISING, piece).basis(kernel);
    }
    return new Basis(
        scan,
        switch (kernel) {
          case Kernels.SINE -> Matrix.Family.DST7;
          case Kernels.IDENTITY -> Matrix.Family.IDENTITY;
          default -> Matrix.Family.DCT2;
        });
  }

  /** Returns the {@link #samples} of a piece of a block, which may have any size. */
  public static Points placeSamples(int size, Cut cut, int piece) {
    int side = size - piece;
    Points points = new Points(cut == Cut.SQUARE ? side * side : side * (side + 1) / 2);
    int last = size - 1;
    boolean rising = cut == Cut.RISING;
    boolean rowsDown = cut == Cut.SQUARE || (cut == Cut.FALLING_LOWER) == (piece == 0);
    for (int i = 0; i < side; i++) {
      for (int j = 0, length = cut == Cut.SQUARE ? side : i + 1; j < length; j++) {
        if (rising) {
          points.add(piece == 0 ? last - i : i + 1, piece == 0 ? j : last - j);
        } else {
          points.add(rowsDown ? j : i + piece, rowsDown ? i + piece : j);
        }
      }
    }
    return points;
  }

  /** A second triangle's references run along the first one's hypotenuse, as a staircase. */
  private Points placeReferences() {
    Points points = new Points(piece == 0 ? 4 * size + 1 : 4 * size - 1);
    for (int n = 0; n < referencesLeft; n++) {
      points.add(-1, 2 * size - 1 - n);
    }
    for (int n = 0; piece == 1 && n < 2 * size - 1; n++) {
      int down = n / 2;
      int up = (n + 1) / 2;
      if (cut == Cut.RISING) {
        points.add(down, size - 1 - up);
      } else if (cut == Cut.FALLING_UPPER) {
        points.add(up, down);
      } else {
        points.add(size - 1 - up, size - 1 - down);
      }
    }
    for (int x = Math.max(0, 2 * size - referencesAbove); x < 2 * size; x++) {
      points.add(x, -1);
    }
    return points;
  }
}
