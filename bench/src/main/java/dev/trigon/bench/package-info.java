/** JMH benchmarks of the kernels and the codec, and timings side by side with peers. */
@NullMarked
package dev.trigon.bench;

import org.jspecify.annotations.NullMarked;
