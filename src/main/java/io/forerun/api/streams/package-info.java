/** Asking streams, and managing them and their resources. */
@NullMarked
package io.forerun.api.streams;

import org.jspecify.annotations.NullMarked;
