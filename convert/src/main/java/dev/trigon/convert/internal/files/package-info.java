/** Inputs, file names, and output files that appear whole or not at all. */
@NullMarked
package dev.trigon.convert.internal.files;

import org.jspecify.annotations.NullMarked;
