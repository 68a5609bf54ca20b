/** A step of the build. It is not in the jar. */
@NullMarked
package dev.trigon.internal.build;

import org.jspecify.annotations.NullMarked;
