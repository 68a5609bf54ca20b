/** Shows what is inside a file, and what the transform looks like. */
@NullMarked
package dev.trigon.lab.inspect;

import org.jspecify.annotations.NullMarked;
