package org.lenswalk.spi;

import org.apache.commons.math3.special.Erf;

/** A normalised density of one parameter. */
public interface Prior {
    /** Returns the log density; negative infinity outside the support. */
    double logDensity(double x);

    /** Returns the value below which a fraction {@code p} of the mass lies. */
    double quantile(double p);

    /** Returns the lower end of the support, which may be infinite. */
    double min();

    /** Returns the upper end of the support, which may be infinite. */
    double max();

    /** Returns the flat density between two finite limits. */
    static Prior uniform(double min, double max) {
        return new Uniform(min, max);
    }

    /** Returns the normal density. */
    static Prior normal(double mean, double sd) {
        return new Normal(mean, sd, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The flat density between two finite limits. */
    record Uniform(double min, double max) implements Prior {
        public Uniform {
            if (!(min < max && Double.isFinite(max - min))) {
                throw new IllegalArgumentException(
                        "A uniform prior needs finite limits with min < max, got %s and %s".formatted(min, max));
            }
        }

        @Override
        public double logDensity(double x) {
            return x >= min && x <= max ? -Math.log(max - min) : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double quantile(double p) {
            return min + p * (max - min);
        }
    }

    /** The normal density, cut to {@code min..max} and renormalised; either limit may be infinite. */
    record Normal(double mean, double sd, double min, double max) implements Prior {
        public Normal {
            if (!(Double.isFinite(mean) && sd > 0 && Double.isFinite(sd))) {
                throw new IllegalArgumentException(
                        "A normal prior needs a finite mean and a positive width, got %s and %s".formatted(mean, sd));
            }
            if (!(massBelow((max - mean) / sd) - massBelow((min - mean) / sd) > 1e-9)) {
                throw new IllegalArgumentException("The limits %s and %s leave no mass of the normal prior %s +- %s"
                        .formatted(min, max, mean, sd));
            }
        }

        @Override
        public double logDensity(double x) {
            if (!(x >= min && x <= max)) {
                return Double.NEGATIVE_INFINITY;
            }
            double u = (x - mean) / sd;
            return -0.5 * u * u - Math.log(sd * Math.sqrt(2 * Math.PI) * mass());
        }

        @Override
        public double quantile(double p) {
            double below = massBelow((min - mean) / sd) + p * mass();
            return Math.min(max, Math.max(min, mean + sd * Math.sqrt(2) * Erf.erfInv(2 * below - 1)));
        }

        private double mass() {
            return massBelow((max - mean) / sd) - massBelow((min - mean) / sd);
        }

        private static double massBelow(double sigmas) {
            return 0.5 * Erf.erfc(-sigmas / Math.sqrt(2));
        }
    }
}
