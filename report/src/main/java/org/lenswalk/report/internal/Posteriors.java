package org.lenswalk.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lenswalk.diagnostics.internal.Column;
import org.lenswalk.diagnostics.internal.Grid;
import org.lenswalk.diagnostics.internal.Joint;
import org.lenswalk.diagnostics.internal.Marginal;
import org.lenswalk.plots.internal.Axis;
import org.lenswalk.plots.internal.Contours;
import org.lenswalk.plots.internal.Series;
import org.lenswalk.plots.internal.Triangle;

/** The triangle plot. */
final class Posteriors {
    private Posteriors() {}

    static void write(Html page, List<Run> runs, List<Column> shown, int parameters) {
        page.section("posterior", "Posterior");
        List<Axis> axes = new ArrayList<>();
        List<List<List<Series>>> cells = new ArrayList<>();
        for (Column row : shown) {
            List<Marginal.Interval> ranges = runs.stream()
                    .flatMap(run -> run.marginal(row).stream())
                    .map(Marginal::shown)
                    .toList();
            axes.add(Axis.linear(Html.label(row))
                    .range(
                            ranges.stream()
                                    .mapToDouble(Marginal.Interval::low)
                                    .min()
                                    .orElseThrow(),
                            ranges.stream()
                                    .mapToDouble(Marginal.Interval::high)
                                    .max()
                                    .orElseThrow()));
            cells.add(shown.subList(0, axes.size()).stream()
                    .map(column -> cell(runs, column, row))
                    .toList());
        }
        List<Series> key = runs.stream()
                .filter(run -> runs.size() > 1 || !run.chains().label().isEmpty())
                .map(run -> Series.region(run.label(), new double[0], new double[0])
                        .color(run.color())
                        .opacity(0.75))
                .toList();
        page.figure(
                "triangle",
                new Triangle(axes, cells, key).svg(),
                "Marginal densities, and the regions that hold 68% and 95% of the posterior."
                        + (shown.size() < parameters
                                ? " <code>lenswalk report --params</code> chooses other parameters."
                                : ""));
    }

    /** Overlaid runs get paler fills, and all their outlines on top, so that none hides another. */
    private static List<Series> cell(List<Run> runs, Column across, Column up) {
        List<Series> all =
                runs.stream().flatMap(run -> series(run, across, up).stream()).toList();
        if (runs.size() == 1 || across.equals(up)) {
            return all;
        }
        return Stream.concat(
                        all.stream()
                                .map(region ->
                                        region.opacity(0.55 * region.style().opacity())),
                        all.stream()
                                .map(region -> Series.line("", region.x(), region.y())
                                        .color(region.style().color())
                                        .width(1)))
                .toList();
    }

    private static List<Series> series(Run run, Column across, Column up) {
        Optional<Marginal> x = run.marginal(across);
        Optional<Marginal> y = run.marginal(up);
        if (x.isEmpty() || y.isEmpty()) {
            return List.of();
        }
        if (across.equals(up)) {
            double[] centres = new double[x.get().density().length];
            Arrays.setAll(centres, x.get().grid()::centre);
            return List.of(Series.line("", centres, x.get().density())
                    .color(run.color())
                    .width(1.5));
        }
        Joint joint = Joint.of(run.chains().samples(), x.get(), y.get());
        return List.of(
                region(joint, 0.95).color(run.color()).opacity(0.28),
                region(joint, 0.68).color(run.color()).opacity(0.62));
    }

    static Series region(Joint joint, double mass) {
        DoubleStream.Builder xs = DoubleStream.builder();
        DoubleStream.Builder ys = DoubleStream.builder();
        for (List<double[]> ring : Contours.rings(joint.density(), joint.level(mass))) {
            for (double[] cells : ring) {
                double[] point = joint.point(at(joint.u(), cells[0]), at(joint.v(), cells[1]));
                xs.add(point[0]);
                ys.add(point[1]);
            }
            xs.add(Double.NaN);
            ys.add(Double.NaN);
        }
        return Series.region("", xs.build().toArray(), ys.build().toArray());
    }

    private static double at(Grid grid, double cells) {
        return grid.from() + cells * grid.step();
    }
}
