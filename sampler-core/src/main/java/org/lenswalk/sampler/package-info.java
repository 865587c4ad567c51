/** Markov chains over a {@link org.lenswalk.model.Model}. Start at {@link Sampler}. */
package org.lenswalk.sampler;
