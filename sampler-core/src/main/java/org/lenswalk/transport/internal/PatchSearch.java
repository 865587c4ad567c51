package org.lenswalk.transport.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lenswalk.mcmc.internal.BlockSchedule;
import org.lenswalk.mcmc.internal.EvaluationCounts;
import org.lenswalk.model.Evaluation;
import org.lenswalk.model.Model;
import org.lenswalk.model.ParameterSpec.Sampled;
import org.lenswalk.parallel.entry.Workers;
import org.lenswalk.spi.Prior;
import org.lenswalk.transport.internal.Patches.Patch;
import org.lenswalk.transport.internal.PilotChains.Learned;

/**
 * Follows the thin ridges that pilot chains are too short to enter. It walks out along each tail of each parameter,
 * slice by slice, until the marginal density there is negligible. Importance sampling gives each slice's mass and shape,
 * which foretell the next. A slice where the posterior p far exceeds the proposal q gets a patch.
 */
public final class PatchSearch {
    private static final double DEGREES = 6;

    /** A walk starts from the outermost of many draws from the map. */
    private static final int MAP_DRAWS = 4000;

    private static final int OUTERMOST = 120;

    /** Per standard deviation. A Gaussian has this density 3.7 of them out. */
    private static final double LEAST_DENSITY = 4e-4;

    private static final int MAX_SLICES = 30;

    /** A slice is sampled again, with the shape that it showed, while under this share of its draws count. */
    private static final double POOR_SHARE = 0.15;

    private static final int MAX_TRIES = 4;

    /** The stride adapts so that a slice lies about this many of its own widths from where it was foretold. */
    private static final double IDEAL_MISS = 1;

    /** A slice needs a patch if its mean p / q is this many times the posterior's median. */
    private static final double MAX_RATIO = 2.5;

    /** Even a patch with little mass is drawn from often enough for a chain to visit it many times. */
    private static final double LEAST_MASS = 0.005;

    private static final double MAX_MASS = 0.08;

    /** The last slice lies this many standard deviations inside the edge of a prior. */
    private static final double EDGE_MARGIN = 1e-3;

    private final Model model;
    private final BlockSchedule schedule;
    private final Workers workers;
    private final UniformRandomProvider random;
    private final MappedMoves moves;

    /** The median of ln(p / q), which is about ln of the integral of p. */
    private final double logNorm;

    private final List<double[]> beyond = new ArrayList<>();
    private Patches patches = Patches.NONE;
    private EvaluationCounts counts = EvaluationCounts.EMPTY;

    /** What was learned, now with patches, and the evaluations that it took to find them. */
    public record Found(Learned learned, EvaluationCounts counts) {}

    /**
     * What the draws from a slice showed.
     *
     * @param density the marginal one, at the slice's value
     * @param share   the effective fraction of the draws
     * @param ratio   the mean of p / q, over its median in the whole posterior
     */
    private record Measured(Slice slice, double density, double share, double ratio) {}

    private PatchSearch(
            Model model, Learned learned, BlockSchedule schedule, Workers workers, UniformRandomProvider random) {
        this.model = model;
        this.schedule = schedule;
        this.workers = workers;
        this.random = random;
        moves = learned.moves();
        double[] logRatios = new double[learned.points().size()];
        Arrays.setAll(
                logRatios,
                p -> learned.logPosteriors()[p]
                        - learned.moves()
                                .student()
                                .logNormalised(learned.points().get(p)));
        logNorm = StatUtils.percentile(logRatios, 50);
    }

    /** Patches the moves that pilot chains have learned. In many dimensions a slice would take too many draws, so there are none. */
    public static Found of(
            Model model, Learned learned, BlockSchedule schedule, Workers workers, UniformRandomProvider random) {
        PatchSearch search = new PatchSearch(model, learned, schedule, workers, random);
        if (schedule.dimension() <= PilotChains.MANY_DIMENSIONS) {
            search.walkAll();
        }
        return new Found(learned.with(search.patches, search.beyond), search.counts);
    }

    private void walkAll() {
        TransportMap map = moves.map();
        List<double[]> draws = Stream.generate(() -> MappedStudent.noise(schedule.dimension(), 1, random))
                .limit(MAP_DRAWS)
                .map(z -> schedule.periods().near(map.point(z), map.centre()))
                .toList();
        for (int i = 0; i < schedule.dimension(); i++) {
            int coordinate = i;
            List<double[]> rising = draws.stream()
                    .sorted(Comparator.comparingDouble(x -> x[coordinate]))
                    .toList();
            double sd = Math.sqrt(moves.proposal().covarianceByCoordinate()[i][i]);
            if (schedule.periods().lengths()[i] == 0) {
                walk(Slice.through(rising.subList(0, OUTERMOST), i), -sd);
                walk(Slice.through(rising.subList(MAP_DRAWS - OUTERMOST, MAP_DRAWS), i), sd);
            }
        }
    }

    /** {@code sd} is the parameter's, with the sign of the way out. */
    private void walk(Slice start, double sd) {
        Prior prior = ((Sampled) model.sampled().get(start.coordinate()).role()).prior();
        double edge = (sd < 0 ? prior.min() : prior.max()) - EDGE_MARGIN * sd;
        double stride = 0.5 * sd;
        Slice last = start;
        boolean isPatched = false;
        for (int n = 0; n < MAX_SLICES; n++) {
            boolean atEdge = (last.value() + stride - edge) * sd > 0;
            Slice foretold = last.moved(atEdge ? edge - last.value() : stride);
            Optional<Measured> found = settled(foretold).filter(m -> m.density() * Math.abs(sd) > LEAST_DENSITY);
            if (found.isEmpty()) {
                // A stand-in's ridge may end where the true one goes on. A patch there has the solver look.
                if (isPatched) {
                    patch(foretold, stride, 0);
                }
                beyond.add(foretold.centre());
                beyond.add(foretold.moved(stride).centre());
                return;
            }
            Slice slice = atEdge ? found.get().slice() : found.get().slice().after(last);
            double density = found.get().density();
            isPatched = found.get().ratio() > MAX_RATIO;
            if (isPatched) {
                patch(slice, stride, density);
            }
            if (atEdge) {
                return;
            }
            // The miss grows as the square of the stride.
            double miss = slice.thickened(Math.abs(stride), schedule.periods())
                    .map(shape -> MathArrays.safeNorm(shape.normals(foretold.centre())))
                    .orElse(IDEAL_MISS);
            stride *= Math.max(0.5, Math.min(1.5, Math.sqrt(IDEAL_MISS / miss)));
            stride = Math.copySign(Math.min(Math.abs(stride), Math.abs(sd)), sd);
            last = slice;
        }
    }

    private Optional<Measured> settled(Slice foretold) {
        Optional<Measured> found = measured(foretold);
        for (int tries = 1;
                tries < MAX_TRIES && found.filter(m -> m.share() < POOR_SHARE).isPresent();
                tries++) {
            found = measured(found.get().slice());
        }
        return found;
    }

    /** A patch has twice the mass of what it covers. Where the density is high, as at a prior's edge, it is thinner. */
    private void patch(Slice slice, double stride, double density) {
        double length = Math.min(Math.abs(stride), MAX_MASS / (2 * density));
        double mass = Math.max(LEAST_MASS, 2 * density * length);
        slice.thickened(0.6 * length, schedule.periods())
                .ifPresent(shape -> patches = patches.with(new Patch(new MappedStudent(shape, DEGREES), mass)));
    }

    /** Returns nothing if the posterior is zero at every draw. */
    private Optional<Measured> measured(Slice slice) {
        return slice.thickened(
                        Math.sqrt(moves.proposal().covarianceByCoordinate()[slice.coordinate()][slice.coordinate()]),
                        schedule.periods())
                .flatMap(map -> measured(slice, new MappedStudent(map, DEGREES)));
    }

    private Optional<Measured> measured(Slice slice, MappedStudent student) {
        List<MappedStudent.Drawn> draws = Stream.generate(() -> student.drawAcross(random))
                .filter(draw -> Double.isFinite(draw.logDensity()))
                .limit(30 + 10L * schedule.dimension())
                .toList();
        List<Evaluation> truths = workers.map(draws, draw -> model.evaluate(draw.point()));
        double[] weights = new double[draws.size()];
        double ratios = 0;
        List<double[]> points = new ArrayList<>();
        for (int p = 0; p < weights.length; p++) {
            double[] point = draws.get(p).point();
            counts = counts.plus(EvaluationCounts.of(truths.get(p), schedule));
            points.add(schedule.periods().near(point, slice.centre()));
            double logPosterior = truths.get(p).logPosterior() - logNorm;
            weights[p] = StrictMath.exp(logPosterior - draws.get(p).logDensity());
            ratios += weights[p] * StrictMath.exp(logPosterior - patches.logDensity(moves.student(), point));
        }
        double total = StatUtils.sum(weights);
        if (!(total > 0 && Double.isFinite(total))) {
            return Optional.empty();
        }
        double[] shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
        double effective = 1 / StatUtils.sumSq(shares);
        Slice found = slice.refitted(points, shares, effective / (effective + schedule.dimension()));
        return Optional.of(new Measured(found, total / weights.length, effective / weights.length, ratios / total));
    }
}
