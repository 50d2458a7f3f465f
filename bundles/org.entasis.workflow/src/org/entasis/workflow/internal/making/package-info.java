/**
 * Manufacturing limits: how they are measured, and how layouts and shapes are steered to meet them.
 */
@NullMarked
package org.entasis.workflow.internal.making;

import org.jspecify.annotations.NullMarked;
