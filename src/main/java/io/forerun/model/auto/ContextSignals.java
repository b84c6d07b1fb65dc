package io.forerun.model.auto;

import java.util.Arrays;

/**
 * Nominates the direct successors of the latest resource, and votes by what followed it in each of
 * several contexts. It keeps the tallies that it looked up, in order to update them afterwards.
 */
final class ContextSignals {
  static final int CELLS = 6 * 8 * 3 + 24;

  private static final int ESCAPE_CELLS = 6 * 8 * 3;
  private static final int[] ORDERS = {2, 3, 6, 12, 24};
  private static final int PROGRAM = 0;
  private static final int SESSION = 6;
  private static final int LANDMARK = 7;
  private static final int VISITED = 8;
  private static final int ROTATION = 9;
  private static final int CONTEXTS = 10;
  private static final int UNUSED = 0;

  private static final float ESCAPE = 1f;
  private static final float BLEND_WEIGHT = 0.5f;
  private static final float SETTLED = 0.98f;
  private static final int LAZY = 3;

  private final int[] keys = new int[CONTEXTS];
  private final long[] tallies = new long[CONTEXTS];
  private final byte[] bySymbol = new byte[Successors.SYMBOLS];
  private final float[] blend = new float[Successors.CAPACITY + 1];

  /** Returns whether the contexts all but settle the question. */
  boolean vote(Ballot ballot, Profile latest, Trail trail, Memory memory) {
    Successors successors = latest.successors;
    Arrays.fill(bySymbol, (byte) 0);
    int visitedHash = 0;
    float perVisit = 1 / (successors.total() + 1f);
    for (int row = 0; row < successors.size(); row++) {
      int resource = successors.resource(row);
      int c = ballot.nominate(resource, memory);
      if (c != Ballot.ABSENT) {
        ballot.rows[c] = row;
        ballot.visited[c] = trail.visited.contains(resource);
        bySymbol[successors.symbol(row)] = (byte) c;
        blend[c] = successors.count(row) * perVisit;
        visitedHash += ballot.visited[c] && blend[c] > 1 / 16f ? Scales.mix(1, resource) : 0;
      }
    }
    ballot.successors = ballot.size - 1;

    lookUp(latest, PROGRAM, trail.program());
    int hash = 0;
    int age = 1;
    for (int i = 0; i < ORDERS.length; i++) {
      if (ORDERS[i] > trail.length()) {
        keys[1 + i] = UNUSED;
        tallies[1 + i] = Tally.EMPTY;
        continue;
      }
      for (; age < ORDERS[i]; age++) {
        hash = hash * 0x2F0B4C47 + trail.resource(age);
      }
      lookUp(latest, 1 + i, hash);
    }
    lookUp(latest, SESSION, trail.hash());
    lookUp(latest, LANDMARK, Scales.mix(trail.landmark(), trail.landmarkAge()));
    lookUp(latest, VISITED, visitedHash);
    lookUp(latest, ROTATION, Scales.mix(trail.program(), Tally.symbol(tallies[PROGRAM], 0)));

    int previousTotal = successors.total();
    for (int context = 0; context <= SESSION; context++) {
      int total = Tally.total(tallies[context]);
      if (total > 0 && total != previousTotal) {
        blendIn(tallies[context], ballot.successors);
        previousTotal = total;
      }
    }
    boolean settled = false;
    for (int c = 1; c <= ballot.successors; c++) {
      settled |= blend[c] > SETTLED;
    }
    for (int context = 0; context < CONTEXTS; context++) {
      if (keys[context] != UNUSED) {
        voteTally(ballot, Signal.ALL[context], tallies[context]);
      }
    }
    int evidence = Scales.octave(successors.total(), 8);
    ballot.vote(0, Signal.SHARE, 96 + evidence * 8 + Scales.octave(successors.size(), 8));
    ballot.vote(0, Signal.BLEND, settled ? 63 : 31);
    for (int c = 1; c <= ballot.successors; c++) {
      int row = ballot.rows[c];
      float log = Scales.log2(blend[c] + 1e-4f);
      float odds = log - Scales.log2(1.0001f - blend[c]);
      ballot.scores[c] = 6 + BLEND_WEIGHT * log + successors.bias(row, ballot.visited[c]);
      ballot.vote(c, Signal.BLEND, (settled ? 32 : 0) + Scales.clamp(1.25f * odds + 17, 31), 0.5f);
      if (!settled) {
        int count = successors.count(row);
        int rarity = Scales.clamp(-1.5f * Scales.log2(count * perVisit), 12);
        ballot.vote(c, Signal.SHARE, evidence * 12 + rarity);
        int edgeAge = Scales.octave(successors.age(row, memory.now()) >> 1, 16);
        ballot.vote(c, Signal.EDGE_AGE, edgeAge * 4 + Scales.octave(count >> 1, 4));
      }
    }
    return settled;
  }

  void learn(Profile latest, int symbol, boolean surprised) {
    int missing = 0;
    for (int context = 0; context < CONTEXTS; context++) {
      if (keys[context] == UNUSED) {
        continue;
      }
      boolean known = tallies[context] != Tally.EMPTY;
      boolean chained = context > PROGRAM && context < SESSION;
      missing += chained && !known ? 1 : 0;
      if (known || (surprised && (!chained || missing <= LAZY))) {
        latest.tallies.put(keys[context], Tally.add(tallies[context], symbol));
      }
    }
  }

  private void lookUp(Profile latest, int context, int hash) {
    int key = Scales.mix(Scales.mix(0, context), hash) | Integer.MIN_VALUE;
    keys[context] = key;
    tallies[context] = latest.tallies.get(key);
  }

  private void blendIn(long tally, int successors) {
    int named = 0;
    int places = 0;
    for (; places < Tally.PLACES && Tally.symbol(tally, places) != 0; places++) {
      named += Tally.count(tally, places);
    }
    float escape = ESCAPE * places + Math.max(0, Tally.total(tally) - named);
    float scale = 1 / (named + escape);
    for (int c = 1; c <= successors; c++) {
      blend[c] *= escape * scale;
    }
    for (int place = 0; place < places; place++) {
      blend[bySymbol[Tally.symbol(tally, place)]] += Tally.count(tally, place) * scale;
    }
    blend[0] = 0;
  }

  private void voteTally(Ballot ballot, Signal signal, long tally) {
    int total = Tally.total(tally);
    if (total == 0) {
      ballot.vote(0, signal, ESCAPE_CELLS);
      return;
    }
    int evidence = total < 4 ? total - 1 : total < 8 ? 3 : total < 24 ? 4 : 5;
    int place = 0;
    for (; place < Tally.PLACES && Tally.symbol(tally, place) != 0; place++) {
      int c = bySymbol[Tally.symbol(tally, place)];
      if (c > 0) {
        float share = Tally.count(tally, place) / (float) total;
        int rarity = share >= 1 ? 0 : 1 + Scales.clamp(-1.7f * Scales.log2(share), 7);
        int run = place > 0 ? 0 : Tally.run(tally) < Tally.MAX_RUN ? 1 : 2;
        ballot.vote(c, signal, (evidence * 8 + rarity) * 3 + run, share);
      }
    }
    ballot.vote(0, signal, ESCAPE_CELLS + evidence * 4 + place);
  }
}
