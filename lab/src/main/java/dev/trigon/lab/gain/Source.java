package dev.trigon.lab.gain;

import dev.trigon.Picture;
import java.util.List;

/** What transforms are measured on: a model, the samples of pictures, or their residuals. */
public interface Source {
  /**
   * The second-order statistics of some pieces.
   *
   * @param name names the prediction modes that left them; {@link #ALL} if they are not by mode
   * @param modes the modes whose rotations may serve them
   * @param pieces how many were seen; infinite for a model
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Group(String name, List<Integer> modes, double pieces, double[][] covariance) {
    public static final String ALL = "all";
  }

  /** A source that gathers its statistics. */
  interface OfPictures extends Source {
    void add(Picture plain);
  }

  /** Returns the groups that a support's pieces fall into; none if there are no such pieces. */
  List<Group> groups(Support support);

  /** Returns words for a title. */
  String describe();
}
