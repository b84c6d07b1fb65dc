package io.forerun.advice.hints;

import org.jspecify.annotations.Nullable;

/**
 * One thing for a browser to fetch early.
 *
 * @param resource its name in the stream
 * @param url its path and query, in ASCII
 * @param preloadAs null for a prefetch, which is for a later click; else the page itself needs it
 */
public record Hint(
    String resource, String url, double probability, @Nullable Destination preloadAs) {

  public boolean isPreload() {
    return preloadAs != null;
  }

  /** Returns the link relation. */
  public String rel() {
    return isPreload() ? "preload" : "prefetch";
  }
}
