package io.forerun.model.auto;

import static io.forerun.model.ResourceIds.NONE;

import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;
import java.util.Arrays;

/** Where one session has been, and how well it was foreseen. Its size is fixed. */
final class Trail {
  static final int KEPT = 32;
  static final int BYTES = 80 + 16 + 4 * KEPT + 32 + Visited.BYTES;

  private static final int LANDMARK_LIFE = 256;
  private static final int PASSED_OVER_LIFE = 32;

  final Visited visited = new Visited();

  private final int[] resources = new int[KEPT];
  private final int[] echoes = new int[Followers.REACH + 1];
  private long length;
  private int program;
  private int pause;
  private int hash;
  private int landmark = NONE;
  private int landmarkAge;
  private int passedOver = NONE;
  private int passedOverAge;
  private int roles;
  private int surprises;

  Trail() {
    Arrays.fill(resources, NONE);
    Arrays.fill(echoes, NONE);
  }

  long length() {
    return length;
  }

  /** Returns the resource {@code age} accesses before the latest, or none. */
  int resource(int age) {
    return resources[(int) (length - 1 - age) & (KEPT - 1)];
  }

  /** Returns what had followed that resource the time before. */
  int echo(int age) {
    return echoes[age];
  }

  int program() {
    return program;
  }

  /** Returns the pause before the latest access as a bucket below 12; 0 if it is unknown. */
  int pause() {
    return pause;
  }

  /** Returns a hash of the whole session, without the newcomers. */
  int hash() {
    return hash;
  }

  /** Returns the rarest resource of late, newcomers aside: in a build, the source file. */
  int landmark() {
    return landmark;
  }

  int landmarkAge() {
    return landmarkAge;
  }

  /** Returns a resource that was expected lately and has not come yet, or none. */
  int passedOver() {
    return passedOver;
  }

  int passedOverAge() {
    return passedOverAge;
  }

  /** Returns the {@link Roles} of the latest accesses. */
  int roles() {
    return roles;
  }

  /** Returns a bit for each of the latest accesses, the newest lowest: 1 if it was unlikely. */
  int surprises() {
    return surprises;
  }

  /** Notes how the next access relates to what was predicted. */
  void review(int role, boolean surprise, int missed) {
    roles = Roles.push(roles, role);
    surprises = surprises << 1 | (surprise ? 1 : 0);
    if (missed != NONE) {
      passedOver = missed;
      passedOverAge = 0;
    }
  }

  void advance(int resource, int newProgram, long pauseMicros, Memory memory) {
    Profile profile = memory.profile(resource);
    resources[(int) length++ & (KEPT - 1)] = resource;
    Memory.push(echoes, profile == null ? NONE : profile.lastSuccessor);
    visited.add(resource);
    program = newProgram;
    pause = pauseMicros == 0 ? 0 : 1 + Scales.octave(pauseMicros, 33) / 3;
    if (resource == passedOver || ++passedOverAge == PASSED_OVER_LIFE) {
      passedOver = NONE;
      passedOverAge = 0;
    }
    landmarkAge = Math.min(LANDMARK_LIFE, landmarkAge + 1);
    if (profile != null && !profile.isNewcomer()) {
      hash = Scales.mix(hash, resource);
      Profile rarest = memory.profile(landmark);
      if (rarest == null
          || profile.accesses() < rarest.accesses()
          || landmarkAge == LANDMARK_LIFE) {
        landmark = resource;
        landmarkAge = 0;
      }
    }
  }

  Trail copy() {
    Trail copy = new Trail();
    copy.copyFrom(this);
    return copy;
  }

  void copyFrom(Trail other) {
    visited.copyFrom(other.visited);
    System.arraycopy(other.resources, 0, resources, 0, resources.length);
    System.arraycopy(other.echoes, 0, echoes, 0, echoes.length);
    length = other.length;
    program = other.program;
    pause = other.pause;
    hash = other.hash;
    landmark = other.landmark;
    landmarkAge = other.landmarkAge;
    passedOver = other.passedOver;
    passedOverAge = other.passedOverAge;
    roles = other.roles;
    surprises = other.surprises;
  }

  void save(StateWriter out) {
    visited.save(out);
    Arrays.stream(resources).forEach(out::writeInt);
    Arrays.stream(echoes).forEach(out::writeInt);
    out.writeLong(length);
    out.writeInt(program);
    out.writeInt(pause);
    out.writeInt(hash);
    out.writeInt(landmark);
    out.writeInt(landmarkAge);
    out.writeInt(passedOver);
    out.writeInt(passedOverAge);
    out.writeInt(roles);
    out.writeInt(surprises);
  }

  void load(StateReader in) {
    visited.load(in);
    Arrays.setAll(resources, unused -> in.readInt());
    Arrays.setAll(echoes, unused -> in.readInt());
    length = in.readLong();
    program = in.readInt();
    pause = in.readInt();
    hash = in.readInt();
    landmark = in.readInt();
    landmarkAge = in.readInt();
    passedOver = in.readInt();
    passedOverAge = in.readInt();
    roles = in.readInt();
    surprises = in.readInt();
  }
}
