/** Writes an evaluation's findings as tables, as JSON and as a web page. */
@NullMarked
package io.forerun.evaluation.report;

import org.jspecify.annotations.NullMarked;
