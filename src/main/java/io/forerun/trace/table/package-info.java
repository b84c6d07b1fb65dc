/** Formats whose fields have names, and plain lists of keys. */
@NullMarked
package io.forerun.trace.table;

import org.jspecify.annotations.NullMarked;
