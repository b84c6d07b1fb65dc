/** Errors, as RFC 9457 problem details. */
@NullMarked
package io.forerun.api.problems;

import org.jspecify.annotations.NullMarked;
