/**
 * The one adapter to OpenCASCADE, which gmsh runs in a child process, and the files that it answers
 * with.
 */
@NullMarked
package org.entasis.formats.step.kernel;

import org.jspecify.annotations.NullMarked;
