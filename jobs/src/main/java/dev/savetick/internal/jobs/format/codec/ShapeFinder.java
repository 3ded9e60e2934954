package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.savetick.data.Bytes;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.layout.Annotations;
import dev.savetick.internal.jobs.format.layout.ClassLayout;
import dev.savetick.internal.jobs.format.layout.KotlinClasses;
import dev.savetick.internal.jobs.format.layout.Layout;
import dev.savetick.internal.jobs.format.layout.Member;
import dev.savetick.internal.jobs.format.layout.Naming;
import dev.savetick.internal.jobs.format.layout.RecordLayout;
import dev.savetick.internal.model.Text;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Currency;
import java.util.Date;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the shape of one type and of all that it holds, or refuses it and names the field. Used once. */
final class ShapeFinder {
    /** Stops a generic record that holds an ever larger version of its own type. */
    private static final int MAX_TYPE_SIZE = 64;

    private static final Set<Class<?>> BOUND_BY_JACKSON = Set.of(
            Date.class,
            Locale.class,
            Currency.class,
            URI.class,
            AtomicInteger.class,
            AtomicLong.class,
            AtomicBoolean.class);

    private final Rules rules;
    private final AtomicBoolean mutable;
    private final Map<FullType, Shape> started = new HashMap<>();
    private final Deque<String> trail = new ArrayDeque<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    private @Nullable ObjectMapper mapper;
    private boolean hasLinks;
    private final AtomicBoolean converts = new AtomicBoolean();

    /** {@code mutable} is set if values of the type can be changed in place. */
    ShapeFinder(Rules rules, AtomicBoolean mutable) {
        this.rules = rules;
        this.mutable = mutable;
    }

    /** What the game should know about the types that were found. */
    List<String> remarks() {
        return List.copyOf(remarks);
    }

    /** Whether a class has a field that needs {@link Links}. */
    /** Set if the game's code has a say in what is written. */
    AtomicBoolean converts() {
        return converts;
    }

    boolean hasLinks() {
        return hasLinks && mutable.get();
    }

    Shape shapeOf(FullType type) {
        return shapeOf(type, Owner.RECORD);
    }

    /** What the class that declares a field allows for its collections. */
    private enum Owner {
        RECORD,
        /** A read-only one, unless its class is a mutable one. */
        KOTLIN,
        WRITABLE
    }

    private Shape shapeOf(FullType type, Owner owner) {
        Shape known = started.get(type);
        if (known != null) {
            return known;
        } else if (type.size() > MAX_TYPE_SIZE) {
            throw refusal(type.raw(), "its type arguments grow without end");
        }
        Shape shape = find(type, owner);
        shape.fallBackTo(rules.fallbacks().get(type.raw()));
        return shape;
    }

    private Shape find(FullType type, Owner owner) {
        Class<?> raw = type.raw();
        boolean mayBeMutable = rules.plainClasses() || owner != Owner.RECORD;
        if (raw.isArray() && mayBeMutable) {
            mutable.set(true);
            return ArrayShape.of(raw, shapeOf(new FullType(raw.getComponentType(), type.arguments()), owner));
        } else if (raw.isArray()) {
            throw refusal(
                    raw,
                    "an array is mutable; use " + (raw == byte[].class ? Bytes.class.getName() : "a List")
                            + ", or call plainClasses() on the builder");
        }
        Class<?> covering = coveringClass(raw);
        if (covering != null) {
            // The top-level type may be a message's runtime class, which its reader need not rebuild.
            Class<?> readBackAs = trail.isEmpty() ? covering : raw;
            converts.set(true);
            return new SerializedShape(
                    raw, readBackAs, Objects.requireNonNull(rules.serializers().get(covering)), mutable);
        }
        Shape simple = raw == Json.class ? new JsonShape() : raw.isEnum() ? enumOf(raw) : Scalars.find(raw);
        simple = simple != null ? simple : containerOf(type, owner, mayBeMutable);
        if (simple != null) {
            return simple;
        } else if (raw.isRecord()) {
            remarkOnUnhonoured(raw);
            return objectOf(type, () -> new RecordLayout(raw, this::naming), Owner.RECORD);
        } else if (isKotlin(raw)) {
            return kotlinOf(type, owner);
        } else if (raw.isSealed() && raw.isInterface() && (!rules.plainClasses() || permitsOnlyRecords(raw))) {
            remarkOnUnhonoured(raw);
            return sealedOf(type);
        } else if (!rules.plainClasses()) {
            throw refusal(raw, advice(raw));
        }
        return plainOf(type);
    }

    /** The nearest class with a serialiser, going up from this one. */
    private @Nullable Class<?> coveringClass(Class<?> type) {
        List<Class<?>> covering = rules.serializers().keySet().stream()
                .filter(c -> c.isAssignableFrom(type))
                .toList();
        for (Class<?> candidate : covering) {
            if (covering.stream().allMatch(other -> other.isAssignableFrom(candidate))) {
                return candidate;
            }
        }
        if (!covering.isEmpty()) {
            List<String> names = covering.stream().map(Class::getName).sorted().toList();
            throw refusal(type, "the serialisers of " + names + " all cover it; give it one of its own");
        }
        return null;
    }

    private @Nullable Shape containerOf(FullType type, Owner owner, boolean mayBeMutable) {
        Class<?> raw = type.raw();
        Function<List<Object>, Object> collection =
                Optional.ofNullable(Containers.list(raw)).orElse(Containers.set(raw));
        Function<Map<Object, Object>, Object> map = Containers.map(raw);
        boolean writable = mayBeMutable
                && (owner == Owner.WRITABLE || (collection == null && map == null))
                && (MutableContainers.collection(type) != null || MutableContainers.map(type) != null);
        if (writable) {
            mutable.set(true);
            collection = MutableContainers.collection(type);
            map = MutableContainers.map(type);
        }
        if (collection != null) {
            Shape element = elementOf(type, owner);
            if (writable
                    && element instanceof RecordShape
                    && !element.type().isRecord()
                    && Lookalikes.areNeededFor(element)) {
                remarks.add(
                        element.type().getSimpleName()
                                + " has no equals method. Each update gets a copy of the profile, in which an element that you took from data() is another object. Give it equals, or find it by an id.");
            }
            return new CollectionShape(raw, element, collection, writable);
        } else if (map != null) {
            Shape keys = elementOf(type, owner);
            if (!(keys instanceof ScalarShape || keys instanceof SerializedShape)) {
                throw refusal(
                        keys.type(),
                        "a map's key must be text, a number, an enum, a UUID or a time, or have a serialiser that writes text");
            }
            return new MapShape(raw, keys, shapeOf(type.argument(1), owner), map, writable);
        }
        Shape optional = OptionalShape.find(type, content -> shapeOf(content, owner));
        if (optional instanceof OptionalShape outer && outer.isNested()) {
            throw refusal(raw, "an optional inside an optional has two empty values, and JSON has one null");
        }
        return optional;
    }

    private Shape elementOf(FullType container, Owner owner) {
        Shape element = shapeOf(container.argument(0), owner);
        if (Containers.isSorted(container.raw()) && !Comparable.class.isAssignableFrom(element.type())) {
            throw refusal(element.type(), "it is not Comparable, so a sorted collection cannot be rebuilt from it");
        }
        return element;
    }

    private Shape enumOf(Class<?> type) {
        remarkOnUnhonoured(type);
        return reflecting(type, () -> Scalars.constants(type, this::naming));
    }

    private Shape plainOf(FullType type) {
        Class<?> raw = type.raw();
        if (BOUND_BY_JACKSON.contains(raw) || Annotations.needJackson(raw)) {
            return boundByJackson(type);
        } else if (raw.isSealed()) {
            return sealedOf(type);
        }
        Class<?> base = raw;
        while (!ClassLayout.isOfTheJdk(base) && base.getSuperclass() != null) {
            base = base.getSuperclass();
        }
        if (base != Object.class || raw == Object.class || Modifier.isAbstract(raw.getModifiers())) {
            throw refusal(raw, advice(raw));
        } else if (ClassLayout.fieldsOf(raw).stream()
                .anyMatch(it -> it.getName().startsWith("this$"))) {
            throw refusal(raw, "it is an inner class; make it static");
        }
        Layout layout = reflecting(raw, () -> Optional.ofNullable(ClassLayout.ofJava(raw)))
                .orElse(null);
        return layout == null ? boundByJackson(type) : objectOf(type, () -> layout, Owner.WRITABLE);
    }

    private Shape boundByJackson(FullType type) {
        mapper = mapper != null ? mapper : JacksonBridge.mapper(this::insideJackson);
        converts.set(true);
        return new JacksonShape(type, mapper, mutable);
    }

    /** Any thread, since Jackson asks when it first meets a type. */
    private @Nullable Shape insideJackson(FullType type) {
        try {
            Shape shape = Annotations.needJackson(type.raw()) && coveringClass(type.raw()) == null
                    ? null
                    : new ShapeFinder(rules, mutable).shapeOf(type);
            return shape instanceof JacksonShape ? null : shape;
        } catch (IllegalArgumentException notOurs) {
            return null;
        }
    }

    private Shape kotlinOf(FullType type, Owner owner) {
        Class<?> raw = type.raw();
        remarkOnUnhonoured(raw);
        KotlinClasses.ValueClass value = reflecting(raw, () -> Optional.ofNullable(KotlinClasses.valueClass(raw)))
                .orElse(null);
        if (value != null) {
            Shape content = shapeOf(type.typeOf(value.content()), owner);
            return content instanceof ScalarShape<?> scalar
                    ? scalar.wrapped(raw, value.box(), value.unbox())
                    : new WrapperShape(raw, content, value.box(), value.unbox());
        } else if (!permittedBy(raw).isEmpty()) {
            return sealedOf(type);
        } else if (Modifier.isAbstract(raw.getModifiers())
                || Collection.class.isAssignableFrom(raw)
                || Map.class.isAssignableFrom(raw)) {
            throw refusal(raw, advice(raw));
        }
        return objectOf(type, () -> KotlinClasses.layoutOf(raw), Owner.KOTLIN);
    }

    private RecordShape objectOf(FullType type, Callable<Layout> layouts, Owner owner) {
        Class<?> raw = type.raw();
        RecordShape shape = new RecordShape(
                raw,
                rules.examples().stream()
                        .filter(it -> it.getClass() == raw)
                        .findFirst()
                        .orElse(null),
                mutable);
        started.putIfAbsent(type, shape);
        Layout layout = reflecting(raw, layouts);
        List<String> names = layout.members().stream().map(Member::name).toList();
        if (Set.copyOf(names).size() < names.size()) {
            throw refusal(raw, "two of its fields would be stored under one name: " + names);
        }
        shape.complete(new RecordAccess(raw, layout, converts, member -> {
            trail.addLast(raw.getSimpleName() + "." + member.field().getName());
            Shape held = shapeOf(type.typeOf(member.field()), member.writable() ? Owner.WRITABLE : owner);
            trail.removeLast();
            return held;
        }));
        mutable.compareAndSet(false, layout.isMutable());
        hasLinks |= !layout.links().isEmpty();
        return shape;
    }

    private Shape sealedOf(FullType type) {
        SealedShape sealed = new SealedShape(type.raw());
        started.put(type, sealed);
        permitAll(sealed, type);
        sealed.complete();
        return sealed;
    }

    private void permitAll(SealedShape sealed, FullType parent) {
        if (!Modifier.isAbstract(parent.raw().getModifiers())) {
            sealed.permit(
                    objectOf(parent, () -> Objects.requireNonNull(ClassLayout.ofJava(parent.raw())), Owner.WRITABLE));
        }
        for (Class<?> permitted : permittedBy(parent.raw())) {
            FullType subtype = parent.subtype(permitted);
            if (!permittedBy(permitted).isEmpty()) {
                permitAll(sealed, subtype);
            } else if (!(permitted.isRecord() || rules.plainClasses() || isKotlin(permitted))
                    || !(shapeOf(subtype) instanceof RecordShape variant)) {
                throw refusal(
                        sealed.type(),
                        "it permits " + permitted.getName()
                                + ", which is not a plain record; give the interface a Serializer");
            } else if (!sealed.permit(variant)) {
                throw refusal(sealed.type(), "it permits two records named " + permitted.getSimpleName());
            }
        }
    }

    private List<Class<?>> permittedBy(Class<?> type) {
        if (type.isEnum()) {
            return List.of();
        }
        return type.isSealed()
                ? List.of(type.getPermittedSubclasses())
                : isKotlin(type) ? reflecting(type, () -> KotlinClasses.sealedSubclasses(type)) : List.of();
    }

    private static boolean permitsOnlyRecords(Class<?> type) {
        return type.isRecord()
                || (type.isSealed()
                        && type.isInterface()
                        && Stream.of(type.getPermittedSubclasses()).allMatch(ShapeFinder::permitsOnlyRecords));
    }

    private static boolean isKotlin(Class<?> type) {
        return Stream.of(type.getDeclaredAnnotations())
                .anyMatch(it -> it.annotationType().getName().endsWith("kotlin.Metadata"));
    }

    private Naming naming(Field field) {
        Naming naming = Naming.of(field, List.of());
        if (!rules.annotations() && naming.differs()) {
            remarks.add(
                    "Jackson's annotations on " + field.getDeclaringClass().getSimpleName() + "." + field.getName()
                            + " are ignored, so it is stored under its own name. To honour them, call jacksonAnnotations() on the builder.");
        }
        return rules.annotations() ? naming : Naming.plain(field);
    }

    private void remarkOnUnhonoured(Class<?> type) {
        List<String> others = Annotations.beyondNames(type);
        if (!others.isEmpty()) {
            remarks.add(type.getSimpleName() + " is stored without regard to " + String.join(", ", others)
                    + ". For a form of your own, give it a Serializer.");
        }
    }

    private <R> R reflecting(Class<?> type, Callable<R> reflection) {
        try {
            return reflection.call();
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            throw refusal(
                    type,
                    e instanceof ClassNotFoundException
                            ? "this Java runtime lacks the module jdk.unsupported"
                            : "its module does not open " + type.getPackageName() + " to Savetick");
        } catch (Exception e) {
            throw refusal(type, Text.describe(e));
        } catch (Error e) {
            if (e instanceof NoClassDefFoundError || e.getClass().getName().contains("KotlinReflectionNotSupported")) {
                throw refusal(type, "a Kotlin class needs org.jetbrains.kotlin:kotlin-reflect; add that dependency");
            }
            throw e;
        }
    }

    private String advice(Class<?> type) {
        if (type == Object.class) {
            return "the stored data could not say what to load; name an exact type, with its type arguments, or use Json";
        } else if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
            return "it is a mutable or unsupported collection; declare the field as a List, Set or Map";
        } else if (Modifier.isAbstract(type.getModifiers())) {
            return "the stored data could not say what to load; make it sealed, or give it a Serializer";
        }
        return rules.plainClasses() || ClassLayout.isOfTheJdk(type)
                ? "its state is out of reach; give it a Serializer"
                : "it is not a record; call plainClasses() on the ProfileType's builder, or give it a Serializer";
    }

    private IllegalArgumentException refusal(Class<?> type, String reason) {
        String place = trail.isEmpty() ? "" : " in the field " + String.join(" > ", trail);
        return new IllegalArgumentException("Cannot store " + type.getTypeName() + place + ": " + reason + ".");
    }
}
