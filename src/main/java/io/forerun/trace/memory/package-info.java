/** What readers keep between runs: the session key, and which files were imported. */
@NullMarked
package io.forerun.trace.memory;

import org.jspecify.annotations.NullMarked;
