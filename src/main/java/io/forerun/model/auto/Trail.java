package io.forerun.model.auto;

import static io.forerun.model.ResourceIds.NONE;

import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;
import java.util.Arrays;

/** Where one session has been, and how well it was foreseen. Its size is fixed. */
final class Trail {
  static final int ECHOES = 4;
  static final int PAUSES = 12;
  private static final int KEPT = 32;
  static final int BYTES = 72 + (16 + 4 * KEPT) + 40 + Visited.BYTES;

  private static final int LANDMARK_LIFE = 256;
  private static final int PASSED_OVER_LIFE = 32;
  private static final Trail EMPTY = new Trail();

  final Visited visited = new Visited();

  private final int[] resources = new int[KEPT];
  private final int[] echoes = new int[ECHOES + 1];
  private long length;
  private int program;
  private int pause;
  private int hash;
  private int landmark = NONE;
  private int landmarkAge;
  private int passedOver = NONE;
  private int passedOverAge;
  private int roles;
  private boolean surprised;
  private boolean excerpt;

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

  /**
   * Returns the pause before the latest access as one of {@link #PAUSES} buckets; 0 if it is
   * unknown.
   */
  int pause() {
    return pause;
  }

  /** Returns a hash of the whole session. */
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

  /** Returns whether the latest access had seemed unlikely. */
  boolean wasSurprised() {
    return surprised;
  }

  /** Returns whether a question made this trail, so that the session may have begun earlier. */
  boolean isExcerpt() {
    return excerpt;
  }

  boolean isGlimpse() {
    return excerpt && length == 1;
  }

  void startExcerpt(int resource, int newProgram, Memory memory) {
    copyFrom(EMPTY);
    excerpt = true;
    advance(resource, newProgram, 0, memory);
  }

  /** Notes how the next access relates to the forecast; {@code missed} may be none. */
  void review(int role, boolean surprise, int missed) {
    roles = Roles.push(roles, role);
    surprised = surprise;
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
    hash = Scales.mix(hash, resource);
    landmarkAge = Math.min(LANDMARK_LIFE, landmarkAge + 1);
    if (profile != null && isNewLandmark(resource, memory.usage)) {
      landmark = resource;
      landmarkAge = 0;
    }
  }

  private boolean isNewLandmark(int resource, Usage usage) {
    boolean vacant = landmarkAge == LANDMARK_LIFE || !usage.knows(landmark);
    return !usage.isNewcomer(resource)
        && (vacant || usage.accesses(resource) < usage.accesses(landmark));
  }

  Trail copy() {
    Trail copy = new Trail();
    copy.copyFrom(this);
    return copy;
  }

  private void copyFrom(Trail other) {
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
    surprised = other.surprised;
    excerpt = other.excerpt;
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
    out.writeInt(surprised ? 1 : 0);
    out.writeInt(excerpt ? 1 : 0);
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
    surprised = in.readInt() == 1;
    excerpt = in.readInt() == 1;
  }
}
