package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.savetick.internal.jobs.format.layout.Layout;
import dev.savetick.internal.jobs.format.layout.Member;
import dev.savetick.internal.jobs.job.GameCode;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A {@link Layout} with the shapes of its members. Whatever the game's class throws becomes a {@link Misfit}. */
final class RecordAccess {
    private final Layout layout;
    private final String culprit;
    private final List<Field> fields = new ArrayList<>();
    private final Map<String, Integer> indexes = new HashMap<>();

    RecordAccess(Class<?> type, Layout layout, Function<Member, Shape> shapes) {
        this.layout = layout;
        culprit = "the constructor of " + type.getSimpleName();
        for (Member member : layout.members()) {
            indexes.put(member.name(), fields.size());
            fields.add(new Field(member, new SerializedString(member.name()), shapes.apply(member)));
        }
    }

    Layout layout() {
        return layout;
    }

    List<Field> fields() {
        return fields;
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
        return GameCode.watched(culprit, () -> {
            try {
                return layout.copy(like, values);
            } catch (Throwable thrown) {
                throw Misfit.thrownBy(culprit, thrown);
            }
        });
    }

    record Field(Member member, SerializableString quotedName, Shape shape) {
        String name() {
            return member.name();
        }

        @Nullable
        Object heldBy(Object owner) {
            return read(member.held(), owner);
        }

        @Nullable
        Object of(Object owner) {
            return read(member.getter(), owner);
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
