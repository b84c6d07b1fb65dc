package io.forerun.advice.hints;

/** Why something that follows a page is not hinted. */
public enum Objection {
  FOREIGN("It is not a plain path on this site."),
  DENIED("It matches a pattern in deny."),
  ACTS("It seems to act or to be personal, and matches no pattern in allow."),
  QUERY("It has a query, and matches no pattern in allowQuery."),
  FEW_SESSIONS("Fewer than minSessions sessions have used it."),
  LARGE("It is larger than maxBytes."),
  UNKNOWN_SIZE("It is a download of unknown size."),
  AUTOMATIC("Browsers fetch it by themselves."),
  UNLIKELY("It is less likely than minProbability."),
  NOT_ALWAYS("It is an asset, and less likely than preloadProbability."),
  REPEATED("It is another spelling of this page or of a likelier hint."),
  CROWDED_OUT("Likelier hints use up maxPrefetches or maxPreloads.");

  private final String sentence;

  Objection(String sentence) {
    this.sentence = sentence;
  }

  public String sentence() {
    return sentence;
  }
}
