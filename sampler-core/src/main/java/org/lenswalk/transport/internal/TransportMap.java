package org.lenswalk.transport.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.lenswalk.mcmc.internal.Periods;
import org.lenswalk.mcmc.internal.Proposal;

/**
 * A triangular map that takes a posterior's points x to nearly independent unit normals z (Parno and Marzouk 2018,
 * arXiv:1412.5492). With u = (x - centre) / width, the parameters follow one another as
 *
 * <pre>u_p = mean_p(u_0 .. u_p-1) + scale_p(z_0 .. z_p-1) shape_p(z_p)</pre>
 *
 * The means bend with a curved degeneracy, the scales follow a funnel, and the shapes hold skew and edges.
 */
public record TransportMap(double[] centre, double[] widths, Periods periods, List<Conditional> conditionals) {
    /** The values of z at which a shape is tabulated. It is linear between them, and beyond them. */
    static final double[] KNOTS = {-3.5, -3, -2.5, -2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5};

    /** Products and scales stop growing this many standard deviations out, where no sample has fixed them. */
    static final double PRODUCT_REACH = 5;

    static final double SCALE_REACH = 2.5;

    /** About one point of the posterior in 500 lies this much farther out than a typical one. */
    private static final double BEYOND_REACH_SIGMAS = 2;

    /**
     * A factor of a product: u at a place or, if there is a floor, the square root of u's height above it. Foregrounds
     * correlate as the roots of their amplitudes, which no polynomial follows near zero.
     *
     * @param floor negative infinity if there is none
     */
    record Factor(int place, double floor) {
        static Factor plain(int place) {
            return new Factor(place, Double.NEGATIVE_INFINITY);
        }

        double of(double[] u) {
            double value = clamped(u[place], PRODUCT_REACH);
            return floor == Double.NEGATIVE_INFINITY ? value : Math.sqrt(Math.max(0, value - floor));
        }
    }

    /** A coefficient times some factors of earlier places. */
    record Monomial(List<Factor> factors, double coefficient) {}

    /**
     * One parameter, given the earlier ones.
     *
     * @param slopes      of the mean, by earlier place
     * @param scaleSlopes of ln scale in z, by earlier place; it may be shorter than the slopes
     * @param shape       at the {@link #KNOTS}, rising
     */
    record Conditional(
            int coordinate,
            double offset,
            double[] slopes,
            List<Monomial> products,
            double[] scaleSlopes,
            double[] shape) {
        double mean(double[] u) {
            double mean = offset;
            for (int j = 0; j < slopes.length; j++) {
                mean += slopes[j] * u[j];
            }
            for (Monomial term : products) {
                mean += term.coefficient() * product(u, term.factors());
            }
            return mean;
        }

        double scale(double[] z) {
            double log = 0;
            for (int j = 0; j < scaleSlopes.length; j++) {
                if (scaleSlopes[j] != 0) {
                    log += scaleSlopes[j] * clamped(z[j], SCALE_REACH);
                }
            }
            return log == 0 ? 1 : StrictMath.exp(log);
        }

        /** Returns the z at which the shape has this value. */
        double normal(double value) {
            int k = 0;
            while (k < KNOTS.length - 2 && value >= shape[k + 1]) {
                k++;
            }
            return KNOTS[k] + (value - shape[k]) / slope(k);
        }

        double slope(int interval) {
            return (shape[interval + 1] - shape[interval]) / (KNOTS[interval + 1] - KNOTS[interval]);
        }
    }

    /**
     * A point on both sides of the map.
     *
     * @param logVolume ln |dx/dz| up to a constant; positive infinity if x is over half a period from the centre
     */
    record Image(double[] x, double[] z, double logVolume) {}

    /** Returns the map of a Gaussian with this mean and a proposal's covariance, widened by a factor. */
    public static TransportMap gaussian(double[] mean, Proposal proposal, double widening, Periods periods) {
        double[] widths = new double[mean.length];
        double[][] lower = proposal.lower();
        List<Conditional> conditionals = new ArrayList<>();
        for (int p = 0; p < mean.length; p++) {
            widths[proposal.order()[p]] = 1;
            // Solves L^T slopes = row p of L, over the earlier places.
            double[] slopes = Arrays.copyOf(lower[p], p);
            for (int j = p - 1; j >= 0; j--) {
                for (int k = j + 1; k < p; k++) {
                    slopes[j] -= lower[k][j] * slopes[k];
                }
                slopes[j] /= lower[j][j];
            }
            double sd = widening * lower[p][p];
            double[] shape = Arrays.stream(KNOTS).map(z -> sd * z).toArray();
            conditionals.add(new Conditional(proposal.order()[p], 0, slopes, List.of(), new double[0], shape));
        }
        return new TransportMap(mean, widths, periods, List.copyOf(conditionals));
    }

    /** Returns the unit normals of a point. */
    public double[] normals(double[] x) {
        return toNormal(x).z();
    }

    /** Tells whether a point lies so far out that the samples which fixed the map never came there. */
    public boolean isBeyondReach(double[] x) {
        return MathArrays.safeNorm(normals(x)) > Math.sqrt(x.length) + BEYOND_REACH_SIGMAS;
    }

    /** Returns how many of the map's first parameters it takes to include some coordinates. */
    public int placesThrough(IntPredicate coordinates) {
        return IntStream.range(0, conditionals.size())
                .filter(p -> coordinates.test(conditionals.get(p).coordinate()))
                .reduce(0, (before, p) -> p + 1);
    }

    /** Returns the point that has these unit normals. */
    public double[] point(double[] z) {
        return fromNormal(z).x();
    }

    Image toNormal(double[] x) {
        double[] u = new double[x.length];
        double[] z = new double[x.length];
        double logVolume = 0;
        for (int p = 0; p < u.length; p++) {
            Conditional part = conditionals.get(p);
            int i = part.coordinate();
            u[p] = (periods.near(i, x[i], centre[i]) - centre[i]) / widths[i];
            double scale = part.scale(z);
            z[p] = part.normal((u[p] - part.mean(u)) / scale);
            logVolume += StrictMath.log(scale * part.slope(interval(z[p])));
        }
        return new Image(x, z, logVolume);
    }

    Image fromNormal(double[] z) {
        double[] u = new double[z.length];
        double[] x = new double[z.length];
        double logVolume = 0;
        for (int p = 0; p < u.length; p++) {
            Conditional part = conditionals.get(p);
            int i = part.coordinate();
            int k = interval(z[p]);
            double scale = part.scale(z);
            u[p] = part.mean(u) + scale * (part.shape()[k] + part.slope(k) * (z[p] - KNOTS[k]));
            x[i] = centre[i] + widths[i] * u[p];
            boolean inWindow = periods.near(i, x[i], centre[i]) == x[i];
            logVolume += inWindow ? StrictMath.log(scale * part.slope(k)) : Double.POSITIVE_INFINITY;
        }
        return new Image(periods.wrapped(x), z, logVolume);
    }

    static double product(double[] u, List<Factor> factors) {
        double product = 1;
        for (int f = 0; f < factors.size(); f++) {
            product *= factors.get(f).of(u);
        }
        return product;
    }

    static double clamped(double value, double reach) {
        return Math.max(-reach, Math.min(reach, value));
    }

    private static int interval(double z) {
        return (int) Math.max(0, Math.min(KNOTS.length - 2, (z - KNOTS[0]) / (KNOTS[1] - KNOTS[0])));
    }
}
