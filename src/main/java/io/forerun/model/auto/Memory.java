package io.forerun.model.auto;

import io.forerun.model.ObjectTable;
import io.forerun.model.ResourceIds;
import io.forerun.model.Resources;
import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a stream has done: a profile for each resource, and its latest accesses by any session. */
final class Memory {
  static final int LATEST = 4;

  private final Resources resources;
  private final ObjectTable<Profile> profiles = new ObjectTable<>();
  private final int[] latest = new int[LATEST];
  private final int[] newcomers = new int[LATEST];
  private long now;
  private long profileBytes;

  Memory(Resources resources) {
    this.resources = resources;
    Arrays.fill(latest, ResourceIds.NONE);
    Arrays.fill(newcomers, ResourceIds.NONE);
  }

  /** Returns the number of events so far, which is the model's only clock. */
  long now() {
    return now;
  }

  /** Returns null for no resource, for one never learned, and for a forgotten one. */
  @Nullable Profile profile(int resource) {
    Profile profile = profiles.get(resource);
    return profile != null && profile.resource == resource ? profile : null;
  }

  int latest(int age) {
    return latest[age];
  }

  /** Returns one of the resources that the stream saw last for the first time. */
  int newcomer(int age) {
    return newcomers[age];
  }

  void access(int resource, int program, boolean revisit) {
    Profile profile = profile(resource);
    if (profile == null) {
      profile = new Profile(resource);
      add(profile);
      push(newcomers, resource);
    }
    profile.access(++now, program, revisit);
    push(latest, resource);
    resources.changed(resource);
  }

  void changed(Profile profile, int addedBytes) {
    profileBytes += addedBytes;
    resources.changed(profile.resource);
  }

  void add(Profile profile) {
    profiles.set(profile.resource, profile);
    profileBytes += profile.bytes();
  }

  void forget(int resource) {
    Profile profile = profile(resource);
    if (profile != null) {
      profileBytes -= profile.bytes();
      profiles.set(resource, null);
    }
  }

  long bytes() {
    return 128 + profiles.bytes() + profileBytes;
  }

  void saveShared(StateWriter out) {
    out.writeLong(now);
    for (int age = 0; age < LATEST; age++) {
      out.writeInt(latest[age]);
      out.writeInt(newcomers[age]);
    }
  }

  void loadShared(StateReader in) {
    now = in.readLong();
    for (int age = 0; age < LATEST; age++) {
      latest[age] = in.readInt();
      newcomers[age] = in.readInt();
    }
  }

  /** Puts a value first in a short list, and drops the last. */
  static void push(int[] list, int value) {
    for (int i = list.length - 1; i > 0; i--) {
      list[i] = list[i - 1];
    }
    list[0] = value;
  }
}
