package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.internal.jobs.job.Postponement;
import dev.savetick.internal.model.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value that does not fit. It gathers its path while the stack unwinds, so that success pays nothing for it. */
final class Misfit extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String problem;
    private String pointer = "";
    private String generalPointer = "";
    private @Nullable Class<?> unknownNameOf;
    private boolean alwaysAside;

    Misfit(String problem) {
        this(problem, null);
    }

    Misfit(String problem, @Nullable Throwable cause) {
        super(problem, cause);
        this.problem = problem;
    }

    static Misfit expected(String wanted, JsonNode found) {
        return new Misfit("expected " + wanted + " but found " + Trees.describe(found));
    }

    /** For a constant or a kind that the type does not have. */
    static Misfit unknownName(Class<?> type, String problem) {
        Misfit misfit = new Misfit(problem);
        misfit.unknownNameOf = type;
        return misfit;
    }

    /** For an unknown member that its object has no way to keep. */
    static Misfit unknownMember(String problem) {
        return new Misfit(problem
                        + ", and its value cannot be kept here; add the field, or remove the member from the data")
                .alwaysAside();
    }

    /** For whatever the game's own code threw. */
    static Misfit thrownBy(String culprit, Throwable thrown) {
        if (thrown instanceof OutOfMemoryError || thrown instanceof Postponement) {
            throw (Error) thrown; // says nothing about the value
        }
        return new Misfit(culprit + " failed: " + Text.describe(thrown), thrown);
    }

    static Misfit of(RuntimeException failure) {
        return failure instanceof Misfit misfit ? misfit : new Misfit(Text.describe(failure), failure);
    }

    static Misfit at(String step, RuntimeException failure) {
        Misfit misfit = of(failure);
        misfit.pointer = "/" + Pointers.escape(step) + misfit.pointer;
        misfit.generalPointer = "/" + step + misfit.generalPointer;
        return misfit;
    }

    /** As {@link #at}, for the key of a map. */
    static Misfit atKey(String key, RuntimeException failure) {
        Misfit misfit = of(failure);
        String below = misfit.generalPointer;
        at(key, misfit).generalPointer = "/*" + below;
        return misfit;
    }

    static Misfit at(int index, RuntimeException failure) {
        return at(Integer.toString(index), failure);
    }

    static Misfit at(List<String> path, RuntimeException failure) {
        Misfit misfit = of(failure);
        for (int i = path.size() - 1; i >= 0; i--) {
            misfit = at(path.get(i), misfit);
        }
        return misfit;
    }

    /** For a value that does not know where it came from. */
    IllegalArgumentException withoutPath() {
        return new IllegalArgumentException(Character.toUpperCase(problem.charAt(0)) + problem.substring(1) + ".");
    }

    @Override
    public String getMessage() {
        String sentence = problem.endsWith(".") ? problem : problem + ".";
        return "At " + (pointer.isEmpty() ? "the top level" : Text.quote(pointer)) + ": " + sentence;
    }

    /** Has the element set aside even if the type has not asked for that. */
    Misfit alwaysAside() {
        alwaysAside = true;
        return this;
    }

    boolean allowsAside(boolean asked) {
        return alwaysAside || (asked && unknownNameOf != null);
    }

    boolean isUnknownNameOf(Class<?> type) {
        return unknownNameOf == type;
    }

    String general() {
        return generalPointer + problem;
    }

    String problem() {
        return problem;
    }
}
