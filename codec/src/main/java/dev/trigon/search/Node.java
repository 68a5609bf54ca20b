package dev.trigon.search;

import dev.trigon.partition.Block;
import dev.trigon.partition.Cut;
import dev.trigon.partition.Piece;

/** A node of an area's full quadtree, with the decisions made for it. Reused for each area. */
final class Node {
  final Block block;
  final Node[] quarters;
  final Piece first;
  final Piece second;
  boolean split;
  Cut cut = Cut.SQUARE;

  /** Whether it lies within the tile, and so is coded. */
  boolean present = true;

  Node(int level) {
    block = new Block(level);
    first = new Piece(level);
    second = new Piece(level);
    quarters = new Node[level == 0 ? 0 : 4];
    for (int quarter = 0; quarter < quarters.length; quarter++) {
      quarters[quarter] = new Node(level - 1);
    }
  }

  /** Places one of the quarters, and returns whether it is coded. */
  boolean place(int quarter) {
    Node child = quarters[quarter];
    child.present = child.block.placeQuarter(block, quarter);
    return child.present;
  }

  Piece piece(int n) {
    return n == 0 ? first : second;
  }

  Piece last() {
    return piece(cut.pieces() - 1);
  }
}
