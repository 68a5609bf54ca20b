package dev.trigon;

/**
 * A reduced copy of a picture within its file. {@link DecodeOptions#withMaxSize} decodes it. A
 * later release may add components, and will keep this constructor.
 *
 * @param width in pixels
 * @param height in pixels
 * @param offset where it starts, in bytes from the start of the file
 * @param size its length in bytes; the file's first {@code offset + size} bytes are enough to
 *     decode it
 */
public record Overview(int width, int height, long offset, long size) {}
