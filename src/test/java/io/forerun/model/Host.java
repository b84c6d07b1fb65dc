package io.forerun.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.model.Traffic.Access;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Runs a model as a stream does: it owns the ids and the cursors, and keeps a checkpoint. */
final class Host implements Resources {
  record Prediction(int resource, double probability, int step) {}

  final Model model;
  final Cursor[] cursors = new Cursor[Traffic.SESSIONS];
  private final ModelSpec spec;
  private final int[] ids;
  private final byte[][] savedParts;
  private final BitSet changed = new BitSet();

  Host(ModelSpec spec, int resources) {
    this(spec, IntStream.range(0, resources).toArray(), new byte[resources][0]);
    for (int session = 0; session < cursors.length; session++) {
      cursors[session] = model.start();
    }
  }

  private Host(ModelSpec spec, int[] ids, byte[][] savedParts) {
    this.spec = spec;
    this.ids = ids;
    this.savedParts = savedParts;
    this.model = spec.create(this);
  }

  @Override
  public boolean isLive(int resource) {
    return resource != ResourceIds.NONE && ids[ResourceIds.slot(resource)] == resource;
  }

  @Override
  public void changed(int resource) {
    if (!isLive(resource)) {
      throw new AssertionError("the model changed the part of forgotten resource " + resource);
    }
    changed.set(ResourceIds.slot(resource));
  }

  int id(int slot) {
    return ids[slot];
  }

  void learn(Access access) {
    cursors[access.session()].learn(ids[access.slot()], access.program(), access.pauseMicros());
  }

  List<Prediction> predict(int session) {
    return collect(cursors[session]::predict);
  }

  List<Prediction> lookAhead(int session, int depth) {
    return collect(out -> cursors[session].lookAhead(depth, out));
  }

  List<Prediction> predictThenLearn(Access access) {
    Cursor cursor = cursors[access.session()];
    return collect(
        out ->
            cursor.predictThenLearn(
                ids[access.slot()], access.program(), access.pauseMicros(), out));
  }

  /** Forgets a resource, and gives its slot to a new one. */
  void replace(int slot) {
    model.forget(ids[slot]);
    ids[slot] = ResourceIds.nextGeneration(ids[slot]);
    savedParts[slot] = new byte[0];
    changed.clear(slot);
  }

  /** Saves only the parts that the model reported as changed, and loads all into a new model. */
  Host restart() {
    changed.stream().forEach(slot -> savedParts[slot] = part(slot));
    changed.clear();
    Host next = new Host(spec, ids.clone(), savedParts.clone());
    read(write(model::saveShared), next.model::loadShared);
    for (int slot = 0; slot < ids.length; slot++) {
      int id = ids[slot];
      if (savedParts[slot].length > 0) {
        read(savedParts[slot], in -> next.model.loadResource(id, in));
      }
    }
    for (int i = 0; i < cursors.length; i++) {
      int session = i;
      read(write(cursors[i]::save), in -> next.cursors[session] = next.model.loadCursor(in));
    }
    return next;
  }

  byte[] part(int slot) {
    return write(out -> model.saveResource(ids[slot], out));
  }

  /** Returns everything that the model saves. */
  byte[] state() {
    return write(
        out -> {
          model.saveShared(out);
          IntStream.of(ids).forEach(id -> model.saveResource(id, out));
          List.of(cursors).forEach(cursor -> cursor.save(out));
        });
  }

  List<Prediction> collect(Consumer<Predictions> question) {
    Predictions out = new Predictions(this);
    question.accept(out);
    List<Prediction> list = new ArrayList<>();
    for (int i = 0; i < out.size(); i++) {
      list.add(new Prediction(out.resource(i), out.probability(i), out.step(i)));
    }
    return list;
  }

  static byte[] write(Consumer<StateWriter> writer) {
    StateWriter out = new StateWriter();
    writer.accept(out);
    return out.toBytes();
  }

  private static void read(byte[] bytes, Consumer<StateReader> reader) {
    StateReader in = new StateReader(bytes);
    reader.accept(in);
    assertThat(in.hasMore()).as("bytes left unread").isFalse();
  }
}
