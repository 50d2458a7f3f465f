/** Runs OpenCASCADE through gmsh in a child process, and parses the files that it writes. */
@NullMarked
package org.entasis.formats.step.kernel;

import org.jspecify.annotations.NullMarked;
