package org.lenswalk.transport.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lenswalk.transport.internal.MappedStudent.Trial;

/** Small Student t's that are added to a map's density where it is too thin, as along a ridge. It is plain data. */
public record Patches(List<Patch> all) {
    static final Patches NONE = new Patches(List.of());

    /** {@code mass} is relative to that of the map's density. */
    record Patch(MappedStudent student, double mass) {
        double logDensity(double[] x) {
            return StrictMath.log(mass) + student.logNormalised(x);
        }
    }

    Patches with(Patch patch) {
        return new Patches(Stream.concat(all.stream(), Stream.of(patch)).toList());
    }

    /** Returns a draw from each patch, or from so many that are spread evenly among them. */
    public List<double[]> draws(int most, UniformRandomProvider random) {
        int count = Math.min(most, all.size());
        return IntStream.range(0, count)
                .mapToObj(
                        k -> all.get((k + 1) * all.size() / count - 1).student().map())
                .map(map -> map.point(MappedStudent.noise(map.centre().length, 1, random)))
                .toList();
    }

    private double mass() {
        return all.stream().mapToDouble(Patch::mass).sum();
    }

    /** Proposes an independent draw from the sum of a map's density and the patches. */
    Trial draw(MappedStudent main, double[] from, UniformRandomProvider random) {
        double left = random.nextDouble() * (1 + mass()) - 1;
        MappedStudent chosen = main;
        for (int k = 0; k < all.size() && left >= 0; k++) {
            chosen = all.get(k).student();
            left -= all.get(k).mass();
        }
        Trial trial = chosen.draw(from, random);
        return Double.isFinite(trial.logHastings())
                ? new Trial(trial.point(), logDensity(main, from) - logDensity(main, trial.point()))
                : trial;
    }

    double logDensity(MappedStudent main, double[] x) {
        double log = main.logNormalised(x);
        for (Patch patch : all) {
            log = LogSum.of(log, patch.logDensity(x));
        }
        return log;
    }
}
