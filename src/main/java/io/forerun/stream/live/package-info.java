/** Streams in service: durable through a journal and checkpoints, and shared between threads. */
@NullMarked
package io.forerun.stream.live;

import org.jspecify.annotations.NullMarked;
