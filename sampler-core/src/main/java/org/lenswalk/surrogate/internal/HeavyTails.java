package org.lenswalk.surrogate.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lenswalk.model.Evaluation;
import org.lenswalk.model.Model;
import org.lenswalk.model.ParameterSpec.Sampled;
import org.lenswalk.parallel.entry.Workers;
import org.lenswalk.transport.internal.LogSum;
import org.lenswalk.transport.internal.MappedMoves;
import org.lenswalk.transport.internal.MappedStudent;
import org.lenswalk.transport.internal.PilotChains;
import org.lenswalk.transport.internal.TransportMap;

/**
 * A wide Student t that is a floor under the cheap posterior, much as in a defensive mixture (Hesterberg 1995). Where the
 * cheap posterior is too small or zero, the floor is not, so p over it is bounded and no place is out of reach. Unlike a
 * sum, a floor leaves the bulk as it is, so chains linger no longer in a hole than there.
 *
 * @param share     the t's mass over the cheap posterior's
 * @param logFactor multiplies the t's density to give it that mass
 */
public record HeavyTails(MappedStudent student, double share, double logFactor) {
    private static final double DEGREES = 6;
    private static final double WIDENING = 1.2;
    private static final int DRAWS = 256;

    /** The share that fills a known hole, and that which guards against an unknown one. */
    private static final double FILLING = 1;

    private static final double USUAL = 0.1;

    /** In many dimensions a t seldom meets the posterior, so nearly all of it is wasted. */
    private static final double LEAST = 0.015;

    /** Weighs the t against the cheap posterior by importance sampling, which errs towards too little of it. */
    static HeavyTails of(
            Model cheap, MappedMoves learned, boolean hasHole, UniformRandomProvider random, Workers workers) {
        double[] centre = learned.map().centre();
        double share = hasHole ? FILLING : centre.length > PilotChains.MANY_DIMENSIONS ? LEAST : USUAL;
        MappedStudent student = new MappedStudent(
                TransportMap.gaussian(
                        centre, learned.proposal(), WIDENING, learned.map().periods()),
                DEGREES);
        List<MappedStudent.Trial> draws = Stream.generate(() -> student.draw(centre, random))
                .limit(DRAWS)
                .filter(draw -> Double.isFinite(draw.logHastings()))
                .toList();
        double logSum = workers
                .map(draws, draw -> cheap.evaluate(draw.point()).logPosterior() - student.logDensity(draw.point()))
                .stream()
                .reduce(Double.NEGATIVE_INFINITY, LogSum::of);
        return new HeavyTails(student, share, logSum + StrictMath.log(share / DRAWS));
    }

    /** Returns ln of the higher of the two at a point of the cheap model. It is zero only outside the parameters' own priors. */
    double logDensity(Model cheap, Evaluation point) {
        double[] x = point.point();
        for (int i = 0; point.rejection().isPresent() && i < x.length; i++) {
            if (!Double.isFinite(
                    ((Sampled) cheap.sampled().get(i).role()).prior().logDensity(x[i]))) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        return Math.max(point.logPosterior(), logFactor + student.logDensity(x));
    }
}
