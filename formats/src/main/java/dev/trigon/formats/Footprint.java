package dev.trigon.formats;

/**
 * What reading a picture takes, as its header claims.
 *
 * @param pixels width times height
 * @param pixelsHeld how many of them are in memory at once
 * @param heapPerPixel roughly the bytes for each of those
 */
public record Footprint(long pixels, long pixelsHeld, int heapPerPixel) {}
