/** Turns files and pipes, however compressed and encoded, into lines. */
@NullMarked
package io.forerun.trace.input;

import org.jspecify.annotations.NullMarked;
