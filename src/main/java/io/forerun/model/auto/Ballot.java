package io.forerun.model.auto;

import io.forerun.model.ResourceIds;
import java.util.Arrays;

/**
 * The working space of one prediction: the candidates, the votes cast for them, and in the end
 * their probabilities. Candidate 0 stands for everything else.
 */
final class Ballot {
  static final int SOMETHING_ELSE = 0;
  static final int ABSENT = -1;
  static final int CAPACITY = 160;

  private static final int INDEX_BITS = 9;
  private static final int MAX_VOTES = CAPACITY * 20;

  int size;
  final int[] resources = new int[CAPACITY];
  final int[] roles = new int[CAPACITY];
  final boolean[] visited = new boolean[CAPACITY];

  /** Binary logarithms of odds at first, then probabilities. */
  final float[] scores = new float[CAPACITY];

  /** The candidates from 1 up to here are direct successors, in the order of their rows. */
  int successors;

  final int[] rows = new int[CAPACITY];

  int votes;
  private final int[] packedVotes = new int[MAX_VOTES];
  private final float[] strengths = new float[MAX_VOTES];
  private final byte[] index = new byte[1 << INDEX_BITS];

  void clear() {
    Arrays.fill(index, (byte) 0);
    resources[SOMETHING_ELSE] = ResourceIds.NONE;
    roles[SOMETHING_ELSE] = Roles.NO_CANDIDATE;
    scores[SOMETHING_ELSE] = 0;
    size = 1;
    successors = 0;
    votes = 0;
  }

  /** Returns the candidate for a resource, or {@link #ABSENT}. */
  int find(int resource) {
    int candidate = index[slot(resource)] & 0xFF;
    return candidate == 0 ? ABSENT : candidate;
  }

  /** Returns the candidate for a resource, new if need be; {@link #ABSENT} if it is forgotten. */
  int nominate(int resource, Memory memory) {
    int slot = slot(resource);
    if (index[slot] != 0) {
      return index[slot] & 0xFF;
    }
    if (memory.profile(resource) == null) {
      return ABSENT;
    }
    index[slot] = (byte) size;
    resources[size] = resource;
    roles[size] = Roles.OTHER;
    scores[size] = 0;
    return size++;
  }

  boolean isSuccessor(int candidate) {
    return candidate > 0 && candidate <= successors;
  }

  /** Gives a candidate a role, unless it has one that goes first. */
  void cast(int candidate, int role) {
    if (candidate != ABSENT) {
      roles[candidate] = Math.min(roles[candidate], role);
    }
  }

  void vote(int candidate, Signal signal, int cell) {
    vote(candidate, signal, cell, 0);
  }

  /** The strength, from 0 to 1, is what a learned slope multiplies; see {@link Weights}. */
  void vote(int candidate, Signal signal, int cell, float strength) {
    assert cell >= 0 && cell < signal.cells : signal;
    packedVotes[votes] = candidate << 24 | signal.index() << 16 | (signal.start() + cell);
    strengths[votes++] = strength;
  }

  int candidateOf(int vote) {
    return packedVotes[vote] >>> 24;
  }

  int signalOf(int vote) {
    return (packedVotes[vote] >>> 16) & 0xFF;
  }

  int cellOf(int vote) {
    return packedVotes[vote] & 0xFFFF;
  }

  float strengthOf(int vote) {
    return strengths[vote];
  }

  /** Turns the scores into probabilities, by a softmax. */
  void normalize() {
    float highest = scores[0];
    for (int c = 1; c < size; c++) {
      highest = scores[c] > highest ? scores[c] : highest;
    }
    float sum = 0;
    for (int c = 0; c < size; c++) {
      scores[c] = Scales.exp2(scores[c] - highest);
      sum += scores[c];
    }
    // Rounding must not lift the sum above 1.
    float scale = 0.99999f / sum;
    for (int c = 0; c < size; c++) {
      scores[c] *= scale;
    }
  }

  /** Returns the likeliest real candidate, or {@link #ABSENT}. */
  int favourite() {
    int best = size > 1 ? 1 : ABSENT;
    for (int c = 2; c < size; c++) {
      best = scores[c] > scores[best] ? c : best;
    }
    return best;
  }

  /** Returns the candidate that came true if the resource came. */
  int outcome(int resource) {
    return Math.max(SOMETHING_ELSE, find(resource));
  }

  float error(int candidate, int outcome) {
    return (candidate == outcome ? 1 : 0) - scores[candidate];
  }

  private int slot(int resource) {
    int slot = (resource * 0x9E3779B1) >>> (Integer.SIZE - INDEX_BITS);
    while (index[slot] != 0 && resources[index[slot] & 0xFF] != resource) {
      slot = (slot + 1) & (index.length - 1);
    }
    return slot;
  }
}
