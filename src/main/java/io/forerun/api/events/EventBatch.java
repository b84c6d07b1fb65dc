package io.forerun.api.events;

import io.forerun.event.Event;
import java.util.List;

/** The valid events of one request, in order. */
public record EventBatch(List<Event> events) {}
