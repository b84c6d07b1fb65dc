/** A real PostgreSQL server in the data directory, for when no other is configured. */
@NullMarked
package io.forerun.store.embedded;

import org.jspecify.annotations.NullMarked;
