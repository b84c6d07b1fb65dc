package io.forerun.model;

import java.util.Arrays;

/** A reusable list of predictions, so that asking a model allocates nothing. */
public final class Predictions {
  private final Resources owner;
  private int[] resources = new int[16];
  private int[] steps = new int[16];
  private double[] probabilities = new double[16];
  private int size;

  public Predictions() {
    this(Resources.UNTRACKED);
  }

  /** Makes a list that leaves out whatever {@code owner} has forgotten. */
  public Predictions(Resources owner) {
    this.owner = owner;
  }

  public Predictions emptyCopy() {
    return new Predictions(owner);
  }

  public void add(int resource, double probability) {
    add(resource, probability, 1);
  }

  public void add(int resource, double probability, int step) {
    if (!owner.isLive(resource)) {
      return;
    }
    if (size == resources.length) {
      resources = Arrays.copyOf(resources, 2 * size);
      steps = Arrays.copyOf(steps, 2 * size);
      probabilities = Arrays.copyOf(probabilities, 2 * size);
    }
    resources[size] = resource;
    steps[size] = step;
    probabilities[size++] = probability;
  }

  public void clear() {
    size = 0;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int resource(int index) {
    return resources[index];
  }

  public double probability(int index) {
    return probabilities[index];
  }

  /** Returns how far ahead the prediction lies; 1 is the next access. */
  public int step(int index) {
    return steps[index];
  }

  /** Returns the first place of {@code resource}, or -1. */
  public int indexOf(int resource) {
    for (int i = 0; i < size; i++) {
      if (resources[i] == resource) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Turns a look ahead into an answer: keeps the {@code limit} likeliest resources, each at its
   * likeliest step, in their present order.
   */
  public void keepLikeliest(int limit) {
    // Positive floats order as their bits do; the inverted index lets the earlier entry win a tie.
    long[] order = new long[size];
    for (int i = 0; i < size; i++) {
      order[i] = (long) Float.floatToIntBits((float) probabilities[i]) << 32 | (size - 1 - i);
    }
    Arrays.sort(order);
    int[] kept = new int[Math.min(limit, size)];
    int count = 0;
    for (int i = size - 1; i >= 0 && count < kept.length; i--) {
      int index = size - 1 - (int) order[i];
      if (!isAmong(resources[index], kept, count)) {
        kept[count++] = index;
      }
    }
    Arrays.sort(kept, 0, count);
    for (int i = 0; i < count; i++) {
      resources[i] = resources[kept[i]];
      steps[i] = steps[kept[i]];
      probabilities[i] = probabilities[kept[i]];
    }
    size = count;
  }

  private boolean isAmong(int resource, int[] indexes, int count) {
    for (int i = 0; i < count; i++) {
      if (resources[indexes[i]] == resource) {
        return true;
      }
    }
    return false;
  }
}
