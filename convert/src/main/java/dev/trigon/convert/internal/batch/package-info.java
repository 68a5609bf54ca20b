/** Converts folders and archives: which files are taken, where they go, and how many at once. */
@NullMarked
package dev.trigon.convert.internal.batch;

import org.jspecify.annotations.NullMarked;
