/** A solver plug-in that meshes with gmsh and solves with CalculiX. It uses only the SDK. */
@NullMarked
package org.example.calculix;

import org.jspecify.annotations.NullMarked;
