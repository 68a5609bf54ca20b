/** Where the commands read from, and output files that appear whole or not at all. */
@NullMarked
package dev.trigon.cli.files;

import org.jspecify.annotations.NullMarked;
