/** What a format is, and the pieces that parsers share. */
@NullMarked
package io.forerun.trace.format;

import org.jspecify.annotations.NullMarked;
