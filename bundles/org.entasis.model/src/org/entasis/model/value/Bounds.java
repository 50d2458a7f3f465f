package org.entasis.model.value;

/** Two opposite corners of a box. */
public record Bounds(Point min, Point max) {}
