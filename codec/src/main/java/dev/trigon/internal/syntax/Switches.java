package dev.trigon.internal.syntax;

/**
 * The fields of the header that select a tile's syntax.
 *
 * @param version the format version, 2 or 3
 * @param shapes the header's feature bits for triangles and squares
 * @param trellis whether levels are trellis-coded
 * @param rotations whether the cosine kernel is followed by the choice of a rotation
 */
public record Switches(int version, int shapes, boolean trellis, boolean rotations) {}
