/** PostgreSQL: the catalog of streams, their journals and their checkpoints. */
@NullMarked
package io.forerun.store;

import org.jspecify.annotations.NullMarked;
