/** The predictors, in plain Java over int ids. {@link io.forerun.model.Models} lists them all. */
@NullMarked
package io.forerun.model;

import org.jspecify.annotations.NullMarked;
