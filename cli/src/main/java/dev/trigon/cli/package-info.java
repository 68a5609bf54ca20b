/** The entry point and the everyday commands: encode, decode, info and verify. */
@NullMarked
package dev.trigon.cli;

import org.jspecify.annotations.NullMarked;
