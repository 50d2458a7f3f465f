package org.entasis.model.io;

/** What is wrong at a place, and what to do. */
public record Fault(Place place, String message) {}
