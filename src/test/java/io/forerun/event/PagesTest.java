package io.forerun.event;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/a.html",
        "/index.php?file=a.png",
        "/users/j.doe",
        "/docs/v1.2",
        "/node.js/",
        "/a#fig.png",
        "https://example.zip",
        "//example.sh?x"
      })
  void pages(String url) {
    assertThat(Pages.isPage(url)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/a.css?v=1/2",
        "/A.GIF",
        "a.png",
        "/a.js;jsessionid=1",
        "/a;v=1/b.js",
        "https://example.com/a.tar.gz",
        "//example.com/robots.txt"
      })
  void assetsAndDownloads(String url) {
    assertThat(Pages.isPage(url)).isFalse();
  }
}
