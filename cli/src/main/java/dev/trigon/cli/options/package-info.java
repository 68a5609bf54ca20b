/** Command-line options and value syntax that several commands share. */
@NullMarked
package dev.trigon.cli.options;

import org.jspecify.annotations.NullMarked;
