package io.forerun.advice.hints;

import static java.util.stream.Collectors.joining;

import io.forerun.event.Pages;
import java.util.List;

/** Hints as a speculation rules document, which can name only pages. */
public final class SpeculationRules {
  public static final String MEDIA_TYPE = "application/speculationrules+json";

  private SpeculationRules() {}

  public static String of(List<Hint> hints) {
    // An encoded URL holds nothing that JSON would have to escape.
    String urls =
        hints.stream()
            .map(Hint::url)
            .filter(Pages::isPage)
            .map(url -> '"' + url + '"')
            .collect(joining(","));
    // Without relative_to, the URLs would resolve against wherever this document came from.
    return urls.isEmpty()
        ? "{\"prefetch\":[]}"
        : "{\"prefetch\":[{\"source\":\"list\",\"relative_to\":\"document\",\"urls\":[%s]}]}"
            .formatted(urls);
  }
}
