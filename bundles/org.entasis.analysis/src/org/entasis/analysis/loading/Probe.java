package org.entasis.analysis.loading;

import org.entasis.io.Origin;

/** A point of the body at which results are reported. */
public record Probe(String name, double[] at, Origin origin) {}
