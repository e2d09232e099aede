package io.driftline.dashboard.web;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens and whom it answers.
 *
 * <p>On loopback the Host header must name loopback, or a web page could reach the server by
 * pointing its own domain at 127.0.0.1. Anywhere else there must be a token.
 */
public final class Access {
  /** The fewest characters in a token. */
  public static final int TOKEN_LENGTH = 16;

  private static final Pattern PORT = Pattern.compile(":\\d{1,5}$");
  private static final Pattern LOOPBACK =
      Pattern.compile(
          "localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]", Pattern.CASE_INSENSITIVE);

  private final InetSocketAddress address;
  private final @Nullable String token;

  /** The token is missing or too short. The message never holds it. */
  public static final class TokenException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    TokenException(String message) {
      super(message);
    }
  }

  /**
   * Requires the token of every request, if there is one.
   *
   * @throws TokenException if the token is short, or missing for an address off loopback
   */
  public Access(InetAddress host, int port, @Nullable String token) {
    if (token == null && !host.isLoopbackAddress()) {
      throw new TokenException("Listening on " + host.getHostAddress() + " needs a token.");
    }
    if (token != null && token.length() < TOKEN_LENGTH) {
      throw new TokenException("The token is too short.");
    }
    this.address = new InetSocketAddress(host, port);
    this.token = token;
  }

  /** Open to this machine only. Port 0 picks a free one. */
  public static Access loopback(int port) {
    return new Access(InetAddress.getLoopbackAddress(), port, null);
  }

  /** The address and port, without the token. */
  @Override
  public String toString() {
    return address.getAddress().getHostAddress() + " port " + address.getPort();
  }

  InetSocketAddress address() {
    return address;
  }

  /** Any port is allowed, since a tunnel may forward another. */
  boolean allowsHost(@Nullable String header) {
    return !address.getAddress().isLoopbackAddress()
        || (header != null && LOOPBACK.matcher(PORT.matcher(header).replaceFirst("")).matches());
  }

  /**
   * Takes the token as a bearer token, or as the password of any user, which a browser asks for.
   */
  boolean allowsCredentials(@Nullable String authorization) {
    return token == null
        || (authorization != null
            && MessageDigest.isEqual(
                offered(authorization).getBytes(StandardCharsets.UTF_8),
                token.getBytes(StandardCharsets.UTF_8)));
  }

  private static String offered(String authorization) {
    int space = authorization.indexOf(' ');
    String scheme = authorization.substring(0, Math.max(0, space));
    String value = authorization.substring(space + 1).strip();
    if (!scheme.equalsIgnoreCase("Basic")) {
      return scheme.equalsIgnoreCase("Bearer") ? value : "";
    }
    try {
      String pair = new String(Base64.getDecoder().decode(value), StandardCharsets.UTF_8);
      return pair.substring(pair.indexOf(':') + 1);
    } catch (IllegalArgumentException e) {
      return "";
    }
  }
}
