/** Families of runs, on this machine or on a Slurm cluster. */
@NullMarked
package org.entasis.sweep;

import org.jspecify.annotations.NullMarked;
