package org.lenswalk.surrogate.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a cheap posterior p* compares with the true one, p, at points that took no part in its fit. With the ratio
 * w = p / p* scaled to a mean of 1 over p*, the true mean of any f is off by cov(w, f), which is at most sd(w) sd(f).
 *
 * @param logMeanRatio      ln of the mean of p / p*
 * @param logMeanRatioError its standard error
 * @param ratioScatter      sd(w)
 * @param derivedError      the largest rms error of a derived value, in its standard deviations
 * @param acceptance        the fraction of surrogate transitions that would be accepted
 * @param worstLogRatio     the largest ln w, tails included, at a point where p matters
 * @param worstMisfit       the largest size of ln w, of either sign, at a point where p or p* matters and p is not zero
 * @param leastLogPosterior the ln p below which a point does not matter
 */
public record StandInCheck(
        double logMeanRatio,
        double logMeanRatioError,
        double ratioScatter,
        double derivedError,
        double acceptance,
        double worstLogRatio,
        double worstMisfit,
        double leastLogPosterior) {
    /** A tail that holds e times its cheap mass is worth another fit; at e^3 it would hold a chain for 20 steps. */
    private static final double POOR_TAIL = 1;

    private static final double HOLE = 3;

    /** A fit that is this far off in ln p at one probe, either way, is too low at others nearby, where chains linger. */
    private static final double MISFIT = 0.5;

    /** About the mass that one probe of a tail stands for. */
    private static final double TAIL_MASS = 0.003;

    /** The check of a cheap posterior that has nothing in common with the true one. */
    private static final StandInCheck FAILED = new StandInCheck(0, 0, Double.MAX_VALUE, 0, 0, 0, 0, 0);

    /** ln p and ln p* at one point. Either may be negative infinity. */
    record Heights(double truth, double cheap) {
        double logRatio() {
            return truth == Double.NEGATIVE_INFINITY ? truth : truth - cheap;
        }
    }

    /**
     * Summarises the ratios.
     *
     * @param points     draws from p*, then probes of its tails
     * @param weights    the draws' importance weights
     * @param leastCheap the ln p* below which a point does not matter
     */
    static StandInCheck of(List<Heights> points, double[] weights, double leastCheap, double derivedError) {
        double[] logRatios = points.stream()
                .limit(weights.length)
                .mapToDouble(Heights::logRatio)
                .toArray();
        double largest = Arrays.stream(logRatios).max().orElseThrow();
        if (!Double.isFinite(largest)) {
            return FAILED;
        }
        double total = Arrays.stream(weights).sum();
        double[] shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
        double mean = IntStream.range(0, shares.length)
                .mapToDouble(i -> shares[i] * StrictMath.exp(logRatios[i] - largest))
                .sum();
        double logMean = largest + StrictMath.log(mean);
        double[] w = Arrays.stream(logRatios)
                .map(log -> StrictMath.exp(log - logMean))
                .toArray();
        double variance = 0;
        double errorSquared = 0;
        double smaller = 0;
        double pairs = 0;
        for (int i = 0; i < w.length; i++) {
            variance += shares[i] * (w[i] - 1) * (w[i] - 1);
            errorSquared += Math.pow(shares[i] * (w[i] - 1), 2);
            // The mean of min(1, w' / w) over x from p and x' from p* is the mean of min(w, w') over two draws from p*.
            for (int j = 0; j < i; j++) {
                smaller += shares[i] * shares[j] * Math.min(w[i], w[j]);
                pairs += shares[i] * shares[j];
            }
        }
        double worst = Math.max(0, worst(points, leastCheap + logMean) - logMean);
        double misfit = points.stream()
                .filter(point -> Double.isFinite(point.truth()) && point.cheap() > leastCheap)
                .mapToDouble(point -> Math.abs(point.logRatio() - logMean))
                .reduce(worst, Math::max);
        return new StandInCheck(
                logMean,
                Math.sqrt(errorSquared),
                Math.sqrt(variance / (2 * pairs)),
                derivedError,
                smaller / pairs,
                worst,
                misfit,
                leastCheap + logMean);
    }

    /** Returns this check with the tails that some other points show. Even those that a fit took in may lie in a hole. */
    StandInCheck seeing(List<Heights> others) {
        double worst = equals(FAILED) ? 0 : Math.max(worstLogRatio, worst(others, leastLogPosterior) - logMeanRatio);
        return new StandInCheck(
                logMeanRatio,
                logMeanRatioError,
                ratioScatter,
                derivedError,
                acceptance,
                worst,
                Math.max(worst, worstMisfit),
                leastLogPosterior);
    }

    private static double worst(List<Heights> points, double leastLogPosterior) {
        return points.stream()
                .filter(point -> point.truth() > leastLogPosterior)
                .mapToDouble(Heights::logRatio)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    /** Returns the bound on the error of any mean, in standard deviations. A poor tail adds to it. */
    public double maxShiftSigma() {
        double tail = hasPoorTail() ? Math.sqrt(TAIL_MASS) * Math.expm1(Math.min(10, worstLogRatio)) : 0;
        return Math.max(ratioScatter, tail) + derivedError;
    }

    /** Tells whether the cheap posterior is too small in some tail. */
    public boolean hasPoorTail() {
        return worstLogRatio > POOR_TAIL;
    }

    /** Tells whether it all but misses some place where p matters. */
    public boolean hasHole() {
        return worstLogRatio > HOLE;
    }

    /** Tells whether a point with this ln p and ln p* lies in a hole that the check did not see. */
    public boolean isSurprisedBy(double truth, double cheap) {
        return !hasHole() && truth > leastLogPosterior && truth - cheap - logMeanRatio > HOLE + 2 * ratioScatter;
    }

    /** Tells whether a point with this ln p and ln p* lies on a peak that only the cheap posterior has. */
    public boolean isFalsePeak(double truth, double cheap) {
        return cheap + logMeanRatio > leastLogPosterior && cheap + logMeanRatio - truth > HOLE;
    }

    /** Returns a measure by which fits are ranked: about the fraction of slow calls that would be wasted. */
    double loss() {
        double tail = hasPoorTail() ? 0.05 * Math.min(8, worstLogRatio) : 0;
        tail = Math.max(tail, worstMisfit > MISFIT ? 0.04 + 0.02 * Math.min(3, worstMisfit) : 0);
        return 1 - acceptance + Math.min(1, derivedError) / 2 + tail;
    }
}
