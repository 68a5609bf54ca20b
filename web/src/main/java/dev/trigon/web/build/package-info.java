/** What runs during the build of the site. */
@NullMarked
package dev.trigon.web.build;

import org.jspecify.annotations.NullMarked;
