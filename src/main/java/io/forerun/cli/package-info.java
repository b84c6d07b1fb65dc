/** The command line. Commands stay thin, and only {@code serve} starts Spring. */
@NullMarked
package io.forerun.cli;

import org.jspecify.annotations.NullMarked;
