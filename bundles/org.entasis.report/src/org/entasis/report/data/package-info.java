/** The result files that programs read: JSON, CSV, VTU and OBJ. */
@NullMarked
package org.entasis.report.data;

import org.jspecify.annotations.NullMarked;
