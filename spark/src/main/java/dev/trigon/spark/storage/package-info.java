/** Folders on any of Hadoop's file systems, and outputs that appear whole or not at all. */
@NullMarked
package dev.trigon.spark.storage;

import org.jspecify.annotations.NullMarked;
