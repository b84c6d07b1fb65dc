package io.forerun.client.prefetch;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.client.prefetch.Ledger.News;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LedgerTest {
  private long now;
  private final Ledger ledger = new Ledger(Duration.ofSeconds(1), () -> now);
  private final Budget budget = new Budget(100, Duration.ofMinutes(1), () -> now);

  @Test
  void everyFetchEndsAsUsedLateOrWasted() throws InterruptedException {
    ledger.expect(List.of("/used", "/late", "/wasted", "/never-begun"));
    for (int i = 0; i < 3; i++) {
      ledger.begin(ledger.take(), 10, budget);
    }
    ledger.end("/used");
    ledger.end("/wasted");
    List.of("/used", "/used", "/late", "/never-begun", "/other").forEach(ledger::opened);
    ledger.end("/late");

    assertThat(ledger.close()).isEqualTo(new Summary(5, 1, 1, 1, 30));
    assertThat(ledger.take()).isNull();
  }

  @Test
  void theNewestAnswerGoesFirstAndNothingIsFetchedTwiceOrAfterItsOpen()
      throws InterruptedException {
    ledger.expect(List.of("/a", "/b", "/c", "/d"));
    assertThat(ledger.take()).isEqualTo("/a");
    ledger.opened("/b");
    ledger.expect(List.of("/a", "/b", "/d", "/e"));

    assertThat(List.of(ledger.take(), ledger.take(), ledger.take()))
        .containsExactly("/d", "/e", "/c");
  }

  @Test
  void anOpenIsNewsAgainOnceTheFileMayHaveLeftTheCache() {
    ledger.expect(List.of("/a"));
    assertThat(ledger.opened("/a")).isEqualTo(News.FORESEEN);
    assertThat(ledger.opened("/a")).isEqualTo(News.REPEATED);
    now += Duration.ofSeconds(1).toNanos();

    assertThat(ledger.opened("/a")).isEqualTo(News.UNFORESEEN);
  }

  @Test
  void theBudgetPassesOverWhatDoesNotFitUntilItsPeriodEnds() throws InterruptedException {
    ledger.expect(List.of("/a", "/b", "/c", "/d"));

    assertThat(ledger.begin(ledger.take(), 60, budget)).isTrue();
    assertThat(ledger.begin(ledger.take(), 60, budget)).isFalse();
    assertThat(ledger.begin(ledger.take(), 40, budget)).isTrue();
    now += Duration.ofMinutes(1).toNanos();
    assertThat(ledger.begin(ledger.take(), 100, budget)).isTrue();
  }
}
