package io.forerun.api.streams;

import io.forerun.api.Limits;
import io.forerun.api.contract.ResourcePage;
import io.forerun.api.contract.ResourcesApi;
import io.forerun.api.problems.Rejection;
import io.forerun.stream.live.Streams;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ResourcesController implements ResourcesApi {
  private final Streams streams;
  private final Limits limits;

  ResourcesController(Streams streams, Limits limits) {
    this.streams = streams;
    this.limits = limits;
  }

  @Override
  public ResponseEntity<ResourcePage> listResources(
      String stream,
      @Nullable String name,
      @Nullable String prefix,
      @Nullable String contains,
      String sort,
      @Nullable String order,
      Integer offset,
      Integer limit) {
    if (offset < 0) {
      throw Rejection.invalid("offset", "'offset' must be 0 or more.");
    }
    ResourceSearch search =
        new ResourceSearch(
            filter(name, prefix, contains),
            ResourceSearch.order(sort, order),
            offset,
            Limits.require("limit", limit, limits.results(), "results"));
    return ResponseEntity.ok(streams.get(stream).scan(search::run));
  }

  @Override
  public ResponseEntity<Void> forgetResource(String stream, String name) {
    streams.forget(stream, name);
    return ResponseEntity.noContent().build();
  }

  private static Predicate<String> filter(
      @Nullable String name, @Nullable String prefix, @Nullable String contains) {
    String part = contains == null ? null : contains.toLowerCase(Locale.ROOT);
    return candidate ->
        (name == null || candidate.equals(name))
            && (prefix == null || candidate.startsWith(prefix))
            && (part == null || candidate.toLowerCase(Locale.ROOT).contains(part));
  }
}
