/** What only the lossy files of format version 2 need. Frozen. */
@NullMarked
package dev.trigon.internal.v2;

import org.jspecify.annotations.NullMarked;
