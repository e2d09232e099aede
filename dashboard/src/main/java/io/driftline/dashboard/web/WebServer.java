package io.driftline.dashboard.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.driftline.dashboard.store.Store;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A read-only HTTP server for the pages and their data. */
public final class WebServer implements AutoCloseable {
  private static final int THREADS = 8;

  /** No inline code, nothing from elsewhere, and no API that turns text into markup. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types 'none'";

  private final Access access;
  private final Api api;
  private final Assets assets = new Assets();
  private final HttpServer server;
  private final ExecutorService workers = Executors.newFixedThreadPool(THREADS);

  /** Starts to listen. */
  public WebServer(Store store, Access access) throws IOException {
    this.access = access;
    this.api = new Api(store);
    // By default the JDK's server waits for a stalled client for ever, with one of the threads.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "20");
    System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "60");
    server = HttpServer.create(access.address(), 0);
    server.createContext("/", this::handle);
    server.setExecutor(workers);
    server.start();
  }

  /** Where a browser on this machine finds the server. */
  public URI address() {
    InetAddress bound = access.address().getAddress();
    String host = bound.isAnyLocalAddress() ? "localhost" : bound.getHostAddress();
    try {
      return new URI("http", null, host, server.getAddress().getPort(), "/", null, null);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    workers.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = reply(exchange);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.type());
      headers.set("Content-Security-Policy", POLICY);
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cross-Origin-Resource-Policy", "same-origin");
      headers.set("Referrer-Policy", "no-referrer");
      headers.set("Cache-Control", "no-store");
      if (exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(reply.status(), -1);
      } else {
        exchange.sendResponseHeaders(reply.status(), reply.body().length);
        exchange.getResponseBody().write(reply.body());
      }
    }
  }

  private Reply reply(HttpExchange exchange) throws IOException {
    Headers request = exchange.getRequestHeaders();
    if (!access.allowsHost(request.getFirst("Host"))) {
      return Reply.text(403, "This dashboard answers only to localhost, 127.0.0.1 and [::1].");
    }
    if (!access.allowsCredentials(request.getFirst("Authorization"))) {
      exchange
          .getResponseHeaders()
          .set("WWW-Authenticate", "Basic realm=\"Driftline\", charset=\"UTF-8\"");
      return Reply.text(
          401, "Sign in with any user name, and the dashboard's token as the password.");
    }
    if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      exchange.getResponseHeaders().set("Allow", "GET, HEAD");
      return Reply.text(405, "The dashboard is read-only.");
    }
    URI uri = exchange.getRequestURI();
    return uri.getRawPath().startsWith("/api/") ? api.answer(uri) : assets.find(uri.getRawPath());
  }
}
