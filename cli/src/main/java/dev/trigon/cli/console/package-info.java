/** What the commands say: messages, failures, progress and JSON. */
@NullMarked
package dev.trigon.cli.console;

import org.jspecify.annotations.NullMarked;
