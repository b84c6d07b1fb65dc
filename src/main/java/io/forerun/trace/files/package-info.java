/** Traces of the files that programs open. */
@NullMarked
package io.forerun.trace.files;

import org.jspecify.annotations.NullMarked;
