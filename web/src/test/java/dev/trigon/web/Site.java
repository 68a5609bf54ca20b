package dev.trigon.web;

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

/** Serves the built site, and a test's own files, on the loopback address. */
final class Site implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("trigon.root"));
  static final Path FOLDER = ROOT.resolve("web/target/site");

  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "js", "text/javascript", "css", "text/css");

  /** The paths that were asked for. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  private final Map<String, byte[]> files = new ConcurrentHashMap<>();
  private final Map<String, CompletableFuture<Void>> held = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  Site() throws IOException {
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

  /** Keeps back the last byte of a file until the result is completed. */
  CompletableFuture<Void> hold(String path) {
    return held.computeIfAbsent(path, unused -> new CompletableFuture<>());
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath().substring(1);
      requests.add(path);
      Path file = FOLDER.resolve(path).normalize();
      byte[] content = files.get(path);
      if (content == null && !(file.startsWith(FOLDER) && Files.isRegularFile(file))) {
        exchange.sendResponseHeaders(404, -1);
        return;
      }
      content = content == null ? Files.readAllBytes(file) : content;
      String suffix = path.substring(path.lastIndexOf('.') + 1);
      exchange
          .getResponseHeaders()
          .add("Content-Type", TYPES.getOrDefault(suffix, "application/octet-stream"));
      exchange.getResponseHeaders().add("Access-Control-Allow-Origin", "*");
      exchange.sendResponseHeaders(200, content.length);
      exchange.getResponseBody().write(content, 0, content.length - 1);
      if (held.containsKey(path)) {
        exchange.getResponseBody().flush();
        held.get(path).join();
      }
      exchange.getResponseBody().write(content[content.length - 1]);
    }
  }

  @Override
  public void close() {
    held.values().forEach(gate -> gate.complete(null));
    server.stop(0);
    threads.shutdown();
  }
}
