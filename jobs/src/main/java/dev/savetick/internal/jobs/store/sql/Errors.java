package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.StoreException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Turns a driver's exceptions into the store's. The originals never travel on, as they may quote a password. */
public record Errors(Function<SQLException, Fault> sorter, Secrets secrets) {
    private static final int MAX_CAUSES = 8;
    private static final int MAX_DETAIL_CHARS = 300;

    /** A pool reports a timeout and names the real reason as its cause, so a reason further down wins. */
    public Fault sort(Exception error) {
        Fault fault = error instanceof SQLException ? Fault.UNREACHABLE : Fault.OTHER;
        for (Throwable link : chain(error)) {
            if (link instanceof SQLException sql && fault == Fault.UNREACHABLE) {
                fault = Fault.raisedAs(sql).orElseGet(() -> sorter.apply(sql));
            }
        }
        return fault;
    }

    public StoreException explain(Exception error) {
        if (error instanceof StoreException explained) {
            return explained;
        }
        SQLException copy = copy(error);
        return sort(error).describe(String.valueOf(copy.getMessage()), copy);
    }

    /** The same error with no password and no cause. */
    public SQLException copy(Exception error) {
        List<Throwable> chain = chain(error);
        Throwable root = chain.get(chain.size() - 1);
        String detail = detail(error) + (chain.size() > 1 ? "; " + detail(root) : "");
        SQLException copy = error instanceof SQLException sql
                ? new SQLException(detail, sql.getSQLState(), sql.getErrorCode())
                : new SQLException(error.getClass().getName() + ": " + detail);
        copy.setStackTrace(error.getStackTrace());
        return copy;
    }

    private String detail(Throwable error) {
        String text = secrets.scrub(Objects.requireNonNullElse(
                        error.getMessage(), error.getClass().getName()))
                .replaceAll("[\\p{Cc}\\s]+", " ");
        return text.length() > MAX_DETAIL_CHARS ? text.substring(0, MAX_DETAIL_CHARS) + "..." : text;
    }

    private static List<Throwable> chain(Throwable error) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable link = error; link != null && chain.size() < MAX_CAUSES; link = link.getCause()) {
            chain.add(link);
        }
        return chain;
    }
}
