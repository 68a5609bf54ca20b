/** Writes an experiment's results as tables, charts and a page. */
@NullMarked
package dev.trigon.lab.report;

import org.jspecify.annotations.NullMarked;
