package org.lenswalk.surrogate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.lenswalk.mcmc.internal.BlockSchedule;
import org.lenswalk.mcmc.internal.Chain;
import org.lenswalk.mcmc.internal.EvaluationCounts;
import org.lenswalk.mcmc.internal.StartingPoints;
import org.lenswalk.model.Evaluation;
import org.lenswalk.model.Model;
import org.lenswalk.model.ParameterSpec.Sampled;
import org.lenswalk.parallel.entry.Workers;
import org.lenswalk.spi.Prior;
import org.lenswalk.surrogate.internal.CheapModels.Sample;

/** Evaluates the true model outside the chains, and books every call. One thread uses it; the workers may help. */
public final class TrueModelCalls {
    private static final int STENCIL_TRIES = 8;

    private final Model model;
    private final CheapModels surrogates;
    private final BlockSchedule schedule;
    private final Workers workers;
    private EvaluationCounts ledger = EvaluationCounts.EMPTY;

    private record Batch(List<Sample> samples, EvaluationCounts ledger) {}

    public TrueModelCalls(Model model, CheapModels surrogates, BlockSchedule schedule, Workers workers) {
        this.model = model;
        this.surrogates = surrogates;
        this.schedule = schedule;
        this.workers = workers;
    }

    /** Returns a copy with no calls booked, for another thread to use. */
    private TrueModelCalls fork() {
        return new TrueModelCalls(model, surrogates, schedule, workers);
    }

    /** Books the calls that were made elsewhere. */
    public void book(EvaluationCounts counts) {
        ledger = ledger.plus(counts);
    }

    /**
     * Does a job for each item at once, each with its own fork, and books their calls in the items' order. The jobs'
     * threads only wait, so a job must hand all of its work to the {@link #workers}, as this class does.
     */
    public <A, B> List<B> sideBySide(List<A> items, BiFunction<TrueModelCalls, A, B> job) {
        List<TrueModelCalls> forks = items.stream().map(item -> fork()).toList();
        List<B> results = Workers.mapOnce(
                Math.max(1, items.size()),
                IntStream.range(0, items.size()).boxed().toList(),
                i -> job.apply(forks.get(i), items.get(i)));
        forks.forEach(fork -> book(fork.ledger));
        return results;
    }

    /** Does one job on a worker, so that no more threads compute than the run allows. */
    public <T> T onWorker(Supplier<T> job) {
        return workers.map(List.of(job), Supplier::get).get(0);
    }

    public Workers workers() {
        return workers;
    }

    public BlockSchedule schedule() {
        return schedule;
    }

    public Model model() {
        return model;
    }

    public CheapModels surrogates() {
        return surrogates;
    }

    public EvaluationCounts ledger() {
        return ledger;
    }

    public Prior prior(int coordinate) {
        return ((Sampled) model.sampled().get(coordinate).role()).prior();
    }

    /** Evaluates the centre of {@code ref}. */
    public Evaluation reference() {
        return booked(onWorker(() -> model.evaluate(model.referencePoint())));
    }

    /** Draws a point from each parameter's {@code ref}, or else its prior. */
    public Evaluation start(String stream) {
        Chain drawn = onWorker(() -> StartingPoints.draw(model, schedule, stream));
        ledger = ledger.plus(drawn.state().summary().ledger());
        return drawn.current();
    }

    public Evaluation at(Evaluation from, double[] point) {
        return booked(onWorker(() -> from.moveTo(point)));
    }

    private Evaluation booked(Evaluation evaluation) {
        ledger = ledger.plus(EvaluationCounts.of(evaluation, schedule));
        return evaluation;
    }

    /**
     * Returns each group's samples. Its later points should differ from its first in fast parameters only. A rejected
     * point gives no sample, and a group whose first point is rejected gives none at all.
     */
    List<List<Sample>> sample(Evaluation from, List<List<double[]>> groups) {
        return batches(from, groups, group -> group).stream()
                .map(Batch::samples)
                .toList();
    }

    /**
     * Returns the lowest-order fit about a point, from one step in each coordinate and, where ln L is fitted, in each
     * pair. A step that is rejected is tried the other way, then shorter.
     *
     * @param central whether to step both ways, which frees the slopes of the curvature's bias
     */
    public List<Polynomial> expand(Evaluation centre, double[] sizes, boolean central) {
        double[] origin = centre.point();
        double[] steps = new double[origin.length];
        for (int i = 0; i < steps.length; i++) {
            double above = prior(i).max() - origin[i];
            double below = origin[i] - prior(i).min();
            steps[i] = Math.copySign(Math.min(sizes[i], Math.max(above, below) / 3), above - below >= 0 ? 1 : -1);
        }
        TrainingSet samples = new TrainingSet(surrogates, schedule.periods());
        samples.add(List.of(surrogates.sample(centre)), 1);
        List<Integer> pending = IntStream.range(0, steps.length)
                .filter(direction -> surrogates.varies(schedule.order()[direction]))
                .boxed()
                .toList();
        for (int tries = 0; tries < STENCIL_TRIES && !pending.isEmpty(); tries++) {
            List<Batch> arms = batches(centre, pending, direction -> arm(origin, steps, direction, central));
            List<Integer> failed = new ArrayList<>();
            for (int a = 0; a < arms.size(); a++) {
                samples.add(arms.get(a).samples(), 1);
                if (arms.get(a).samples().isEmpty()) {
                    failed.add(pending.get(a));
                    steps[schedule.order()[pending.get(a)]] *= tries % 2 == 0 ? -1 : 0.1;
                }
            }
            pending = failed;
        }
        double[] variances = Arrays.stream(steps).map(step -> step * step).toArray();
        double[][] covariance = MatrixUtils.createRealDiagonalMatrix(variances).getData();
        return onWorker(() -> samples.polynomials(covariance, 1));
    }

    /** The first point moves one coordinate. The pairs add a faster one to it, so they reuse its slow products. */
    private List<double[]> arm(double[] origin, double[] steps, int direction, boolean central) {
        int i = schedule.order()[direction];
        double[] first = moved(origin, i, steps[i]);
        List<double[]> points = new ArrayList<>(List.of(first));
        boolean roomBehind = Double.isFinite(prior(i).logDensity(origin[i] - steps[i]));
        if (surrogates.couples(i, i) || (central && roomBehind)) {
            points.add(moved(origin, i, roomBehind ? -steps[i] : 2 * steps[i]));
        }
        for (int later = direction + 1; later < origin.length; later++) {
            int j = schedule.order()[later];
            if (surrogates.couples(i, j)) {
                points.add(moved(first, j, steps[j]));
            }
        }
        return points;
    }

    private <T> List<Batch> batches(Evaluation from, List<T> items, Function<T, List<double[]>> points) {
        List<Batch> batches = workers.map(items, item -> batch(from, points.apply(item)));
        batches.forEach(batch -> ledger = ledger.plus(batch.ledger()));
        return batches;
    }

    /** Reaches each later point from the first, and gives up if that one is rejected. */
    private Batch batch(Evaluation from, List<double[]> points) {
        Evaluation first = from.moveTo(points.get(0));
        EvaluationCounts spent = EvaluationCounts.EMPTY;
        List<Sample> samples = new ArrayList<>();
        for (int p = 0; p < (first.rejection().isEmpty() ? points.size() : 1); p++) {
            Evaluation reached = p == 0 ? first : first.moveTo(points.get(p));
            spent = spent.plus(EvaluationCounts.of(reached, schedule));
            if (reached.rejection().isEmpty()) {
                samples.add(surrogates.sample(reached));
            }
        }
        return new Batch(samples, spent);
    }

    public static double[] moved(double[] point, int coordinate, double step) {
        double[] moved = point.clone();
        moved[coordinate] += step;
        return moved;
    }
}
