package io.forerun.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.forerun.testing.Reply;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OutageIT {
  @ParameterizedTest
  @EnumSource(Example.class)
  void pagesAreServedWithoutAskingAForerunThatHangsOrIsDown(Example example) throws IOException {
    ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    String forerun = "http://127.0.0.1:" + silent.getLocalPort();
    try (Origin origin = new Origin();
        Proxy proxy = new Proxy(example, origin, forerun, "site")) {
      origin.page("/", "Welcome");
      try (silent) {
        assertServesThePage(proxy);
        silent.setSoTimeout(50);
        assertThatExceptionOfType(SocketTimeoutException.class)
            .as("nobody has called")
            .isThrownBy(silent::accept);
        assertGivesNoHints(proxy);
      }
      assertServesThePage(proxy);
      assertGivesNoHints(proxy);
    }
  }

  private static void assertServesThePage(Proxy proxy) {
    Reply page = proxy.outside().get("/", "Accept", "text/html");
    assertThat(page.status()).isEqualTo(200);
    assertThat(page.body()).endsWith("Welcome");
  }

  private static void assertGivesNoHints(Proxy proxy) {
    Reply rules = proxy.outside().get("/_forerun/rules/");
    assertThat(rules.ok()).isEmpty();
    assertThat(rules.header("Content-Type")).isEqualTo("application/speculationrules+json");
  }
}
