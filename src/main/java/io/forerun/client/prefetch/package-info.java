/** The agent that reads files into the page cache ahead of the programs that open them. */
@NullMarked
package io.forerun.client.prefetch;

import org.jspecify.annotations.NullMarked;
