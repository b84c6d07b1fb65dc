package io.forerun.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.event.Event;
import io.forerun.model.ModelType;
import io.forerun.model.Models;
import io.forerun.stream.Checkpoint.PartKey;
import io.forerun.stream.Checkpoint.PartRow;
import io.forerun.stream.Checkpoint.ResourceRow;
import io.forerun.testing.Views;
import io.forerun.testing.Workload;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SnapshotsTest {
  private static final String[] ALL_MODELS =
      Models.all().stream().map(ModelType::name).toArray(String[]::new);

  private final Map<Integer, ResourceRow> resources = new HashMap<>();
  private final Map<PartKey, PartRow> parts = new HashMap<>();

  @Property(tries = 15, seed = "1")
  void aStreamRestoredAgainAndAgainEqualsOneThatNeverStopped(@ForAll long seed) {
    resources.clear();
    parts.clear();
    Random random = new Random(seed);
    Workload workload = new Workload(seed);
    StreamState steady = new StreamState(Settings.of(ALL_MODELS));
    StreamState restarted = new StreamState(Settings.of(ALL_MODELS));
    for (int step = 0; step < 60; step++) {
      Entry entry = anyEntry(random, workload);
      Entry journaled =
          Records.decode(Records.join(List.of(Records.encode(List.of(entry))))).get(0);
      assertThat(journaled.applyTo(restarted)).isEqualTo(entry.applyTo(steady));
      switch (random.nextInt(6)) {
        case 0 -> restarted = restore(store(Snapshots.take(restarted)));
        case 1 -> Snapshots.take(restarted); // It never reaches the database.
        case 2 -> store(Snapshots.take(restarted)); // It does, and the reply is lost.
        case 3 -> {
          store(Snapshots.take(restarted));
          Snapshots.saved(restarted);
        }
        default -> {}
      }
    }

    assertThat(Views.of(restarted)).isEqualTo(Views.of(steady));
    assertThat(restarted.totals()).isEqualTo(steady.totals());
    assertThat(restarted.models().get(0).score().curve().points())
        .isEqualTo(steady.models().get(0).score().curve().points());
  }

  @Test
  void aCheckpointHoldsOnlyWhatChanged() {
    StreamState stream = new StreamState(Settings.defaults());
    new Workload(1).next(3_000).forEach(stream::learn);
    Snapshots.take(stream);
    Snapshots.saved(stream);

    stream.learn(Event.of("/r1", "new"));
    stream.learn(Event.of("/r7", "new"));

    Checkpoint next = Snapshots.take(stream);
    assertThat(next.resources()).extracting(ResourceRow::name).containsOnly("/r1", "/r7");
    assertThat(next.parts()).hasSize(1);
  }

  private static Entry anyEntry(Random random, Workload workload) {
    return switch (random.nextInt(12)) {
      case 0 -> new Entry.Forget("/r" + random.nextInt(300));
      case 1 ->
          new Entry.Resize(new Capacity(20 + random.nextInt(400), 3 + random.nextInt(9), 5, 5));
      case 2 ->
          new Entry.Configure(random.nextBoolean() ? Settings.defaults() : Settings.of(ALL_MODELS));
      default -> Entry.Learn.of(workload.next(100), "key" + random.nextInt(40), 0);
    };
  }

  private byte[] store(Checkpoint checkpoint) {
    checkpoint.freedSlots().forEach(resources::remove);
    checkpoint.resources().forEach(row -> resources.put(row.slot(), row));
    checkpoint.parts().forEach(row -> parts.put(row.key(), row));
    checkpoint.droppedParts().forEach(parts::remove);
    return checkpoint.shared();
  }

  private StreamState restore(byte[] shared) {
    Restorer restorer = new Restorer(shared);
    resources.values().forEach(restorer::add);
    parts.values().forEach(restorer::add);
    return restorer.finish();
  }
}
