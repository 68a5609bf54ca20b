/** The entry points on Spark: the job's command line, and the SQL functions. */
@NullMarked
package dev.trigon.spark;

import org.jspecify.annotations.NullMarked;
