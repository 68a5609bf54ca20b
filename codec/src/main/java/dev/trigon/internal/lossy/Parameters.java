package dev.trigon.internal.lossy;

import dev.trigon.PixelFormat;
import dev.trigon.TrigonException;
import dev.trigon.internal.colour.ColourTransform;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.restoration.TapPair;
import dev.trigon.internal.syntax.Switches;
import java.util.ArrayList;
import java.util.List;

/**
 * The encoder's choices for the colour of a whole lossy picture, or for its lossy alpha. They
 * travel in the header, so the encoder can improve without a new format.
 *
 * @param orthogonalSizes how many block sizes, from the smallest, leave the hypotenuse unweighted
 * @param quantizers the quantizer of each plane
 * @param tapPairs the restoration filter of each plane
 */
public record Parameters(
    ColourTransform colour,
    Switches switches,
    int orthogonalSizes,
    List<Quantizer> quantizers,
    List<List<TapPair>> tapPairs) {
  /** Reads the parameters for the colour channels of a format, in a file of version 2 or 3. */
  public static Parameters read(FieldReader in, Header header, PixelFormat format)
      throws TrigonException {
    int version = header.version();
    ColourTransform colour = ColourTransform.read(in, format, version);
    boolean trellis = in.unsigned("trellis flag", 0, 1) == 1;
    boolean rotations = version >= 3 && in.unsigned("rotations flag", 0, 1) == 1;
    int orthogonalSizes = in.unsigned("count of orthogonal sizes", 0, Shape.SIZES);
    List<Quantizer> quantizers = new ArrayList<>();
    List<List<TapPair>> tapPairs = new ArrayList<>();
    for (int plane = 0; plane < format.colourChannels(); plane++) {
      quantizers.add(Quantizer.read(in));
      tapPairs.add(TapPair.read(in));
    }
    Switches switches = new Switches(version, header.shapes(), trellis, rotations);
    return new Parameters(colour, switches, orthogonalSizes, quantizers, tapPairs);
  }

  /** Writes the parameters as the newest version has them. */
  public void write(FieldWriter out) {
    colour.write(out);
    out.unsigned(switches.trellis() ? 1 : 0);
    out.unsigned(switches.rotations() ? 1 : 0);
    out.unsigned(orthogonalSizes);
    for (int plane = 0; plane < quantizers.size(); plane++) {
      quantizers.get(plane).write(out);
      TapPair.write(out, tapPairs.get(plane));
    }
  }

  public Parameters withTapPairs(List<List<TapPair>> tapPairs) {
    return new Parameters(colour, switches, orthogonalSizes, quantizers, tapPairs);
  }
}
