package io.forerun.api.access;

import io.forerun.store.tokens.Grant;
import io.forerun.store.tokens.Scope;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/**
 * What one route asks of a token.
 *
 * @param scope null for a route that needs no token
 * @param stream the stream that the token must cover, where the path names none
 */
record Rule(String method, PathPattern path, @Nullable Scope scope, @Nullable String stream) {
  /** Takes a method and a path, such as "GET /v1/streams/{stream}". */
  static Rule of(String route, @Nullable Scope scope) {
    int space = route.indexOf(' ');
    PathPattern path = PathPatternParser.defaultInstance.parse(route.substring(space + 1));
    return new Rule(route.substring(0, space), path, scope, null);
  }

  static Rule forAnyone(String route) {
    return of(route, null);
  }

  Rule on(String fixedStream) {
    return new Rule(method, path, scope, fixedStream);
  }

  /** Returns null if the request is for another route. */
  @Nullable Verdict judge(String calledMethod, PathContainer called, @Nullable Caller caller) {
    PathPattern.PathMatchInfo match =
        method.equals(calledMethod) ? path.matchAndExtract(called) : null;
    if (match == null) {
      return null;
    }
    if (scope == null) {
      return Verdict.GRANTED;
    }
    if (caller == null) {
      return new Verdict("This needs a token.");
    }
    Grant grant = caller.getPrincipal();
    if (!grant.scope().includes(scope)) {
      return new Verdict(
          "This needs the scope '%s', and the token has '%s'.".formatted(scope, grant.scope()));
    }
    String needed = stream != null ? stream : match.getUriVariables().get("stream");
    if (needed == null || grant.covers(needed)) {
      return Verdict.GRANTED;
    }
    return new Verdict(
        needed.equals(Grant.ALL_STREAMS)
            ? "This needs a token for all streams."
            : "The token is not for the stream '%s'.".formatted(needed));
  }
}
