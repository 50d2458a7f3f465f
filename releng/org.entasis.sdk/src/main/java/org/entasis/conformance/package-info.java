/**
 * Tests that any contribution must pass. Extend the class for its kind, and run it with JUnit 5.
 */
@NullMarked
package org.entasis.conformance;

import org.jspecify.annotations.NullMarked;
