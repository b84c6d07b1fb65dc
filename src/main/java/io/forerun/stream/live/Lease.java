package io.forerun.stream.live;

/**
 * The right to write a stream, which lasts until someone claims it again.
 *
 * @param id differs between a deleted stream and a later one of the same name
 * @param epoch rises with each claim, so storage can refuse a former writer
 */
public record Lease(long id, String name, long epoch) {}
