/** Simulates caches that prefetch what models predict, beside plain LRU and Belady's optimum. */
@NullMarked
package io.forerun.evaluation.cache;

import org.jspecify.annotations.NullMarked;
