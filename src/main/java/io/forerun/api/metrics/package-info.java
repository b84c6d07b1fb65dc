/** The streams in numbers, for Prometheus. */
@NullMarked
package io.forerun.api.metrics;

import org.jspecify.annotations.NullMarked;
