package org.entasis.algebra;

/**
 * The matrix of one finite element. Callers must not modify the arrays.
 *
 * @param blocks block i · dimension + j couples test component i with trial component j. It is
 *     row-major, with a row and a column for each node.
 */
public record ElementMatrix(int[] nodes, double[][] blocks) {}
