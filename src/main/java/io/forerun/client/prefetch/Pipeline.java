package io.forerun.client.prefetch;

import io.forerun.client.ServiceClient;
import io.forerun.client.prefetch.Ledger.News;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;

/** From opens to fetches: a tracer feeds it, a courier asks the service, and fetchers read. */
final class Pipeline implements Consumer<Open> {
  private static final Duration WAIT_FOR_LIVE_SERVICE = Duration.ofSeconds(10);
  private static final Duration WAIT_FOR_SILENT_SERVICE = Duration.ofSeconds(3);

  private final Policy policy;
  private final Warnings warnings;
  private final boolean oneCommand;
  private final Ledger ledger;
  private final Oracle oracle;
  private final Courier courier;
  private final Thread delivering;

  /**
   * Of one command, only each file's first open is learned. Only that can miss the cache, and
   * without the repeats a look ahead reaches much further.
   */
  Pipeline(ServiceClient service, Policy policy, Warnings warnings, boolean oneCommand) {
    this.policy = policy;
    this.warnings = warnings;
    this.oneCommand = oneCommand;
    ledger = new Ledger(Duration.ofSeconds(oneCommand ? 600 : 1), System::nanoTime);
    oracle = new Oracle(service, policy, warnings);
    courier = new Courier(oracle, new Lessons(oneCommand), ledger, policy.depth());
    delivering = Daemons.start("courier", courier);
    Duration period = oneCommand ? ChronoUnit.FOREVER.getDuration() : Duration.ofMinutes(1);
    Fetcher fetcher =
        new Fetcher(
            policy, ledger, new Budget(policy.budget(), period, System::nanoTime), warnings);
    for (int i = 0; i < policy.readers(); i++) {
      Daemons.start("fetcher", fetcher);
    }
  }

  @Override
  public void accept(Open open) {
    if (!policy.covers(open.path())) {
      return;
    }
    News news = ledger.opened(open.path());
    boolean worthLearning = news != News.REPEATED || !oneCommand;
    if (worthLearning && !courier.offer(open, news != News.UNFORESEEN)) {
      warnings.once("behind", "the service is too far behind to learn every open");
    }
  }

  /** Stops fetching, and gives the service a moment to take the last opens. */
  Summary finish() throws InterruptedException {
    Summary summary = ledger.close();
    courier.finish();
    delivering.join(WAIT_FOR_SILENT_SERVICE.toMillis());
    if (oracle.hasAnswered()) {
      delivering.join(WAIT_FOR_LIVE_SERVICE.minus(WAIT_FOR_SILENT_SERVICE).toMillis());
    }
    if (delivering.isAlive()) {
      warnings.once("behind", "the service did not take the last opens in time");
    }
    return summary;
  }
}
