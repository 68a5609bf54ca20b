package dev.trigon.lab.inspect;

import dev.trigon.internal.pipeline.Inspector.CodedPiece;
import java.io.IOException;
import java.util.function.Consumer;

/** A drawing that is made from all the pieces of a file. */
public interface Drawing extends Consumer<CodedPiece> {
  Sheet finish() throws IOException;
}
