package dev.trigon.lab.coders;

import dev.trigon.Picture;
import java.io.IOException;

/** Reads a picture in whatever format it has. */
@FunctionalInterface
public interface PictureSource {
  Picture read(byte[] file) throws IOException;
}
