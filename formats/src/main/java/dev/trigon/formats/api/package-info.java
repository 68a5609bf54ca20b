/** The values of {@code trigon-convert} that belong to the picture formats. */
@NullMarked
package dev.trigon.formats.api;

import org.jspecify.annotations.NullMarked;
