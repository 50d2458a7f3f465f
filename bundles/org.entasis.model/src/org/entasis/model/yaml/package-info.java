/** The study as a YAML resource that keeps comments and order. */
@NullMarked
package org.entasis.model.yaml;

import org.jspecify.annotations.NullMarked;
