package dev.trigon.internal.search;

import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.reconstruction.Canvas;
import dev.trigon.internal.reconstruction.Reconstructor;
import dev.trigon.internal.syntax.RateEstimator;
import dev.trigon.internal.syntax.Syntax;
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
  final RateEstimator rates = new RateEstimator();

  SearchContext(
      PlaneLayout layout,
      int features,
      Parameters parameters,
      SearchSettings settings,
      SourceTile source) {
    this.layout = layout;
    this.settings = settings;
    this.source = source;
    canvas = new Canvas(parameters.quantizers());
    for (int plane = 0; plane < canvas.planes.length; plane++) {
      canvas.planes[plane] = new int[layout.length];
    }
    trees = Syntax.ofTrees(layout, canvas.planes.length, features, parameters.trellis());
    visibility = new Visibility[trees.length];
    for (int tree = 0; tree < trees.length; tree++) {
      visibility[tree] = new Visibility();
    }
    reconstructor = new Reconstructor(layout, canvas, parameters.orthogonalSizes());
    analyser = new Analyser(canvas, parameters.orthogonalSizes());
  }

  PiecePredictor predictor(int tree) {
    return new PiecePredictor(layout, canvas, source.planes, tree == 1);
  }

  GradientAnalysis gradients(int tree) {
    return new GradientAnalysis(layout, source.planes, tree == 1);
  }
}
