/**
 * Decodes the colour stream of a lossy tile of format version 1, as docs/format/version-1.md
 * specifies it. That format is frozen, so this package shares no coding tool with the rest of the
 * codec but the range decoder. Restoration, tile assembly and colour conversion happen outside it.
 */
@NullMarked
package dev.trigon.internal.v1;

import org.jspecify.annotations.NullMarked;
