package dev.trigon.internal.lossy;

import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.reconstruction.Reconstructor;
import dev.trigon.internal.syntax.Neighbours;

/** A node of a superblock's full quadtree, with the decisions made for it. Reusable. */
public final class CodingTree {
  public final Block block;
  public final CodingTree[] quarters;
  public final Piece first;
  public final Piece second;
  public boolean split;
  public Cut cut = Cut.SQUARE;

  /** Whether it lies within the tile, and so is coded. */
  boolean present = true;

  /** Makes the tree of a block of luma, which has one plane, or of chroma, which has two. */
  public CodingTree(int logSize, int planes) {
    block = new Block(logSize);
    first = new Piece(logSize, planes);
    second = new Piece(logSize, planes);
    quarters = new CodingTree[logSize == 0 ? 0 : 4];
    for (int quarter = 0; quarter < quarters.length; quarter++) {
      quarters[quarter] = new CodingTree(logSize - 1, planes);
    }
  }

  /** Places one of the quarters, and returns whether it is coded. */
  public boolean place(int quarter) {
    CodingTree child = quarters[quarter];
    child.present = child.block.placeQuarter(block, quarter);
    return child.present;
  }

  /** Returns how many quarters of a split node are split too. */
  public int splitQuarters() {
    int count = 0;
    for (CodingTree quarter : quarters) {
      count += quarter.present && quarter.split ? 1 : 0;
    }
    return count;
  }

  /** Decides on a whole block whose pieces have one mode and no residual. */
  public void leavePlain(Cut cut, int mode) {
    split = false;
    this.cut = cut;
    for (int n = 0; n < cut.pieces(); n++) {
      piece(n).mode = mode;
      for (Residual residual : piece(n).residuals) {
        residual.cflAlpha = 0;
        residual.clear();
      }
    }
  }

  /** Reconstructs the decided pieces from one on, and records the block for later ones to see. */
  public void commit(Reconstructor reconstructor, Neighbours neighbours, int firstPiece) {
    for (int n = firstPiece; n < cut.pieces(); n++) {
      reconstructor.reconstruct(block, Shape.of(block.logSize, cut, n), piece(n));
    }
    neighbours.record(block, cut, first, piece(cut.pieces() - 1));
  }

  /** Returns how many samples the pieces under this node have whose mode is in a range. */
  public int area(int firstMode, int lastMode) {
    int area = 0;
    for (int n = 0; n < (split ? 4 : cut.pieces()); n++) {
      if (split) {
        area += quarters[n].present ? quarters[n].area(firstMode, lastMode) : 0;
      } else if (piece(n).mode >= firstMode && piece(n).mode <= lastMode) {
        area += Shape.of(block.logSize, cut, n).count;
      }
    }
    return area;
  }

  public Piece piece(int n) {
    return n == 0 ? first : second;
  }
}
