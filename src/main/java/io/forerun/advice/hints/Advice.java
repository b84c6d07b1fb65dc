package io.forerun.advice.hints;

import java.util.List;

/**
 * The hints for one page, and what was held back, each likeliest first. Only the hints are fit for
 * visitors' eyes.
 */
public record Advice(List<Hint> hints, List<Withheld> withheld) {

  public record Withheld(Candidate candidate, Objection objection) {}
}
