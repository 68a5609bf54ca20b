/**
 * Walks files, folders and archives as one stream of named entries, and unpacks nothing to disk.
 */
@NullMarked
package dev.trigon.lab.inputs;

import org.jspecify.annotations.NullMarked;
