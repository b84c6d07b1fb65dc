/** API tokens: what each allows, and their rows in PostgreSQL. */
@NullMarked
package io.forerun.store.tokens;

import org.jspecify.annotations.NullMarked;
