/** Forerun learns from access events and answers "what next?". */
@NullMarked
package io.forerun;

import org.jspecify.annotations.NullMarked;
