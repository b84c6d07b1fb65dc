package io.forerun.evaluation.cache;

import java.util.List;

/**
 * An access, and what a model predicted right after it.
 *
 * @param micros since the trace began; never less than that of the step before
 * @param measured false while the trace is still training
 */
record Step(int resource, long bytes, long micros, boolean measured, List<Candidate> candidates) {
  record Candidate(int resource, long bytes, double probability) {}
}
