package io.forerun.model.window;

import static io.forerun.model.Letters.model;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.model.Letters;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

/** Holds arm against a miner that counts every subset of the alphabet, as bit masks. */
class BruteForceMiningTest {
  private static final int LETTERS = 7;
  private static final int HISTORY = 20;
  private static final int INTERVAL = HISTORY / 5;

  private record Rule(int support, double confidence, int length, char consequent) {}

  @Property(seed = "1", tries = 400)
  void armAgreesWithABruteForceMiner(
      @ForAll @Size(min = 1, max = 4)
          List<@CharRange(from = 'A', to = 'G') @StringLength(min = 5, max = 30) String> sessions,
      @ForAll @CharRange(from = 'A', to = 'G') @StringLength(min = 1, max = 6) String context,
      @ForAll @IntRange(min = 2, max = 6) int window,
      @ForAll @IntRange(min = 1, max = 40) int supportPercent,
      @ForAll @IntRange(max = 100) int confidencePercent,
      @ForAll @IntRange(min = 1, max = 7) int max) {
    Letters arm =
        model(
            "arm:window=%s,support=%s,confidence=%s,max=%s,history=%s"
                .formatted(
                    window, supportPercent / 100.0, confidencePercent / 100.0, max, HISTORY));
    List<Integer> windows = new ArrayList<>();
    for (String session : sessions) {
      arm.newSession().learn(session);
      for (int end = 2; end <= session.length(); end++) {
        windows.add(latest(session.substring(0, end), window));
      }
    }
    int end = windows.size() - windows.size() % INTERVAL;
    List<Integer> mined = windows.subList(Math.max(0, end - HISTORY), end);

    String expected =
        rules(mined, latest(context, window - 1), supportPercent, confidencePercent).stream()
            .sorted(
                comparingInt(Rule::support)
                    .thenComparing(comparingDouble(Rule::confidence))
                    .thenComparingInt(Rule::length)
                    .reversed()
                    .thenComparingInt(Rule::consequent))
            .map(rule -> String.valueOf(rule.consequent()))
            .distinct()
            .limit(max)
            .collect(joining());
    assertThat(arm.after(context).predicted()).isEqualTo(expected);
  }

  private static List<Rule> rules(
      List<Integer> windows, int recent, int supportPercent, int confidencePercent) {
    List<Rule> rules = new ArrayList<>();
    for (int antecedent = 1; antecedent < 1 << LETTERS; antecedent++) {
      for (int letter = 0; letter < LETTERS; letter++) {
        int both = count(windows, antecedent | 1 << letter);
        int alone = count(windows, antecedent);
        if ((antecedent & ~recent) == 0
            && (antecedent & 1 << letter) == 0
            && 100 * both >= supportPercent * windows.size()
            && 100 * both >= confidencePercent * alone) {
          double confidence = (double) both / alone;
          rules.add(
              new Rule(both, confidence, Integer.bitCount(antecedent), (char) ('A' + letter)));
        }
      }
    }
    return rules;
  }

  private static int count(List<Integer> windows, int set) {
    return (int) windows.stream().filter(window -> (window & set) == set).count();
  }

  private static int latest(String accesses, int count) {
    return accesses
        .substring(Math.max(0, accesses.length() - count))
        .chars()
        .reduce(0, (set, letter) -> set | 1 << (letter - 'A'));
  }
}
