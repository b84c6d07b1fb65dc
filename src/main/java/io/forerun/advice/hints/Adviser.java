package io.forerun.advice.hints;

import io.forerun.advice.hints.Advice.Withheld;
import io.forerun.event.Event;
import io.forerun.event.Pages;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses a page's hints under one policy. It is thread-safe. */
public final class Adviser {
  private static final Set<String> AUTOMATIC_EXTENSIONS = Set.of("ico", "webmanifest", "map");

  private final HintPolicy policy;
  private final Globs denied;
  private final Globs allowed;
  private final Globs allowedQueries;

  public Adviser(HintPolicy policy) {
    this.policy = policy;
    this.denied = Globs.anyCase(policy.deny());
    this.allowed = Globs.exactCase(policy.allow());
    this.allowedQueries = Globs.exactCase(policy.allowQuery());
  }

  /** Takes the page's {@link Candidate#after candidates}, likeliest first. */
  public Advice advise(String page, List<Candidate> candidates) {
    List<Hint> hints = new ArrayList<>();
    List<Withheld> withheld = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    LocalUrl own = LocalUrl.of(page, page);
    if (own != null) {
      taken.add(own.decoded());
    }
    for (Candidate candidate : candidates) {
      LocalUrl url = LocalUrl.of(candidate.resource(), page);
      if (url == null) {
        withheld.add(new Withheld(candidate, Objection.FOREIGN));
        continue;
      }
      Destination destination = Destination.of(url.encoded());
      Hint hint =
          new Hint(candidate.resource(), url.encoded(), candidate.probability(), destination);
      Objection objection = toWorth(hint, candidate, hints);
      objection = objection == null ? toUrl(url) : objection;
      if (objection == null && taken.add(url.decoded())) {
        hints.add(hint);
      } else {
        withheld.add(new Withheld(candidate, objection == null ? Objection.REPEATED : objection));
      }
    }
    return new Advice(List.copyOf(hints), List.copyOf(withheld));
  }

  private @Nullable Objection toWorth(Hint hint, Candidate candidate, List<Hint> chosen) {
    boolean preload = hint.isPreload();
    if (hint.probability() < (preload ? policy.preloadProbability() : policy.minProbability())) {
      return preload ? Objection.NOT_ALWAYS : Objection.UNLIKELY;
    }
    if (candidate.sessions() < policy.minSessions()) {
      return Objection.FEW_SESSIONS;
    }
    if (candidate.size() > policy.maxBytes()) {
      return Objection.LARGE;
    }
    if (AUTOMATIC_EXTENSIONS.contains(Pages.extension(hint.url()))) {
      return Objection.AUTOMATIC;
    }
    if (candidate.size() == Event.NO_SIZE && !preload && !Pages.isPage(hint.url())) {
      return Objection.UNKNOWN_SIZE;
    }
    long rivals = chosen.stream().filter(other -> other.isPreload() == preload).count();
    int room = preload ? policy.maxPreloads() : policy.maxPrefetches();
    return rivals < room ? null : Objection.CROWDED_OUT;
  }

  private @Nullable Objection toUrl(LocalUrl url) {
    if (denied.match(url)) {
      return Objection.DENIED;
    }
    if (url.hasQuery() && !allowedQueries.match(url)) {
      return Objection.QUERY;
    }
    // The hash in an asset's name is no secret.
    boolean secret = Destination.of(url.encoded()) == null && Secrets.appearIn(url.decoded());
    return (secret || RiskyUrls.acts(url.decoded())) && !allowed.match(url) ? Objection.ACTS : null;
  }
}
