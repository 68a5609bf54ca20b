package dev.trigon.internal.search;

import dev.trigon.internal.container.Layout;
import dev.trigon.internal.lossy.CodingTree;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.reconstruction.Canvas;
import dev.trigon.internal.reconstruction.Reconstructor;
import dev.trigon.internal.reconstruction.ResidualDecoder;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.syntax.Syntax;
import dev.trigon.internal.tuning.Backgrounds;
import dev.trigon.internal.tuning.SourceTile;
import dev.trigon.internal.tuning.Visibility;

/** The planes, syntax, rates and transforms that the searches of both trees share on a thread. */
final class SearchContext {
  final PlaneLayout layout;
  final SearchSettings settings;
  final SourceTile source;
  final Canvas canvas;
  final Syntax[] trees;
  final Visibility[] visibility;
  final Reconstructor reconstructor;
  final Analyser analyser;
  final RotationTable rotations;
  final boolean rotated;
  final Backgrounds backgrounds;
  final RateEstimator rates = new RateEstimator();

  SearchContext(
      PlaneLayout layout,
      Parameters parameters,
      RotationTable rotations,
      SearchSettings settings,
      SourceTile source) {
    this.layout = layout;
    this.settings = settings;
    this.source = source;
    this.rotations = rotations;
    rotated = parameters.switches().rotations();
    backgrounds = new Backgrounds(layout);
    canvas = new Canvas(parameters.quantizers());
    for (int plane = 0; plane < canvas.planes.length; plane++) {
      canvas.planes[plane] = new int[layout.length];
    }
    trees = Syntax.ofTrees(layout, canvas.planes.length, parameters.switches());
    visibility = new Visibility[trees.length];
    for (int tree = 0; tree < trees.length; tree++) {
      visibility[tree] = new Visibility();
    }
    reconstructor =
        new Reconstructor(
            layout,
            canvas,
            new ResidualDecoder(Layout.VERSION, parameters.orthogonalSizes(), rotations));
    analyser = new Analyser(canvas, parameters.orthogonalSizes());
  }

  /** Decides and reconstructs a block that one background fills, and returns whether it is one. */
  boolean fillWithBackground(CodingTree node, int tree) {
    int background = backgrounds.covering(node.block);
    if (background == Backgrounds.NONE || node.block.logSize > settings.maxLogSize()) {
      return false;
    }
    node.leavePlain(settings.plainCut(), Modes.BACKGROUND + background);
    node.commit(reconstructor, trees[tree].neighbours, 0);
    return true;
  }

  /** Returns whether a block is too large, or has a quarter that must be an exact background. */
  boolean mustSplit(Block block) {
    return block.logSize > settings.maxLogSize()
        || (block.logSize > settings.minLogSize() && backgrounds.hasExtremeQuarter(block));
  }

  PiecePredictor predictor(int tree) {
    return new PiecePredictor(layout, canvas, source.planes, tree == 1);
  }

  GradientAnalysis gradients(int tree) {
    return new GradientAnalysis(layout, source.planes, tree == 1);
  }
}
