package org.lenswalk.spi;

import java.util.List;
import java.util.function.Function;

/**
 * A typed key that a run file may set for a plugin.
 *
 * @param name         the key
 * @param description  one line, with units
 * @param defaultValue used when the key is absent; a Boolean, Number or String, or a List or Map of those
 * @param parser       checks a run file's value, which is of those same types, and throws {@link InputException}
 */
public record Option<T>(String name, String description, T defaultValue, Function<Object, T> parser) {
    /** Returns an option that is true or false. */
    public static Option<Boolean> flag(String name, String description, boolean defaultValue) {
        return new Option<>(name, description, defaultValue, raw -> {
            if (raw instanceof Boolean flag) {
                return flag;
            }
            throw expected(name, "true or false", raw);
        });
    }

    /** Returns a whole number in {@code min..max}. */
    public static Option<Integer> integer(String name, String description, int defaultValue, int min, int max) {
        return new Option<>(name, description, defaultValue, raw -> {
            if (raw instanceof Number n
                    && n.doubleValue() == n.intValue()
                    && n.intValue() >= min
                    && n.intValue() <= max) {
                return n.intValue();
            }
            throw expected(name, "a whole number from " + min + " to " + max, raw);
        });
    }

    /** Returns a number in {@code min..max}. */
    public static Option<Double> number(String name, String description, double defaultValue, double min, double max) {
        return new Option<>(name, description, defaultValue, raw -> {
            if (raw instanceof Number n && n.doubleValue() >= min && n.doubleValue() <= max) {
                return n.doubleValue();
            }
            throw expected(name, "a number from " + min + " to " + max, raw);
        });
    }

    /** Returns free text, such as a path. */
    public static Option<String> text(String name, String description, String defaultValue) {
        return new Option<>(name, description, defaultValue, raw -> {
            if (raw instanceof String text) {
                return text;
            }
            throw expected(name, "text", raw);
        });
    }

    /** Returns one of a few words, in any letter case; the first is the default. */
    public static Option<String> choice(String name, String description, String... choices) {
        List<String> words = List.of(choices);
        return new Option<>(
                name,
                description,
                words.get(0),
                raw -> words.stream()
                        .filter(word -> word.equalsIgnoreCase(raw.toString()))
                        .findFirst()
                        .orElseThrow(() -> expected(name, "one of " + String.join(", ", words), raw)));
    }

    private static InputException expected(String name, String wanted, Object raw) {
        return new InputException("'%s' must be %s, but is '%s'.".formatted(name, wanted, raw));
    }
}
