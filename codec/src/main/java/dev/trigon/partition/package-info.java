/** Says how a plane is cut into blocks, and a block into triangles. */
@NullMarked
package dev.trigon.partition;

import org.jspecify.annotations.NullMarked;
