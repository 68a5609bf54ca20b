package dev.trigon.search;

import dev.trigon.K;
import dev.trigon.partition.Block;
import dev.trigon.partition.Piece;
import dev.trigon.partition.Shape;
import dev.trigon.prediction.Chain;
import dev.trigon.prediction.Modes;
import dev.trigon.syntax.ModeSyntax;
import dev.trigon.syntax.Pricer;
import dev.trigon.syntax.Syntax;
import dev.trigon.transform.Basis;

/**
 * Chooses the prediction and the levels of one piece through three sieves, each dearer than the last:
 * a screen on a few samples, an estimate from the transform, and a trial with real levels.
 */
final class PieceSearch {
  private final Target target;
  private final ModeScreen screen;
  private final Syntax syntax;
  private final Pricer pricer;
  private final Costs costs;
  private final Quantizer quantizer;
  private final Effort effort;
  private final boolean prediction;
  private final Piece trial = new Piece(Shape.LEVELS - 1);
  private int promising;
  private int grain;
  private final float trialMargin = K.f("trialmargin", 0.15);

  /** The modes that passed the screen, for each shape of the block being searched. */
  private final int[] screened = new int[Shape.COUNT];

  PieceSearch(Target target, Syntax syntax, Costs costs, Effort effort, Plan plan) {
    this.target = target;
    this.syntax = syntax;
    this.pricer = new Pricer(syntax.odds);
    this.screen = new ModeScreen(target, syntax.modes, pricer, effort.probes());
    this.costs = costs;
    this.effort = effort;
    this.prediction = plan.prediction();
    this.quantizer = plan.trellis() ? new TrellisQuantizer(costs, pricer, syntax, effort.exact()) : new RoundingQuantizer(costs);
  }

  /** Forgets the modes that did well for the block before. */
  void startBlock(int grain) {
    this.grain = grain;
    promising = 0;
  }

  /**
   * Screens the modes of a piece, and returns the best.
   *
   * @param thorough false to look only at the modes that did well under this block's thorough cut
   */
  int screen(Block block, Shape shape, Piece first, boolean thorough) {
    target.loadProbes(block, shape, screen.probes(shape));
    syntax.modes.start(shape, first);
    if (!prediction) {
      screen.screen(shape, 1 << Modes.FLAT, 0);
    } else if (thorough) {
      int modes = promising | 1 << grain | 1 << Modes.SMOOTH | ((effort.hints() & 1) != 0 ? syntax.neighbours.modes() : 0) | ((effort.hints() & 2) != 0 ? 1 << Modes.FLAT : 0);
      if ((effort.hints() & 4) != 0) modes |= 1 << (grain + 1 & 15) | 1 << (grain - 1 & 15);
      screen.screen(shape, modes, effort.coarse());
      promising |= screen.best(effort.carried(), 3);
    } else {
      screen.screen(shape, promising, 0);
    }
    screened[shape.index] = screen.best(effort.estimated(), effort.modeMargin());
    return screen.bestMode();
  }

  /** Fills a shortlist from the modes that passed the screen. */
  void estimate(Block block, Shape shape, Piece first, Shortlist list) {
    target.load(block, shape);
    syntax.modes.start(shape, first);
    list.clear();
    for (int rest = screened[shape.index]; rest != 0; rest &= rest - 1) {
      int mode = Integer.numberOfTrailingZeros(rest);
      target.predict(shape, mode);
      int share = target.chroma() && prediction ? target.fitLuma(shape, mode) : 0;
      offer(shape, mode, share, list);
      if (share != 0 && effort.exact()) {
        target.predict(shape, mode);
        offer(shape, mode, 0, list);
      }
    }
  }

  /** Keeps only the best modes of a shortlist for the next estimate. */
  void narrow(Shape shape, Shortlist list) {
    int modes = 0;
    for (int rank = 0; rank < Math.min(list.size(), effort.reestimated()); rank++) {
      modes |= 1 << list.get(rank).mode;
    }
    screened[shape.index] = modes;
  }

  private void offer(Shape shape, int mode, int share, Shortlist list) {
    Candidate candidate = list.draft();
    candidate.mode = mode;
    candidate.lumaShare = share;
    target.analyse(shape, share, candidate.coefficients);
    syntax.modes.writeMode(pricer, mode);
    syntax.modes.writeShare(pricer, share);
    candidate.price = pricer.take();
    candidate.estimate = candidate.price + costs.estimate(candidate.coefficients, shape.count);
    list.offer();
  }

  /** Quantizes the best of a shortlist, leaves the winner in {@code piece} and returns its cost. */
  int decide(Shape shape, Piece first, Shortlist list, Piece piece) {
    syntax.ends.start(shape, first);
    int best = Integer.MAX_VALUE;
    int worthTrying = (int) (list.get(0).estimate * (1 + trialMargin)) + 2 * Pricer.BIT;
    for (int rank = 0; rank < Math.min(list.size(), effort.trials()); rank++) {
      Candidate candidate = list.get(rank);
      if (candidate.estimate > worthTrying) {
        break;
      }
      Piece result = rank == 0 ? piece : trial;
      result.mode = candidate.mode;
      result.lumaShare = candidate.lumaShare;
      int cost = candidate.price + quantizer.quantize(shape, candidate.coefficients, result);
      if (cost < best) {
        best = cost;
        if (rank > 0) {
          piece.copyFrom(trial);
        }
      }
    }
    return best;
  }
}
