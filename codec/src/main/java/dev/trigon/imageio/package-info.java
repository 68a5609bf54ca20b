/** The ImageIO plugin, for the format names {@code trigon} and {@code tri}. */
@NullMarked
package dev.trigon.imageio;

import org.jspecify.annotations.NullMarked;
