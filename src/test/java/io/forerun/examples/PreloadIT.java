package io.forerun.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.forerun.testing.Api;
import io.forerun.testing.Reply;
import io.forerun.testing.Service;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The nginx example with its optional Link header switched on. */
class PreloadIT {
  @Test
  void mostViewsPreloadTheAssetsAndSomeAreLeftAlone() throws IOException {
    Api forerun = Service.shared().api();
    for (int i = 0; i < 5; i++) {
      forerun.teach("preloaded", "visitor" + i, "/a%20b", "/site.css", "/next");
    }
    try (Origin origin = new Origin();
        Proxy proxy = preloading(origin, forerun.url())) {
      Set<String> links = new HashSet<>();

      await()
          .atMost(Duration.ofSeconds(60))
          .pollInterval(Duration.ofMillis(10))
          .untilAsserted(
              () -> {
                links.add(view(proxy).header("Link"));
                assertThat(links).containsOnly(null, "</site.css>; rel=preload; as=style");
              });
    }
  }

  @Test
  void pagesAreServedWhileForerunHangsOrIsDown() throws IOException {
    ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    try (Origin origin = new Origin();
        Proxy proxy = preloading(origin, "http://127.0.0.1:" + silent.getLocalPort())) {
      try (silent) {
        assertServesPlainPages(proxy);
      }
      assertServesPlainPages(proxy);
    }
  }

  private static void assertServesPlainPages(Proxy proxy) {
    for (int i = 0; i < 8; i++) {
      Reply page = view(proxy);
      assertThat(page.body()).endsWith("Welcome");
      assertThat(page.header("Link")).isNull();
    }
  }

  private static Proxy preloading(Origin origin, String forerun) throws IOException {
    origin.page("/a%20b", "Welcome");
    return new Proxy(
        Example.NGINX,
        origin,
        forerun,
        "preloaded",
        text -> text.replace("# include ", "include "));
  }

  private static Reply view(Proxy proxy) {
    return proxy.outside().get("/a%20b", "Sec-Fetch-Dest", "document");
  }
}
