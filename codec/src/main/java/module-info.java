/** The Trigon image codec and its ImageIO plugin. */
@org.jspecify.annotations.NullMarked
module dev.trigon {
  requires static org.jspecify;
  requires transitive java.desktop;

  exports dev.trigon;
}
