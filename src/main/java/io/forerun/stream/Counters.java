package io.forerun.stream;

import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;

/** The counts of a stream that its tables do not keep. */
final class Counters {
  long scored;
  long scoredAndKnown;
  long forgottenResources;

  void save(StateWriter out) {
    out.writeLong(scored);
    out.writeLong(scoredAndKnown);
    out.writeLong(forgottenResources);
  }

  void load(StateReader in) {
    scored = in.readLong();
    scoredAndKnown = in.readLong();
    forgottenResources = in.readLong();
  }
}
