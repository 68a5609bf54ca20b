/** Draws the pictures in {@code testimages/}, with the same samples on every machine. */
@NullMarked
package dev.trigon.lab.testimages;

import org.jspecify.annotations.NullMarked;
