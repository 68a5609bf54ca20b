/** The command that edits and extracts a file's metadata. */
@NullMarked
package dev.trigon.cli.metadata;

import org.jspecify.annotations.NullMarked;
