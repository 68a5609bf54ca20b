/**
 * Converts picture files to and from Trigon, with the same bytes as the {@code trigon} command.
 *
 * <p>{@link dev.trigon.convert.ToTrigon} reads PNG, JPEG, TIFF, WebP, BMP, GIF and PNM, upright and
 * with their metadata, and {@link dev.trigon.convert.FromTrigon} goes the other way. {@link
 * dev.trigon.convert.Verifier} checks outputs against their sources.
 *
 * <pre>{@code
 * Converted result = ToTrigon.DEFAULT.withTargetScore(80).convert(upload, Path.of("photo.tri"));
 * if (result.lostAnything()) {
 *   result.notices().forEach(notice -> log(notice.kind() + ": " + notice.message()));
 * }
 * FromTrigon.to(OutputFormat.JPEG).convert(Path.of("photo.tri"), response);
 * }</pre>
 *
 * <p>The packages below this one are internal, and may change in any release.
 */
@NullMarked
package dev.trigon.convert;

import org.jspecify.annotations.NullMarked;
