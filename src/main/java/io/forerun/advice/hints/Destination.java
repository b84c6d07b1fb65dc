package io.forerun.advice.hints;

import io.forerun.event.Pages;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a browser uses a preloaded asset as. With the wrong one it fetches the asset twice. */
public enum Destination {
  STYLE,
  SCRIPT,
  FONT,
  IMAGE,
  FETCH;

  /** Returns null for a page, and for a download, which no page loads by itself. */
  static @Nullable Destination of(String url) {
    return switch (Pages.extension(url)) {
      case "css" -> STYLE;
      case "js", "mjs" -> SCRIPT;
      case "woff2", "woff", "ttf", "otf" -> FONT;
      case "apng", "avif", "bmp", "gif", "jpeg", "jpg", "png", "svg", "webp", "xbm" -> IMAGE;
      case "json", "wasm" -> FETCH;
      default -> null;
    };
  }

  /** Returns the value of the {@code as} attribute. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }
}
