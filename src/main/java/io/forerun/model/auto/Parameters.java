package io.forerun.model.auto;

import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;

/** Numbers learned by AdaGrad: each takes smaller steps as its squared gradients add up. */
final class Parameters {
  private static final float MAX_SQUARES = 1e4f;

  // Each value lies beside its sum of squares.
  private final float[] pairs;
  private final float rate;

  Parameters(int count, float rate) {
    this.pairs = new float[2 * count];
    this.rate = rate;
  }

  float get(int index) {
    return pairs[2 * index];
  }

  void step(int index, float gradient) {
    float squares = pairs[2 * index + 1];
    if (squares < MAX_SQUARES) {
      squares += gradient * gradient;
      pairs[2 * index + 1] = squares;
    }
    pairs[2 * index] += rate * gradient / (float) Math.sqrt(1 + squares);
  }

  int bytes() {
    return 24 + 16 + 4 * pairs.length;
  }

  void save(StateWriter out) {
    for (float value : pairs) {
      out.writeInt(Float.floatToRawIntBits(value));
    }
  }

  void load(StateReader in) {
    for (int i = 0; i < pairs.length; i++) {
      pairs[i] = Float.intBitsToFloat(in.readInt());
    }
  }
}
