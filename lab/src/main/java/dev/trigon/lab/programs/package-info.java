/** Runs outside programs on temporary files. */
@NullMarked
package dev.trigon.lab.programs;

import org.jspecify.annotations.NullMarked;
