/**
 * The pages among the editors that only show something: the welcome, the manual, and comparisons.
 */
@NullMarked
package org.entasis.ui.pages;

import org.jspecify.annotations.NullMarked;
