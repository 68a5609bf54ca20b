/** The options and path arguments that several commands share. */
@NullMarked
package dev.trigon.cli.options;

import org.jspecify.annotations.NullMarked;
