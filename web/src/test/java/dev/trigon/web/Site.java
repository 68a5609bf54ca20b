package dev.trigon.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves the built site and a test's own files on loopback, by HTTP/1.1 with no cache headers. */
final class Site implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("trigon.root"));
  static final Path FOLDER = ROOT.resolve("web/target/site");

  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "js", "text/javascript", "css", "text/css");

  /** The paths that were asked for. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  /** Where the ranges that were served start. Each runs to its file's end. */
  final List<Integer> ranges = new CopyOnWriteArrayList<>();

  volatile boolean servesRanges;

  private record Hold(int sent, CompletableFuture<Void> end) {}

  private final Path folder;
  private final Map<String, byte[]> files = new ConcurrentHashMap<>();
  private final Map<String, Hold> held = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  Site() throws IOException {
    this(FOLDER);
  }

  Site(Path folder) throws IOException {
    this.folder = folder;
    put("blank.html", "<!doctype html>".getBytes(UTF_8));
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + path;
  }

  void put(String path, byte[] content) {
    files.put(path, content);
  }

  /** Sends so many bytes of a file, and keeps back the rest until it is released. */
  void hold(String path, int sent) {
    held.put(path, new Hold(sent, new CompletableFuture<>()));
  }

  void release(String path) {
    held.get(path).end().complete(null);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath().substring(1);
      requests.add(path);
      Path file = folder.resolve(path).normalize();
      byte[] content = files.get(path);
      if (content == null && !(file.startsWith(folder) && Files.isRegularFile(file))) {
        exchange.sendResponseHeaders(404, -1);
        return;
      }
      content = content == null ? Files.readAllBytes(file) : content;
      String suffix = path.substring(path.lastIndexOf('.') + 1);
      exchange
          .getResponseHeaders()
          .add("Content-Type", TYPES.getOrDefault(suffix, "application/octet-stream"));
      exchange.getResponseHeaders().add("Access-Control-Allow-Origin", "*");
      String range = servesRanges ? exchange.getRequestHeaders().getFirst("Range") : null;
      int start = range == null ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
      if (range != null) {
        ranges.add(start);
        String served = "bytes %d-%d/%d".formatted(start, content.length - 1, content.length);
        exchange.getResponseHeaders().add("Content-Range", served);
      }
      exchange.sendResponseHeaders(range == null ? 200 : 206, content.length - start);
      Hold hold = held.get(path);
      int sent = hold == null ? start : Math.max(start, hold.sent());
      exchange.getResponseBody().write(content, start, sent - start);
      if (hold != null) {
        exchange.getResponseBody().flush();
        hold.end().join();
      }
      exchange.getResponseBody().write(content, sent, content.length - sent);
    }
  }

  @Override
  public void close() {
    held.keySet().forEach(this::release);
    server.stop(0);
    threads.shutdown();
  }
}
