package io.forerun.model.auto;

import io.forerun.model.ResourceIds;
import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;
import org.jspecify.annotations.Nullable;

/** All that is known of one resource: how it is used, and what comes after it. */
final class Profile {
  /** A resource with no more accesses than this may well be a temporary one. */
  static final int NEWCOMER_ACCESSES = 3;

  // Half-lives, in events of the stream.
  private static final float HEAT_HALF_LIFE = 70;
  private static final float WARMTH_HALF_LIFE = 2000;
  private static final int HALVE_AT = 1 << 20;

  final int resource;
  final Successors successors = new Successors();
  final Followers followers = new Followers();
  final Tallies tallies = new Tallies();

  int lastSuccessor = ResourceIds.NONE;

  /** The {@link Roles} of its latest successors. */
  int roles;

  /** Only a resource whose successors are hard to tell earns one. */
  @Nullable Trust trust;

  private int accesses;
  private int revisits;
  private int lastProgram;
  private long lastTime;
  private float heat;
  private float warmth;

  Profile(int resource) {
    this.resource = resource;
  }

  int accesses() {
    return accesses;
  }

  boolean isNewcomer() {
    return accesses <= NEWCOMER_ACCESSES;
  }

  /** Returns the share of its accesses that came from a session that had been here before. */
  float revisitRate() {
    return revisits / (accesses + 1f);
  }

  int lastProgram() {
    return lastProgram;
  }

  long age(long now) {
    return now - lastTime;
  }

  /** Returns the binary logarithm of a count of accesses that fades quickly. */
  float heat(long now) {
    return heat - (float) age(now) * (1 / HEAT_HALF_LIFE);
  }

  /** As {@link #heat}, but it fades slowly. */
  float warmth(long now) {
    return warmth - (float) age(now) * (1 / WARMTH_HALF_LIFE);
  }

  void access(long now, int program, boolean revisit) {
    heat = accesses == 0 ? 0 : plusOne(heat(now));
    warmth = accesses == 0 ? 0 : plusOne(warmth(now));
    lastTime = now;
    lastProgram = program;
    revisits += revisit ? 1 : 0;
    if (++accesses == HALVE_AT) {
      accesses /= 2;
      revisits /= 2;
    }
  }

  int bytes() {
    int parts = successors.bytes() + followers.bytes() + tallies.bytes();
    return 72 + parts + (trust == null ? 0 : Trust.BYTES);
  }

  void save(StateWriter out) {
    out.writeInt(accesses);
    out.writeInt(revisits);
    out.writeInt(lastProgram);
    out.writeLong(lastTime);
    out.writeFloat(heat);
    out.writeFloat(warmth);
    out.writeInt(lastSuccessor);
    out.writeInt(roles);
    successors.save(out);
    followers.save(out);
    tallies.save(out);
    out.writeInt(trust == null ? 0 : 1);
    if (trust != null) {
      trust.save(out);
    }
  }

  void load(StateReader in) {
    accesses = in.readInt();
    revisits = in.readInt();
    lastProgram = in.readInt();
    lastTime = in.readLong();
    heat = in.readFloat();
    warmth = in.readFloat();
    lastSuccessor = in.readInt();
    roles = in.readInt();
    successors.load(in);
    followers.load(in);
    tallies.load(in);
    trust = in.readInt() == 0 ? null : Trust.load(in);
  }

  /** Adds 1 to a number that is given, and returned, as its logarithm. */
  private static float plusOne(float log) {
    return Scales.log2(1 + Scales.exp2(log));
  }
}
