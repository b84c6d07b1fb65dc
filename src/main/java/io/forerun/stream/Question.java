package io.forerun.stream;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * "What next?"
 *
 * @param session whose history is the context: empty for the shared one, null for none
 * @param after resources that follow that history, oldest first
 * @param program the program that accessed those; empty if unknown
 * @param model null for the stream's default
 * @param limit the most predictions in the answer, over all steps
 * @param depth how many accesses to look ahead
 */
public record Question(
    @Nullable String session,
    List<String> after,
    String program,
    @Nullable String model,
    int limit,
    double minProbability,
    int depth) {
  public static final int DEFAULT_LIMIT = 5;

  public static Question inSession(String session) {
    return new Question(session, List.of(), "", null, DEFAULT_LIMIT, 0, 1);
  }

  public static Question after(String... resources) {
    return new Question(null, List.of(resources), "", null, DEFAULT_LIMIT, 0, 1);
  }

  public Question withContext(@Nullable String history, List<String> accesses, String by) {
    return new Question(history, accesses, by, model, limit, minProbability, depth);
  }

  public Question withModel(@Nullable String name) {
    return new Question(session, after, program, name, limit, minProbability, depth);
  }

  public Question withLimit(int most) {
    return new Question(session, after, program, model, most, minProbability, depth);
  }

  public Question withDepth(int steps) {
    return new Question(session, after, program, model, limit, minProbability, steps);
  }
}
