package org.nearzone.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps out everyone but the user's own page. Another user or program does not know the token.
 * Another site's page is known by its Origin, or by its Host if it has pointed its own name at this
 * machine.
 */
final class Guard {
  /** 192 random bits cannot be guessed. */
  private static final int TOKEN_BYTES = 24;

  /** The page may load its own scripts and styles and talk to this server, and nothing else. */
  static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
              + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "same-origin",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  /** What every path starts with: the token, between slashes. */
  final String root;

  Guard() {
    byte[] token = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(token);
    root = "/" + HexFormat.of().formatHex(token) + "/";
  }

  /** Whether a request to a port may be answered. */
  boolean admits(String path, @Nullable String host, @Nullable String origin, int port) {
    // A browser leaves out the port if it is the usual one.
    String suffix = port == 80 ? "" : ":" + port;
    boolean ownHost = ("127.0.0.1" + suffix).equals(host) || ("localhost" + suffix).equals(host);
    boolean ownPage = origin == null || origin.equals("http://" + host);
    String start = path.substring(0, Math.min(path.length(), root.length()));
    // This comparison takes the same time wherever the two differ.
    return ownHost && ownPage && MessageDigest.isEqual(start.getBytes(UTF_8), root.getBytes(UTF_8));
  }
}
