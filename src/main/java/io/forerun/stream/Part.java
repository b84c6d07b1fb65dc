package io.forerun.stream;

import io.forerun.model.StateWriter;

/** Something that a {@link PartTable} holds, and that is stored as a row of its own. */
abstract class Part extends Recent {
  /** The stamp of its first use, which keys its row: a name can be too long for an index. */
  long number;

  Part(String name) {
    super(name);
  }

  abstract void save(StateWriter out);
}
