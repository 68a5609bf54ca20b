/** The options and the console that the command and the Spark job share. */
@NullMarked
package dev.trigon.commandline;

import org.jspecify.annotations.NullMarked;
