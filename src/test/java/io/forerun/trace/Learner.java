package io.forerun.trace;

import io.forerun.event.Origin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** Learns each origin once, as a stream does. */
final class Learner {
  private final Set<Origin> seen = new HashSet<>();
  private final List<String> learned = new CopyOnWriteArrayList<>();
  private final Path state;

  Learner(Path state) {
    this.state = state;
  }

  /** Imports files with the ledger in that directory, and returns the resources that were new. */
  List<String> learn(Path ledger, TraceReader.Import how, Runnable caughtUp, Path... files)
      throws IOException {
    int before = learned.size();
    new TraceReader(new ReadOptions().stateDirectory(ledger), message -> {})
        .read(
            List.of(files),
            how,
            event -> {
              if (seen.add(event.origin())) {
                learned.add(event.resource());
              }
            },
            caughtUp);
    return List.copyOf(learned.subList(before, learned.size()));
  }

  List<String> learn(Path... files) throws IOException {
    return learn(state, new TraceReader.Import(false, false), () -> {}, files);
  }

  /** Follows a file, and takes one step each time the reader has caught up. */
  List<String> follow(Path file, Step... steps) throws IOException {
    Deque<Step> script = new ArrayDeque<>(List.of(steps));
    script.addAll(List.of(() -> {}, () -> {}, () -> Thread.currentThread().interrupt()));
    return learn(
        state,
        new TraceReader.Import(true, false),
        () -> {
          try {
            if (!script.isEmpty()) {
              script.remove().take();
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        file);
  }

  List<String> learned() {
    return learned;
  }

  interface Step {
    void take() throws IOException;
  }
}
