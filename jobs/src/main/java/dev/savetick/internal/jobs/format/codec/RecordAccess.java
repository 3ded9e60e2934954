package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.savetick.internal.jobs.format.layout.Layout;
import dev.savetick.internal.jobs.format.layout.Member;
import dev.savetick.internal.jobs.job.GameCode;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A {@link Layout} with the shapes of its members. Whatever the game's class throws becomes a {@link Misfit}. */
final class RecordAccess {
    private final Layout layout;
    private final String culprit;
    private final Object[] absent;
    private final List<Field> fields = new ArrayList<>();
    private final Map<String, Integer> indexes = new HashMap<>();

    /** {@code computes} is set once an accessor is seen to give anything but its field. */
    RecordAccess(Class<?> type, Layout layout, AtomicBoolean computes, Function<Member, Shape> shapes) {
        this.layout = layout;
        culprit = "the constructor of " + type.getSimpleName();
        absent = Collections.nCopies(layout.members().size(), Layout.Absent.VALUE)
                .toArray();
        for (Member member : layout.members()) {
            indexes.put(member.name(), fields.size());
            fields.add(new Field(
                    member,
                    type.isRecord() ? watched(member, computes) : member.getter(),
                    new SerializedString(member.name()),
                    shapes.apply(member)));
        }
    }

    Layout layout() {
        return layout;
    }

    List<Field> fields() {
        return fields;
    }

    @Nullable
    Object[] allAbsent() {
        return absent.clone();
    }

    int indexOf(String name) {
        return indexes.getOrDefault(name, -1);
    }

    Object build(@Nullable Object[] values, @Nullable Object like) {
        return GameCode.watched(culprit, () -> {
            try {
                return layout.build(values, like);
            } catch (Throwable thrown) {
                throw Misfit.thrownBy(culprit, thrown);
            }
        });
    }

    Object copy(Object like, @Nullable Object[] values) {
        return layout.copiesByFields() ? copied(like, values) : GameCode.watched(culprit, () -> copied(like, values));
    }

    private Object copied(Object like, @Nullable Object[] values) {
        try {
            return layout.copy(like, values);
        } catch (Throwable thrown) {
            throw Misfit.thrownBy(culprit, thrown);
        }
    }

    /** One handle, so that the compiler can drop the comparison for a plain accessor. */
    private static MethodHandle watched(Member member, AtomicBoolean computes) {
        // Its field cannot be read, so nothing can be told.
        computes.compareAndSet(false, member.held().equals(member.getter()));
        try {
            MethodHandle noting = MethodHandles.lookup()
                    .findStatic(
                            RecordAccess.class,
                            "noting",
                            MethodType.methodType(Object.class, AtomicBoolean.class, Object.class, Object.class))
                    .bindTo(computes);
            return MethodHandles.permuteArguments(
                    MethodHandles.filterArguments(noting, 0, member.getter(), member.held()),
                    member.getter().type(),
                    0,
                    0);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    @SuppressWarnings("UnusedMethod") // The handle above calls it.
    private static @Nullable Object noting(AtomicBoolean computes, @Nullable Object given, @Nullable Object held) {
        if (!ScalarShape.isSameText(given, held) && !computes.get()) {
            computes.set(true);
        }
        return given;
    }

    record Field(Member member, MethodHandle getter, SerializableString quotedName, Shape shape) {
        String name() {
            return member.name();
        }

        @Nullable
        Object heldBy(Object owner) {
            return read(member.held(), owner);
        }

        @Nullable
        Object of(Object owner) {
            return read(getter, owner);
        }

        private @Nullable Object read(MethodHandle how, Object owner) {
            try {
                return (Object) how.invokeExact(owner);
            } catch (Throwable thrown) {
                throw Misfit.thrownBy("the accessor " + member.field().getName() + "()", thrown);
            }
        }
    }
}
