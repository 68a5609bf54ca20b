/** SSIMULACRA 2, and the row kernels that it shares with the metrics of the lab. */
@NullMarked
package dev.trigon.convert.internal.metrics;

import org.jspecify.annotations.NullMarked;
