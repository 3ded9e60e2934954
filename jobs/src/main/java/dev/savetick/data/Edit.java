package dev.savetick.data;

import dev.savetick.internal.jobs.format.codec.EditForm;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One change at one path, which can be stored and applied later to a typed or an untyped profile. Each kind means what
 * the {@link Json} method of the same name means. Immutable and safe to share between threads.
 *
 * <p>A malformed path, or a change that would nest too deeply, throws {@link IllegalArgumentException} at once.
 */
public final class Edit {
    private final Json form;

    private Edit(Json form) {
        this.form = form;
    }

    public static Edit set(String pointer, Json value) {
        return new Edit(EditForm.write("set", pointer, Objects.requireNonNull(value, "value")));
    }

    public static Edit add(String pointer, long amount) {
        return add(pointer, BigDecimal.valueOf(amount));
    }

    public static Edit add(String pointer, BigDecimal amount) {
        return new Edit(EditForm.write("add", pointer, Json.of(amount)));
    }

    public static Edit remove(String pointer) {
        return new Edit(EditForm.write("remove", pointer, null));
    }

    public static Edit merge(String pointer, Json patch) {
        return new Edit(EditForm.write("merge", pointer, Objects.requireNonNull(patch, "patch")));
    }

    /** Reads what {@link #toJson} wrote. */
    public static Edit fromJson(Json json) {
        return new Edit(EditForm.check(json));
    }

    /** The stored form, such as {@code {"op":"add","path":"/coins","value":5}}. A removal has no value. */
    public Json toJson() {
        return form;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Edit edit && form.equals(edit.form);
    }

    @Override
    public int hashCode() {
        return form.hashCode();
    }

    @Override
    public String toString() {
        return form.toString();
    }
}
