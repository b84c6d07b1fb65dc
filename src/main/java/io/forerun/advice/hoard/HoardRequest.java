package io.forerun.advice.hoard;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to choose from, and how much. A pattern is a file, a folder or a glob.
 *
 * @param budget the most bytes in the list
 * @param root only resources in this folder are listed; empty for all
 * @param pins patterns of what must be kept
 * @param excludes patterns of what is never listed, pinned or not
 * @param around patterns of the work that should come whole
 * @param unknownSize the bytes to assume where no size is known; null leaves those resources out
 * @param horizon how many events ahead the probabilities look; null for an eighth of the history
 */
public record HoardRequest(
    long budget,
    String root,
    List<String> pins,
    List<String> excludes,
    List<String> around,
    @Nullable Long unknownSize,
    @Nullable Long horizon) {

  public static HoardRequest of(long budget) {
    return new HoardRequest(budget, "", List.of(), List.of(), List.of(), null, null);
  }

  public HoardRequest under(String folder) {
    return new HoardRequest(budget, folder, pins, excludes, around, unknownSize, horizon);
  }

  public HoardRequest pinning(String... patterns) {
    return new HoardRequest(
        budget, root, List.of(patterns), excludes, around, unknownSize, horizon);
  }

  public HoardRequest excluding(String... patterns) {
    return new HoardRequest(budget, root, pins, List.of(patterns), around, unknownSize, horizon);
  }

  public HoardRequest centredOn(String... patterns) {
    return new HoardRequest(budget, root, pins, excludes, List.of(patterns), unknownSize, horizon);
  }

  public HoardRequest assumingSize(long bytes) {
    return new HoardRequest(budget, root, pins, excludes, around, bytes, horizon);
  }

  public HoardRequest lookingAhead(long events) {
    return new HoardRequest(budget, root, pins, excludes, around, unknownSize, events);
  }
}
