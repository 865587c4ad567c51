package org.lenswalk.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.lenswalk.model.Plugins;

/**
 * The surroundings of a command.
 *
 * @param out             takes results
 * @param err             takes progress, warnings and errors
 * @param terminalColumns the width of the terminal behind {@code err}; 0 if there is none
 */
record Shell(PrintWriter out, PrintWriter err, int terminalColumns, Map<String, String> environment) {
    /** Java can tell only whether standard input and output are a terminal, so the launcher passes the width. */
    static Shell system() {
        boolean direct = StandardError.adoptLaunchers();
        return new Shell(
                new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                direct ? Integer.getInteger("lenswalk.terminal.columns", 0) : 0,
                System.getenv());
    }

    Plugins plugins() {
        return Plugins.discover(Thread.currentThread().getContextClassLoader());
    }

    void note(String message) {
        err.println("note: " + message);
    }

    void warn(String message) {
        err.println("warning: " + message);
    }
}
