package org.lenswalk.transport.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lenswalk.samples.entry.SampleTable;

/** Fits a map again to a run's own rows, which reach thin tails that the short pilot chains never saw. */
public final class MapRefit {
    private static final int POINTS = 5000;

    /** A row counts at most this many times for lying where the old map is too thin. */
    private static final double MAX_EMPHASIS = 20;

    /** The ESS is that of the slow tail. The rest of the posterior is known far better, and so earns its terms in the map. */
    private static final double LEAST_SAMPLES = 1000;

    /** A posterior that has defeated one map needs short moves too. */
    private static final double LEAST_LOCAL_SHARE = 0.3;

    private MapRefit() {}

    /**
     * Returns the moves with a new map. Chains linger where the posterior p is far above the map's density q, so each row
     * is weighted by p / q, as in the gradient of the chi2 divergence between the two.
     *
     * @param rows    whose first columns are the sampled parameters
     * @param samples how many independent samples they are worth
     */
    public static MappedMoves of(MappedMoves moves, SampleTable rows, double samples) {
        TransportMap old = moves.map();
        int dimension = old.centre().length;
        List<double[]> columns =
                IntStream.range(0, dimension).mapToObj(rows::kept).toList();
        double[] minusLogPosteriors = rows.kept(SampleTable.MINUS_LOG_POSTERIOR);
        int[] drawn = evenlyByWeight(rows.kept(SampleTable.WEIGHT));
        List<double[]> points = Arrays.stream(drawn)
                .mapToObj(row ->
                        columns.stream().mapToDouble(column -> column[row]).toArray())
                .toList();
        MappedStudent density = moves.student();
        double[] logRatios = new double[drawn.length];
        Arrays.setAll(
                logRatios, i -> -minusLogPosteriors[drawn[i]] - moves.patches().logDensity(density, points.get(i)));
        double median = Arrays.stream(logRatios)
                .sorted()
                .skip(drawn.length / 2)
                .findFirst()
                .orElseThrow();
        double[] emphasis = Arrays.stream(logRatios)
                .map(ratio -> Math.max(1, Math.min(MAX_EMPHASIS, StrictMath.exp(ratio - median))))
                .toArray();
        List<double[]> fitted =
                Arrays.stream(evenlyByWeight(emphasis)).mapToObj(points::get).toList();
        return MapFit.of(old.periods().gathered(fitted), Math.max(samples, LEAST_SAMPLES), old.periods(), any -> false)
                .map(map -> new MappedMoves(
                        map,
                        moves.proposal(),
                        moves.step(),
                        Math.max(moves.localShare(), LEAST_LOCAL_SHARE),
                        moves.patches()))
                .orElse(moves);
    }

    /** Systematic resampling: returns {@link #POINTS} indices, each as often as its weight asks. */
    private static int[] evenlyByWeight(double[] weights) {
        double spacing = Arrays.stream(weights).sum() / POINTS;
        int[] indices = new int[POINTS];
        int index = 0;
        double reached = weights[0];
        for (int i = 0; i < POINTS; i++) {
            while (reached < (i + 0.5) * spacing) {
                reached += weights[++index];
            }
            indices[i] = index;
        }
        return indices;
    }
}
