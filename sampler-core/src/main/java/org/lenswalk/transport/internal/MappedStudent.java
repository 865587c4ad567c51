package org.lenswalk.transport.internal;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.lenswalk.transport.internal.TransportMap.Image;

/** The density q that is a Student t in a map's normals z, with proposals that are reversible under it. */
public record MappedStudent(TransportMap map, double degrees) {
    /**
     * A proposed point y, from x.
     *
     * @param logHastings what the Metropolis test adds to ln p(y) - ln p(x); negative infinity to refuse the move
     */
    public record Trial(double[] point, double logHastings) {}

    /** A point, with ln of the normalised density that it was drawn from. */
    record Drawn(double[] point, double logDensity) {}

    /** Returns ln q up to a constant. */
    public double logDensity(double[] x) {
        return logDensity(map.toNormal(x));
    }

    /** Returns ln q, where q integrates to 1. */
    double logNormalised(double[] x) {
        double log = logPeak(x.length) + logDensity(x);
        for (double width : map.widths()) {
            log -= StrictMath.log(width);
        }
        return log;
    }

    /** Draws from a Student t in all normals but the first, which is zero. The map must be a Gaussian's. */
    Drawn drawAcross(UniformRandomProvider random) {
        int others = map.centre().length - 1;
        double[] z = noise(others + 1, degrees / chiSquared(degrees, random), random);
        z[0] = 0;
        Image image = map.fromNormal(z);
        double logVolume =
                image.logVolume() - StrictMath.log(map.conditionals().get(0).slope(0));
        return new Drawn(
                image.x(),
                logPeak(others) - (degrees + others) / 2 * StrictMath.log1p(squaredNorm(z) / degrees) - logVolume);
    }

    private double logPeak(int dimension) {
        double half = dimension / 2.0;
        return Gamma.logGamma(degrees / 2 + half)
                - Gamma.logGamma(degrees / 2)
                - half * StrictMath.log(degrees * Math.PI);
    }

    /** Proposes an independent draw. */
    public Trial draw(double[] from, UniformRandomProvider random) {
        return trial(map.toNormal(from), noise(from.length, degrees / chiSquared(degrees, random), random));
    }

    /**
     * Proposes z' = sqrt(1 - step^2) z + step noise, the Crank-Nicolson move (Cotter et al. 2013, arXiv:1202.0709).
     * A Student t is a Gaussian with a random variance, which is first drawn given z.
     *
     * @param held how many of the map's first parameters keep their exact bits
     */
    Trial crankNicolson(double[] from, int held, double step, UniformRandomProvider random) {
        if (step >= 1 && held == 0) {
            return draw(from, random);
        }
        Image start = map.toNormal(from);
        double variance = (degrees + squaredNorm(start.z())) / chiSquared(degrees + from.length, random);
        double[] z = noise(from.length, variance, random);
        double kept = Math.sqrt(1 - step * step);
        for (int p = 0; p < z.length; p++) {
            z[p] = p < held ? start.z()[p] : kept * start.z()[p] + step * z[p];
        }
        Trial trial = trial(start, z);
        for (int p = 0; p < held; p++) {
            int coordinate = map.conditionals().get(p).coordinate();
            trial.point()[coordinate] = from[coordinate];
        }
        return trial;
    }

    /** Proposes z' = -z. */
    Trial mirror(double[] from) {
        Image start = map.toNormal(from);
        double[] z = new double[from.length];
        for (int p = 0; p < z.length; p++) {
            z[p] = -start.z()[p];
        }
        return trial(start, z);
    }

    private Trial trial(Image start, double[] z) {
        Image end = map.fromNormal(z);
        return new Trial(
                end.x(),
                Double.isFinite(end.logVolume()) ? logDensity(start) - logDensity(end) : Double.NEGATIVE_INFINITY);
    }

    private double logDensity(Image image) {
        double[] z = image.z();
        return -(degrees + z.length) / 2 * StrictMath.log1p(squaredNorm(z) / degrees) - image.logVolume();
    }

    static double[] noise(int size, double variance, UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] z = new double[size];
        for (int p = 0; p < size; p++) {
            z[p] = Math.sqrt(variance) * normal.sample();
        }
        return z;
    }

    private static double chiSquared(double degrees, UniformRandomProvider random) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, degrees / 2, 2).sample();
    }

    private static double squaredNorm(double[] z) {
        double sum = 0;
        for (double value : z) {
            sum += value * value;
        }
        return sum;
    }
}
