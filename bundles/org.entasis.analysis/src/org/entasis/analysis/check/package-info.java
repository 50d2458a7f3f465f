/** Says how far an analysis can be trusted, and what in a study is probably a mistake. */
@NullMarked
package org.entasis.analysis.check;

import org.jspecify.annotations.NullMarked;
