package io.forerun.advice.hints;

import java.util.List;

/**
 * What a stream may hint. No policy permits another origin. In a pattern, {@code *} is any text.
 *
 * @param minProbability the least chance for a prefetch
 * @param preloadProbability the least chance for a preload
 * @param maxPrefetches the most prefetches for one page
 * @param maxPreloads the most preloads for one page
 * @param maxBytes the largest resource
 * @param minSessions how many different sessions must have used a resource
 * @param deny patterns never to hint, in any case of letters; they win over all else
 * @param allow patterns to hint although they seem to act or to be personal
 * @param allowQuery patterns to hint although they have a query
 */
public record HintPolicy(
    double minProbability,
    double preloadProbability,
    int maxPrefetches,
    int maxPreloads,
    long maxBytes,
    int minSessions,
    List<String> deny,
    List<String> allow,
    List<String> allowQuery) {
  public static final HintPolicy DEFAULT =
      new HintPolicy(0.1, 0.8, 3, 6, 1_000_000, 5, List.of(), List.of(), List.of());

  private static final int MOST_HINTS = 16;
  // Resource.sessions() is a lower bound that never passes 132, and gets there slowly.
  private static final int MOST_SESSIONS = 100;
  private static final int MOST_PATTERNS = 100;
  private static final int LONGEST_PATTERN = 256;

  /** Throws {@link InvalidPolicyException} for the first field that is not valid. */
  public HintPolicy {
    requireWithin("minProbability", minProbability, 0, 1);
    requireWithin("preloadProbability", preloadProbability, 0, 1);
    requireWithin("maxPrefetches", maxPrefetches, 0, MOST_HINTS);
    requireWithin("maxPreloads", maxPreloads, 0, MOST_HINTS);
    requireWithin("minSessions", minSessions, 1, MOST_SESSIONS);
    if (maxBytes < 0) {
      throw new InvalidPolicyException("maxBytes", "is negative");
    }
    deny = patterns("deny", deny);
    allow = patterns("allow", allow);
    allowQuery = patterns("allowQuery", allowQuery);
  }

  private static void requireWithin(String field, Number value, int least, int most) {
    if (!(value.doubleValue() >= least && value.doubleValue() <= most)) {
      throw new InvalidPolicyException(
          field, "is %s, and must be from %s to %s".formatted(value, least, most));
    }
  }

  private static List<String> patterns(String field, List<String> patterns) {
    if (patterns.size() > MOST_PATTERNS) {
      throw new InvalidPolicyException(field, "has more than " + MOST_PATTERNS + " patterns");
    }
    for (String pattern : patterns) {
      if (pattern == null) {
        throw new InvalidPolicyException(field, "has null in place of a pattern");
      }
      if (pattern.length() > LONGEST_PATTERN) {
        throw new InvalidPolicyException(
            field, "has a pattern of more than " + LONGEST_PATTERN + " characters");
      }
      if (!pattern.startsWith("/") && !pattern.startsWith("*")) {
        throw new InvalidPolicyException(
            field,
            "has the pattern '%s', which matches no path: begin it with / or *, as in /private/*"
                .formatted(pattern));
      }
    }
    return List.copyOf(patterns);
  }
}
