package io.forerun.bench.web;

import static org.awaitility.Awaitility.await;

import io.forerun.examples.Example;
import io.forerun.examples.Origin;
import io.forerun.examples.Proxy;
import io.forerun.testing.Browser;
import io.forerun.testing.Service;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Times clicks in Chromium, through the nginx example, on a site that answers slowly. */
final class Clicks {
  static final Duration DELAY = Duration.ofMillis(300);
  private static final Duration READING = Duration.ofSeconds(1);
  private static final int ROUNDS = 7;

  /** Medians, from the start of the navigation to the end of the load event. */
  record Result(String page, double withoutHintsMs, double withHintsMs, double saved) {}

  private final Origin origin;
  private final Proxy proxy;
  private final Browser browser;

  private Clicks(Origin origin, Proxy proxy, Browser browser) {
    this.origin = origin;
    this.proxy = proxy;
    this.browser = browser;
  }

  static List<Result> measure() throws IOException, InterruptedException {
    try (Service service = new Service().start();
        Origin origin = new Origin();
        Proxy proxy = new Proxy(Example.NGINX, origin, service.url(), "site");
        Browser browser = new Browser()) {
      proxy.sendEvents();
      Clicks clicks = new Clicks(origin, proxy, browser);
      return List.of(
          clicks.compare("predicted page", "text", ""),
          clicks.compare("the same with an uncached image", "photo", "<img src=photo.svg>"));
    }
  }

  /** Every click is to a page that the browser has never had. Only the hinted ones are taught. */
  private Result compare(String label, String folder, String content) throws InterruptedException {
    origin.delayAnswers(Duration.ZERO);
    for (int round = 0; round < ROUNDS; round++) {
      for (String start : List.of(start(folder, "plain", round), start(folder, "hinted", round))) {
        origin.page(start, "<a href=next>Next</a>");
        origin.page(start + "next", "<p>Some text.".repeat(100) + content);
      }
      proxy.visit(5, start(folder, "hinted", round), start(folder, "hinted", round) + "next");
    }
    String lastRules = "/_forerun/rules" + start(folder, "hinted", ROUNDS - 1);
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> proxy.outside().get(lastRules).body().contains("next"));

    origin.delayAnswers(DELAY);
    List<Double> plain = new ArrayList<>();
    List<Double> hinted = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      plain.add(click(start(folder, "plain", round)));
      hinted.add(click(start(folder, "hinted", round)));
    }
    return new Result(label, median(plain), median(hinted), 1 - median(hinted) / median(plain));
  }

  private double click(String start) throws InterruptedException {
    browser.open(proxy.url() + start);
    Thread.sleep(READING.toMillis());
    browser.find("a").click();
    String loaded =
        "return location.pathname.endsWith('next')"
            + " && performance.getEntriesByType('navigation')[0].loadEventEnd || null";
    return ((Number) browser.await(page -> browser.run(loaded))).doubleValue();
  }

  private static String start(String folder, String kind, int round) {
    return "/%s/%s/%d/".formatted(folder, kind, round);
  }

  private static double median(List<Double> times) {
    return times.stream().sorted().toList().get(times.size() / 2);
  }
}
