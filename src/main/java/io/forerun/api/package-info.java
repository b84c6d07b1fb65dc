/** The HTTP service: controllers behind the interfaces that are generated from the contract. */
@NullMarked
package io.forerun.api;

import org.jspecify.annotations.NullMarked;
