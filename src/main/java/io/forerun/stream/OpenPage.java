package io.forerun.stream;

import io.forerun.model.ResourceIds;
import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;

/** The page that a session is looking at, whose {@link PageViews} learn what it asks for next. */
final class OpenPage {
  static final int BYTES = 24;

  private int id = ResourceIds.NONE;
  private int countedAssets;

  /** A reload goes on with the same view. */
  void learn(Resource next, ResourceTable resources) {
    if (next.id() == id) {
      return;
    }
    Resource page = resources.isLive(id) ? resources.withId(id) : null;
    if (page != null && page.views != null) {
      if (next.isPage()) {
        page.views.ledTo(next.id(), resources);
      } else {
        countedAssets = page.views.loaded(next.id(), countedAssets, resources);
      }
      resources.grown(page);
    }
    if (next.views != null) {
      next.views.viewed();
      id = next.id();
      countedAssets = 0;
    }
  }

  void close() {
    id = ResourceIds.NONE;
  }

  void save(StateWriter out) {
    out.writeInt(id);
    out.writeInt(countedAssets);
  }

  void load(StateReader in) {
    id = in.readInt();
    countedAssets = in.readInt();
  }
}
