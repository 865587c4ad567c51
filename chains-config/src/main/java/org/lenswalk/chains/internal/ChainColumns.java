package org.lenswalk.chains.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.lenswalk.files.entry.Digits;
import org.lenswalk.model.Model;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.model.Values;
import org.lenswalk.reweight.entry.PosteriorChanges;
import org.lenswalk.sampler.Row;
import org.lenswalk.spi.Prior;

/** The columns of a model's chains, in Cobaya's order and layout, and the files that describe them to GetDist. */
public final class ChainColumns {
    private static final int MIN_WIDTH = 15;
    public static final int DIGITS = 8;
    private static final int BEFORE_PARAMETERS = 2;

    /** These give every double back exactly. */
    private static final int ALL_DIGITS = 17;

    /** A parameter that starts within this fraction of its value, such as a Julian date, needs them. */
    private static final double NARROW = 1e-5;

    private record Column(String name, String latex, boolean derived) {}

    private final Model model;
    private final List<Column> columns = new ArrayList<>();
    private final List<String> names;
    private final int digits;

    public ChainColumns(Model model) {
        this.model = model;
        digits = model.sampled().stream().anyMatch(ChainColumns::isNarrow) ? ALL_DIGITS : DIGITS;
        columns.add(new Column("weight", "", false));
        columns.add(new Column("minuslogpost", "", false));
        model.sampled().forEach(spec -> columns.add(new Column(spec.name(), spec.latex(), false)));
        model.derived().forEach(spec -> columns.add(new Column(spec.name(), spec.latex(), true)));
        addSum("minuslogprior", "-\\log\\pi", model.priorNames());
        addSum(
                "chi2",
                "\\chi^2",
                model.likelihoods().stream().map(like -> like.name()).toList());
        names = columns.stream().map(Column::name).toList();
    }

    private static boolean isNarrow(ParameterSpec spec) {
        ParameterSpec.Sampled role = (ParameterSpec.Sampled) spec.role();
        Prior start = role.ref().orElse(role.prior());
        double width = role.proposal().orElseGet(() -> start.quantile(0.75) - start.quantile(0.25));
        return width < NARROW * Math.abs(role.refValue().orElseGet(() -> start.quantile(0.5)));
    }

    /** Returns the number that reading a value back from a row gives. */
    public double asStored(double value) {
        if (digits == ALL_DIGITS || value == 0 || !Double.isFinite(value)) {
            return value + 0.0;
        }
        return Digits.rounded(value, DIGITS).doubleValue();
    }

    public String header() {
        return header(names);
    }

    public static String header(List<String> names) {
        StringBuilder line = new StringBuilder();
        appendLine(line, names, names);
        return line.replace(0, 1, "#").toString();
    }

    /** Returns every column after the weight. */
    public static List<Double> numbers(Values values) {
        List<Double> numbers = new ArrayList<>();
        numbers.add(-values.logPosterior());
        numbers.addAll(values.sampled());
        numbers.addAll(values.derived());
        numbers.add(-values.logPrior());
        values.logPriors().forEach(logPrior -> numbers.add(-logPrior));
        numbers.add(values.totalChi2());
        numbers.addAll(values.chi2());
        return numbers;
    }

    public void append(StringBuilder text, Row row) {
        List<String> cells = new ArrayList<>(columns.size());
        cells.add(Long.toString(row.weight()));
        numbers(row.values()).forEach(number -> cells.add(Digits.of(number, digits)));
        appendLine(text, names, cells);
    }

    public String paramnames() {
        return columns.stream()
                .skip(BEFORE_PARAMETERS)
                .map(column -> paramname(column.name(), column.latex(), column.derived()))
                .collect(Collectors.joining());
    }

    public static String paramname(String name, String latex, boolean derived) {
        return name + (derived ? "*" : "") + "\t" + label(latex) + "\n";
    }

    public String ranges() {
        StringBuilder text = new StringBuilder();
        for (ParameterSpec spec : model.parameters()) {
            if (spec.role() instanceof ParameterSpec.Sampled sampled) {
                String line = range(
                        spec.name(), sampled.prior().min(), sampled.prior().max());
                text.append(sampled.periodic() ? line.replace("\n", " periodic\n") : line);
            } else if (spec.role() instanceof ParameterSpec.Derived derived) {
                text.append(range(spec.name(), derived.min(), derived.max()));
            } else if (spec.role() instanceof ParameterSpec.Fixed fixed) {
                text.append(range(spec.name(), fixed.value(), fixed.value()));
            }
        }
        return text.toString();
    }

    private void addSum(String name, String latex, List<String> terms) {
        columns.add(new Column(name, latex, true));
        for (String term : terms) {
            String subscript = "_\\mathrm{" + term.replace("_", "\\ ") + "}";
            columns.add(new Column(PosteriorChanges.column(name + "__", term), latex + subscript, true));
        }
    }

    public static void appendLine(StringBuilder text, List<String> names, List<String> cells) {
        for (int i = 0; i < cells.size(); i++) {
            int padding =
                    Math.max(MIN_WIDTH, names.get(i).length()) - cells.get(i).length();
            text.append(" ".repeat(Math.max(0, padding))).append(cells.get(i));
            text.append(i + 1 < cells.size() ? ' ' : '\n');
        }
    }

    /** GetDist adds the dollars, reads # as a comment and ! as a backslash, and takes one line a parameter. */
    private static String label(String latex) {
        return latex.replaceAll("\\\\?[$#!]", "").replaceAll("\\s+", " ").strip();
    }

    public static String range(String name, double min, double max) {
        return name + " " + limit(min) + " " + limit(max) + "\n";
    }

    private static String limit(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "N";
    }
}
