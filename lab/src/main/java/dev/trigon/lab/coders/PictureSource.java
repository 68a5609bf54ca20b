package dev.trigon.lab.coders;

import dev.trigon.Picture;
import java.io.IOException;
import java.util.function.Consumer;

/** Reads a picture in whatever format it has, and tells what it left out or converted. */
@FunctionalInterface
public interface PictureSource {
  Picture read(byte[] file, Consumer<String> notices) throws IOException;
}
