package io.forerun.api.streams;

import io.forerun.api.contract.ResourceMetadata;
import io.forerun.api.contract.ResourcePage;
import io.forerun.api.problems.Rejection;
import io.forerun.event.Event;
import io.forerun.stream.Resource;
import io.forerun.stream.StreamState;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One page of a stream's resources. It reads memory and not the table, which is a checkpoint
 * behind, and keeps no more resources than reach the end of the page.
 */
final class ResourceSearch {
  private final Predicate<String> filter;
  private final Comparator<Resource> order;
  private final int offset;
  private final long end;
  private final PriorityQueue<Resource> leading;
  private int total;

  ResourceSearch(Predicate<String> filter, Comparator<Resource> order, int offset, int limit) {
    this.filter = filter;
    this.order = order;
    this.offset = offset;
    this.end = (long) offset + limit;
    this.leading = new PriorityQueue<>(order.reversed());
  }

  static Comparator<Resource> order(String sort, @Nullable String direction) {
    Comparator<Resource> ascending =
        switch (sort) {
          case "count" -> Comparator.comparingLong(Resource::count);
          case "lastAccess" -> Comparator.comparingLong(Resource::lastAccess);
          case "size" -> Comparator.comparingLong(Resource::size);
          case "name" -> Comparator.comparing(Resource::name);
          default ->
              throw Rejection.invalid("sort", "'sort' must be count, lastAccess, size or name.");
        };
    if (direction != null && !direction.equals("asc") && !direction.equals("desc")) {
      throw Rejection.invalid("order", "'order' must be asc or desc.");
    }
    boolean up = direction == null ? sort.equals("name") : direction.equals("asc");
    return (up ? ascending : ascending.reversed()).thenComparing(Resource::name);
  }

  ResourcePage run(StreamState state) {
    state.forEachResource(this::consider);
    List<ResourceMetadata> page =
        leading.stream().sorted(order).skip(offset).map(ResourceSearch::metadata).toList();
    return new ResourcePage(total, page);
  }

  private void consider(Resource resource) {
    if (!filter.test(resource.name())) {
      return;
    }
    total++;
    if (leading.size() < end) {
      leading.add(resource);
    } else if (order.compare(resource, leading.element()) < 0) {
      leading.remove();
      leading.add(resource);
    }
  }

  private static ResourceMetadata metadata(Resource resource) {
    return new ResourceMetadata()
        .resource(resource.name())
        .size(resource.size() == Event.NO_SIZE ? null : resource.size())
        .count(resource.count())
        .sessions(resource.sessions())
        .lastAccess(Event.toInstant(resource.lastAccess()).atOffset(ZoneOffset.UTC));
  }
}
