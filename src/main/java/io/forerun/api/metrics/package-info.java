/** What monitoring sees: the streams in numbers for Prometheus, and the probes. */
@NullMarked
package io.forerun.api.metrics;

import org.jspecify.annotations.NullMarked;
