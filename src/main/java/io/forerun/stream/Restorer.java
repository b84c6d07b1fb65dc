package io.forerun.stream;

import io.forerun.model.StateReader;
import io.forerun.stream.Checkpoint.PartRow;
import io.forerun.stream.Checkpoint.ResourceRow;
import java.util.ArrayList;
import java.util.List;

/** Rebuilds a stream from its checkpoint: the shared bytes, every resource, then every part. */
public final class Restorer {
  private final StateReader shared;
  private final StreamState state;
  private final List<Resource> resources = new ArrayList<>();
  private boolean resourcesRestored;

  public Restorer(byte[] sharedBytes) {
    shared = new StateReader(sharedBytes);
    state = new StreamState(Settings.load(shared), Capacity.load(shared));
    state.counters.load(shared);
    state.lineup.loadShared(shared);
  }

  public void add(ResourceRow row) {
    StateReader in = new StateReader(row.state());
    Resource resource = Resource.load(row, in);
    resources.add(resource);
    List<RunningModel> models = state.models();
    RunningModel.readParts(
        in, models, (part, i) -> models.get(i).model().loadResource(resource.id(), part));
  }

  public void add(PartRow row) {
    restoreResources();
    String kind = row.key().kind();
    Snapshots.partTables(state).stream()
        .filter(table -> table.kind().equals(kind))
        .findFirst()
        .orElseThrow(() -> new DamagedStateException("its checkpoint holds a '" + kind + "'"))
        .load(row);
  }

  public StreamState finish() {
    restoreResources();
    Snapshots.partTables(state).forEach(table -> table.restore(shared));
    return state;
  }

  private void restoreResources() {
    if (!resourcesRestored) {
      resourcesRestored = true;
      state.resources.restore(shared, resources);
    }
  }
}
