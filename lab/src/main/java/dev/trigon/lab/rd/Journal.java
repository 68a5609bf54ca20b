package dev.trigon.lab.rd;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each point on disk as soon as it is measured, so that an interrupted run resumes. A point
 * is filed under a digest of all that decides it, and so can never turn up under other settings.
 *
 * <p>A line holds the key, the point as JSON, and a digest of both that exposes a torn line.
 */
public final class Journal implements Closeable {
  /** The journal's name in an experiment's folder. */
  public static final String FILE_NAME = "trigon-rd.journal";

  private static final Gson GSON = new Gson();

  private final FileChannel channel;
  private final Map<String, String> lines = new HashMap<>();

  /** Opens or starts the journal in a folder, and holds it against other runs. */
  public Journal(Path folder) throws IOException {
    channel =
        FileChannel.open(
            folder.resolve(FILE_NAME),
            StandardOpenOption.CREATE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE);
    try {
      if (!lock()) {
        throw new IOException("another experiment is running in this folder");
      }
      load();
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  private boolean lock() throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  private void load() throws IOException {
    BufferedReader in =
        new BufferedReader(
            new InputStreamReader(Channels.newInputStream(channel), StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] fields = line.split("\t", -1);
      if (fields.length == 3 && fields[2].equals(Digests.ofText(fields[0], fields[1]))) {
        lines.put(fields[0], fields[1]);
      }
    }
  }

  synchronized @Nullable Point find(String key) {
    try {
      return GSON.fromJson(lines.get(key), Point.class);
    } catch (JsonParseException unreadable) {
      return null;
    }
  }

  synchronized void add(String key, Point point) throws IOException {
    String json = GSON.toJson(point);
    // The line break comes first, so that a torn line before this one cannot swallow it.
    ByteBuffer line =
        StandardCharsets.UTF_8.encode("\n" + key + "\t" + json + "\t" + Digests.ofText(key, json));
    while (line.hasRemaining()) {
      channel.write(line);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
