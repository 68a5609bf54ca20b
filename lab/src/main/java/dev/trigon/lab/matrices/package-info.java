/** Dense matrices as arrays of rows: their algebra, and their files. */
@NullMarked
package dev.trigon.lab.matrices;

import org.jspecify.annotations.NullMarked;
