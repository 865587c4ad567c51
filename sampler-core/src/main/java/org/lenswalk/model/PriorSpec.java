package org.lenswalk.model;

/**
 * A factor of the prior, beyond each sampled parameter's own.
 *
 * @param name       its name in chains
 * @param logDensity a function of any parameters, derived ones included
 * @param source     where it was written
 */
public record PriorSpec(String name, Formula logDensity, Source source) {}
