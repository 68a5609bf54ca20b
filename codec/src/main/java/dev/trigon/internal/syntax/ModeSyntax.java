package dev.trigon.internal.syntax;

import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;

/**
 * Writes and reads a piece's prediction mode.
 *
 * <p>Two most probable directions come from the neighbours. Any other direction is a step beside
 * the first of them, or one of 16 sectors and a place within it.
 */
public final class ModeSyntax {
  /** What stands for a most probable direction where the neighbours offer none. */
  public static final int NONE = Modes.SMOOTH;

  private final Neighbours around;
  private final CopySyntax copies;
  private Shape shape = Shape.withIndex(0);
  private int likeliest;
  private int runnerUp;
  private int step;
  private int modeContext;
  private int backgroundContext;

  ModeSyntax(Neighbours around) {
    this.around = around;
    copies = new CopySyntax(around);
  }

  /** Chooses the contexts for a piece; {@code first} matters only to a second triangle. */
  @SuppressWarnings("ReferenceEquality")
  public void start(Shape shape, Piece first) {
    if (this.shape != shape) { // Storing a reference costs a garbage collector's write barrier.
      this.shape = shape;
    }
    int left = Neighbours.rightMode(around.left);
    int above = Neighbours.bottomMode(around.above);
    boolean aboveIsNearer = shape.cut == (shape.piece == 0 ? Cut.FALLING_UPPER : Cut.FALLING_LOWER);
    int near = aboveIsNearer ? above : left;
    int far = aboveIsNearer ? left : above;
    if (shape.piece == 1) {
      far = Modes.isDirection(near) && near != first.mode ? near : far;
      near = first.mode;
    }
    if (around.tree == 1) {
      near = Modes.isDirection(near) || shape.piece == 1 ? near : far;
      far = Neighbours.bottomMode(around.colocated);
    }
    likeliest = Math.min(Modes.isDirection(near) ? near : far, NONE);
    runnerUp = far == likeliest ? NONE : Math.min(far, NONE);
    step = around.tree == 1 || shape.logSize == 0 ? 4 : shape.logSize == 1 ? 2 : 1;
    int relation = near == far && Modes.isDirection(near) ? 9 : 3 * classOf(near) + classOf(far);
    modeContext = Contexts.MODE + (shape.index * 2 + around.tree) * 10 + relation;
    if (around.screen) {
      copies.start(shape, first);
    }
    if (around.backgrounds > 0) {
      int table = (shape.logSize * 2 + around.tree) * 2 + shape.piece;
      int nearer = background(shape.piece == 1 ? first.mode : left);
      int farther = background(around.tree == 1 ? Neighbours.bottomMode(around.colocated) : above);
      backgroundContext = Contexts.BACKGROUND + (table * 4 + nearer) * 4 + farther;
    }
  }

  /** Returns a mode's background, counted from 1, or 0 for any other mode. */
  private static int background(int mode) {
    return Math.max(mode - Modes.COPY, 0);
  }

  /** Returns 0 for a direction, 1 for the smooth mode and 2 for any other. */
  static int classOf(int mode) {
    return Math.max(0, Math.min(mode - Modes.DIRECTIONS + 1, 2));
  }

  /** Returns the most probable direction, or {@link #NONE}. */
  public int likeliest() {
    return likeliest;
  }

  /** Returns the second most probable direction, or {@link #NONE}. */
  public int runnerUp() {
    return runnerUp;
  }

  /**
   * Besides the two most probable ones, only directions that are multiples of this can be coded.
   */
  public int step() {
    return step;
  }

  /** Returns the direction nearest to another among those that this piece can have. */
  public int nearestCodable(int direction) {
    return direction == likeliest || direction == runnerUp
        ? direction
        : Modes.turn(direction, step >> 1) & -step;
  }

  /** Returns the {@code n}th of four vectors that are cheap to code; 0 if there is none. */
  public int predictedVector(int n) {
    return copies.candidates[n];
  }

  public void write(SymbolSink out, int mode, int vector) {
    if (around.backgrounds > 0) {
      out.put(backgroundContext, background(mode));
    }
    if (mode >= Modes.BACKGROUND) {
      return;
    }
    if (around.screen) {
      copies.write(out, mode == Modes.COPY ? vector : 0);
    }
    if (mode == Modes.COPY) {
      return;
    }
    int symbol = !Modes.isDirection(mode) ? mode - Modes.SMOOTH : mode == likeliest ? 2 : 3;
    out.put(modeContext, symbol);
    if (symbol < 3) {
      return;
    }
    if (likeliest != NONE) {
      symbol = mode == runnerUp ? 0 : mode == before() ? 1 : mode == after() ? 2 : 3;
      out.put(nearContext(), symbol);
    }
    if (symbol == 3) {
      int sector = sectorOf(mode);
      out.putTree(sectorRoot(), (sector - sectorOf(likeliest) + 2) & 15, 2);
      if (step < 4) {
        out.put(fineContext(sector), (mode + 2) & 3);
      }
    }
  }

  /** Reads the mode of a piece, and its vector if it is a copy. */
  public void read(SymbolReader in, Piece piece) {
    int background = around.backgrounds > 0 ? in.get(backgroundContext) : 0;
    if (background > 0) {
      piece.mode = Modes.COPY + Math.min(background, around.backgrounds);
      return;
    }
    if (around.screen && copies.read(in, piece)) {
      piece.mode = Modes.COPY;
      return;
    }
    int symbol = in.get(modeContext);
    piece.mode = symbol < 2 ? Modes.SMOOTH + symbol : symbol == 2 ? likeliest : readDirection(in);
  }

  private int readDirection(SymbolReader in) {
    int symbol = likeliest == NONE ? 3 : in.get(nearContext());
    if (symbol < 3) {
      return symbol == 0 ? runnerUp : symbol == 1 ? before() : after();
    }
    int sector = (in.getTree(sectorRoot(), 2) + sectorOf(likeliest) - 2) & 15;
    return step < 4 ? Modes.turn(4 * sector, in.get(fineContext(sector)) - 2) : 4 * sector;
  }

  private int before() {
    return Modes.turn(likeliest, -1) & -step;
  }

  private int after() {
    return Modes.turn(likeliest, step) & -step;
  }

  private static int sectorOf(int direction) {
    return (direction + 2) >> 2 & 15;
  }

  private int nearContext() {
    int apart = (runnerUp - likeliest + 8) & (Modes.DIRECTIONS - 1);
    int relation = runnerUp == NONE ? (likeliest % 32 == 0 ? 0 : 1) : apart <= 16 ? 2 : 3;
    return Contexts.NEAR_DIRECTION + (shape.scanIndex * 2 + around.tree) * 4 + relation;
  }

  private int sectorRoot() {
    int sector = likeliest == NONE ? 16 : sectorOf(likeliest);
    return Contexts.SECTOR + ((shape.form * 2 + around.tree) * 17 + sector) * 5;
  }

  private int fineContext(int sector) {
    int same = likeliest != NONE && sector == sectorOf(likeliest) ? 1 : 0;
    return Contexts.FINE_DIRECTION
        + (((shape.kind >> 1) * Shape.SIZES + shape.logSize) * 8 + sector % 8) * 2
        + same;
  }
}
