package io.forerun.stream.live;

import io.forerun.stream.Capacity;
import java.time.Duration;

/**
 * What bounds the streams of a service.
 *
 * @param capacity what each stream remembers
 * @param streams how many there may be
 * @param memoryBytes the heap that all of them together may hold
 * @param queuedWrites how many requests may wait for one stream's journal
 * @param checkpointInterval how long a change may stay out of a checkpoint
 */
public record StreamLimits(
    Capacity capacity,
    int streams,
    long memoryBytes,
    int queuedWrites,
    Duration checkpointInterval) {}
