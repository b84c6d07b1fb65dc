package io.forerun.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.forerun.event.Event;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FollowersTest {
  private StreamState stream = new StreamState(Settings.of("last-successor"));
  private int visitors;

  @Test
  void countsAnAssetOnceAViewAndAReloadAsTheSameView() {
    visits(3, "/", "/a.css", "/", "/a.css", "/next", "/b.css");

    assertThat(after("/")).containsExactly(entry("/a.css", 3 / 4.0), entry("/next", 2.5 / 6));
  }

  @Test
  void aLongPauseEndsTheView() {
    stream.learn(new Event("/", "v", "", 0, Event.NO_SIZE));
    stream.learn(new Event("/next", "v", "", 3_600_000_000L, Event.NO_SIZE));

    assertThat(after("/")).isEmpty();
  }

  @Test
  void keepsTheFirstAssetsOfAPageThatHasVeryMany() {
    String[] path =
        IntStream.range(0, 100)
            .mapToObj(i -> i == 0 ? "/" : "/" + i + ".png")
            .toArray(String[]::new);

    visits(19, path);

    assertThat(after("/")).hasSize(16).contains(entry("/1.png", 0.95), entry("/16.png", 0.95));
  }

  @Test
  void followsAChangeOfTheSiteAmidManyRareLinks() {
    for (int i = 0; i < 2000; i++) {
      visits(1, "/", i < 1500 ? "/old" : "/new");
      visits(1, "/", "/rare/" + i);
    }

    assertThat(after("/").get("/new")).isBetween(0.45, 0.5);
    assertThat(after("/").getOrDefault("/old", 0.0)).isLessThan(0.01);
  }

  @Test
  void aForgottenResourceIsGoneThoughAnotherTakesItsSlot() {
    visits(5, "/", "/secret");

    stream.forget("/secret");
    visits(1, "/other");

    assertThat(after("/")).isEmpty();
  }

  @Test
  void aCheckpointKeepsTheCountsAndTheViewThatIsUnderWay() {
    visits(2, "/", "/a.css", "/next");
    stream.learn(Event.of("/", "reader"));
    stream.learn(Event.of("/a.css", "reader"));

    Checkpoint checkpoint = Snapshots.take(stream);
    Restorer restorer = new Restorer(checkpoint.shared());
    checkpoint.resources().forEach(restorer::add);
    checkpoint.parts().forEach(restorer::add);
    stream = restorer.finish();
    stream.learn(Event.of("/a.css", "reader"));
    stream.learn(Event.of("/next", "reader"));

    assertThat(after("/")).containsExactly(entry("/a.css", 3 / 4.0), entry("/next", 2.5 / 6));
  }

  private void visits(int count, String... path) {
    for (int i = 0; i < count; i++) {
      String session = "visitor" + visitors++;
      for (String resource : path) {
        stream.learn(Event.of(resource, session));
      }
    }
  }

  private Map<String, Double> after(String page) {
    Map<String, Double> chances = new LinkedHashMap<>();
    for (Follower follower : stream.followers(stream.resource(page))) {
      chances.put(follower.resource().name(), follower.probability());
    }
    return chances;
  }
}
