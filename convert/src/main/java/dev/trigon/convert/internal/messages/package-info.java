/** The wording of failures and quantities. */
@NullMarked
package dev.trigon.convert.internal.messages;

import org.jspecify.annotations.NullMarked;
