package org.lenswalk.sampler;

import org.lenswalk.model.Values;

/**
 * One line of a chain.
 *
 * @param weight the number of steps that the chain stayed at this point
 * @param values the point and its results
 */
public record Row(long weight, Values values) {}
