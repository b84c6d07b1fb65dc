/** Chooses the files to keep before going offline, and those to put away. */
@NullMarked
package io.forerun.advice.hoard;

import org.jspecify.annotations.NullMarked;
