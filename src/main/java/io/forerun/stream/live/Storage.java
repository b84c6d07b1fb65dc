package io.forerun.stream.live;

/** Where streams are kept. */
public record Storage(Catalog catalog, Journal journal, Checkpoints checkpoints) {}
