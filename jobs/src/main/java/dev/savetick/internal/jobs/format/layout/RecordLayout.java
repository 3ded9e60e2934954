package dev.savetick.internal.jobs.format.layout;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record, public or not. */
public final class RecordLayout implements Layout {
    private final MethodHandle constructor;
    private final List<Member> members = new ArrayList<>();
    private final List<Member> components = new ArrayList<>();
    private final Set<String> ignored = new HashSet<>();

    public RecordLayout(Class<?> type, Function<Field, Naming> namings) throws ReflectiveOperationException {
        RecordComponent[] declared = type.getRecordComponents();
        Constructor<?> canonical = type.getDeclaredConstructor(
                Stream.of(declared).map(RecordComponent::getType).toArray(Class<?>[]::new));
        canonical.trySetAccessible();
        constructor = ClassLayout.spreading(canonical);
        for (RecordComponent component : declared) {
            Method accessor = component.getAccessor();
            accessor.trySetAccessible();
            Field field = type.getDeclaredField(component.getName());
            Naming naming = namings.apply(field);
            Member member = Member.of(naming, field, MethodHandles.lookup().unreflect(accessor), false, false, false);
            components.add(member);
            if (naming.ignored()) {
                naming.all().forEach(ignored::add);
            } else {
                members.add(member);
            }
        }
    }

    @Override
    public List<Member> members() {
        return members;
    }

    @Override
    public Set<String> ignored() {
        return ignored;
    }

    @Override
    public Object build(@Nullable Object[] values, @Nullable Object like) throws Throwable {
        return ignored.isEmpty() ? (Object) constructor.invokeExact(values) : construct(values, like);
    }

    @Override
    public Object copy(Object like, @Nullable Object[] values) throws Throwable {
        return construct(values, like);
    }

    @Override
    public boolean isMutable() {
        return false;
    }

    private Object construct(@Nullable Object[] values, @Nullable Object like) throws Throwable {
        @Nullable Object[] arguments = new Object[components.size()];
        for (int at = 0, stored = 0; at < arguments.length; at++) {
            Member component = components.get(at);
            Object value = ignored.contains(component.name()) ? Absent.VALUE : values[stored++];
            arguments[at] = value != Absent.VALUE
                    ? value
                    : like != null
                            ? (Object) component.held().invokeExact(like)
                            : ClassLayout.blank(component.field().getType());
        }
        return (Object) constructor.invokeExact(arguments);
    }
}
