/** One stream in memory: its resources, sessions, models and their scores. */
@NullMarked
package io.forerun.stream;

import org.jspecify.annotations.NullMarked;
