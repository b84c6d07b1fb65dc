/** Turns traces and logs into events, and accounts for every line. */
@NullMarked
package io.forerun.trace;

import org.jspecify.annotations.NullMarked;
