package org.lenswalk.surrogate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.lenswalk.mcmc.internal.Periods;
import org.lenswalk.spi.Prior;
import org.lenswalk.transport.internal.Patches;
import org.lenswalk.transport.internal.PilotChains.Learned;
import org.lenswalk.transport.internal.TransportMap;

/** Chooses where a cheap posterior is tested: wider than it reaches itself, since a fit is weakest in the tails. */
final class CheckPoints {
    /** Each fitted parameter is probed at least this many standard deviations out, on both sides. */
    private static final double PROBE_SIGMAS = 2.8;

    /** Where the pilot chains came that far themselves, the probe lies this much beyond their farthest point. */
    private static final double FURTHER = 1.15;

    /** A map widens its tails from here on, so this is about 3.8 standard deviations out. */
    private static final double MAX_NORMAL = 3.2;

    /** The other probes are draws that are moved this many times as far from the mean. They find tails along no axis. */
    private static final double STRETCH = 1.6;

    private static final int STRETCHED = 20;
    private static final int MAX_PATCH_PROBES = 16;

    private final TrueModelCalls probe;
    private final List<double[]> pool;
    private final UniformRandomProvider random;
    private final TransportMap map;
    private final Patches patches;
    private final List<double[]> beyond;
    private final double[] mean;
    private final double[][] covariance;
    private final Periods periods;

    /** Only the fitted coordinates can make a stand-in wrong. The slow ones come first. */
    private final Polynomial.Frame fitted;

    private final int slowCount;

    /** Points of the cheap posterior with its outskirts over-represented, and the weights that undo that. */
    record Draws(List<double[]> points, double[] weights) {}

    CheckPoints(TrueModelCalls probe, Learned learned, UniformRandomProvider random) {
        this.probe = probe;
        this.random = random;
        pool = learned.points();
        map = learned.moves().map();
        patches = learned.moves().patches();
        beyond = learned.beyond();
        mean = map.centre();
        covariance = learned.moves().proposal().covarianceByCoordinate();
        periods = probe.schedule().periods();
        int[] slow = probe.surrogates().fitted(false);
        slowCount = slow.length;
        int[] all = IntStream.concat(
                        Arrays.stream(slow), Arrays.stream(probe.surrogates().fitted(true)))
                .toArray();
        fitted = Polynomial.Frame.of(all, mean, covariance, periods);
    }

    /** Spreads the draws evenly along the pilot chains (systematic sampling), so that they are nearly independent. */
    Draws draws(int count) {
        double[] favour = pool.stream().mapToDouble(this::favour).toArray();
        double stride = Arrays.stream(favour).sum() / count;
        List<double[]> points = new ArrayList<>();
        double[] weights = new double[count];
        double due = stride * random.nextDouble();
        for (int p = 0; points.size() < count; p = Math.min(p + 1, pool.size() - 1)) {
            for (due -= favour[p]; due < 0 && points.size() < count; due += stride) {
                weights[points.size()] = 1 / favour[p];
                points.add(periods.wrapped(pool.get(p)));
            }
        }
        return new Draws(List.copyOf(points), weights);
    }

    /** Returns points in the tails, beyond those of the pilot chains. */
    List<double[]> probes() {
        List<double[]> probes = new ArrayList<>();
        for (int coordinate : fitted.coordinates()) {
            probes.add(tail(coordinate, -1));
            probes.add(tail(coordinate, 1));
        }
        for (int s = 0; s < STRETCHED; s++) {
            probes.add(stretched(anyPoint()));
        }
        probes.addAll(patches.draws(MAX_PATCH_PROBES, random));
        return probes;
    }

    /**
     * Returns points just past the end of each tail. A flexible fit falls off a cliff where its data end, and no chain
     * on it can tell that from the end of the true tail.
     */
    List<double[]> pastTails() {
        return beyond.stream()
                .map(point -> within(mean, MathArrays.ebeSubtract(point, mean)))
                .toList();
    }

    /** Returns a point, and then copies of it with other values of the fast parameters. */
    List<double[]> withVariations(double[] point) {
        List<double[]> group = new ArrayList<>(List.of(point));
        int[] coordinates = fitted.coordinates();
        for (int copy = 0; copy < probe.surrogates().variations(); copy++) {
            double[] move = new double[point.length];
            for (int column = slowCount; column < coordinates.length; column++) {
                double normal = ZigguratSampler.NormalizedGaussian.of(random).sample();
                for (int v = column; v < coordinates.length; v++) {
                    move[coordinates[v]] += normal * fitted.lower()[v][column];
                }
            }
            group.add(within(point, move));
        }
        return group;
    }

    private double[] anyPoint() {
        return periods.near(pool.get(random.nextInt(pool.size())), mean);
    }

    /** Rises with the distance from the mean, by a factor of about 10 from the centre to the outermost 1%. */
    private double favour(double[] point) {
        double meanSquare = Arrays.stream(fitted.units(fitted.select(point)))
                .map(u -> u * u)
                .average()
                .orElse(0);
        return 0.5 + Math.min(5, meanSquare * meanSquare);
    }

    /**
     * A tail that the pilot chains entered is followed along the map, which bends with it. Where they stopped short,
     * the cheap posterior may have a hole, and the map its false edge. There the covariance places the probe.
     */
    private double[] tail(int coordinate, int side) {
        double[] farthest = pool.stream()
                .map(point -> periods.near(point, mean))
                .max(Comparator.comparingDouble(point -> side * point[coordinate]))
                .orElseThrow();
        double sigmas =
                side * (farthest[coordinate] - mean[coordinate]) / Math.sqrt(covariance[coordinate][coordinate]);
        if (sigmas < PROBE_SIGMAS) {
            return pushed(farthest, coordinate, side * PROBE_SIGMAS);
        }
        double[] z = map.normals(farthest);
        int leading = IntStream.range(0, z.length)
                .boxed()
                .max(Comparator.comparingDouble(p -> Math.abs(z[p])))
                .orElseThrow();
        z[leading] = Math.copySign(Math.min(MAX_NORMAL, FURTHER * Math.abs(z[leading])), z[leading]);
        return within(farthest, MathArrays.ebeSubtract(periods.near(map.point(z), farthest), farthest));
    }

    /** The other parameters follow along their correlation with the one that is pushed. */
    private double[] pushed(double[] from, int coordinate, double sigmas) {
        double variance = covariance[coordinate][coordinate];
        double shift = mean[coordinate] + sigmas * Math.sqrt(variance) - from[coordinate];
        return within(from, MathArrays.scale(shift / variance, covariance[coordinate]));
    }

    /** Stretches the part of the offset from the mean that the fitted coordinates f explain: C_if C_ff^-1 offset_f. */
    private double[] stretched(double[] from) {
        double[] units = fitted.units(fitted.select(from));
        double[] move = new double[from.length];
        for (int i = 0; i < move.length; i++) {
            double[] loadings = fitted.whitened(fitted.select(covariance[i]));
            for (int v = 0; v < units.length; v++) {
                move[i] += (STRETCH - 1) * loadings[v] * units[v];
            }
        }
        return within(from, move);
    }

    /** A coordinate that would leave its prior stops just short of the edge. */
    private double[] within(double[] from, double[] move) {
        double[] point = periods.wrapped(MathArrays.ebeAdd(from, move));
        for (int i = 0; i < point.length; i++) {
            Prior prior = probe.prior(i);
            double edge = Math.max(prior.min(), Math.min(prior.max(), point[i]));
            point[i] = edge == point[i] ? edge : edge + 0.02 * (from[i] - edge);
        }
        return point;
    }
}
