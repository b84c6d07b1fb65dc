package io.forerun.model;

import java.util.Locale;
import java.util.StringJoiner;

/** One session of a model whose resources are letters, for examples that fit on a line. */
public final class Letters {
  private final Model model;
  private final Cursor cursor;

  private Letters(Model model) {
    this.model = model;
    this.cursor = model.start();
  }

  public static Letters model(String spec) {
    return new Letters(ModelSpec.parse(spec).create());
  }

  public Letters newSession() {
    return new Letters(model);
  }

  public Letters learn(String accesses) {
    return learn(accesses, 0);
  }

  public Letters learn(String accesses, int program) {
    accesses.replace(" ", "").chars().forEach(letter -> cursor.learn(letter, program, 0));
    return this;
  }

  /** Returns a new session that has made these accesses without teaching anything. */
  public Letters after(String accesses) {
    return after(accesses, 0);
  }

  public Letters after(String accesses, int program) {
    Letters asker = newSession();
    accesses.chars().forEach(letter -> asker.cursor.follow(letter, program));
    return asker;
  }

  public Predictions predictions() {
    Predictions out = new Predictions();
    cursor.predict(out);
    return out;
  }

  /** Returns the predictions, best first, such as {@code "BC"}. */
  public String predicted() {
    Predictions out = predictions();
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < out.size(); i++) {
      letters.appendCodePoint(out.resource(i));
    }
    return letters.toString();
  }

  /** Returns text such as {@code "B=0.75 C=0.25"}. */
  public String probabilities() {
    return describe(predictions());
  }

  /** Returns text such as {@code "B=0.75 C=0.25 > D=0.75"}, with a {@code >} between steps. */
  public String ahead(int depth) {
    Predictions out = new Predictions();
    cursor.lookAhead(depth, out);
    return describe(out);
  }

  private static String describe(Predictions out) {
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < out.size(); i++) {
      if (i > 0 && out.step(i) > out.step(i - 1)) {
        text.add(">");
      }
      text.add(String.format(Locale.ROOT, "%c=%.2f", out.resource(i), out.probability(i)));
    }
    return text.toString();
  }
}
