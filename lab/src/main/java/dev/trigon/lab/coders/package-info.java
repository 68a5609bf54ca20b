/** Puts Trigon's variants and other codecs behind one interface. */
@NullMarked
package dev.trigon.lab.coders;

import org.jspecify.annotations.NullMarked;
