/** The stages of a job: listing, planning, balancing, converting and reporting. */
@NullMarked
package dev.trigon.spark.job;

import org.jspecify.annotations.NullMarked;
