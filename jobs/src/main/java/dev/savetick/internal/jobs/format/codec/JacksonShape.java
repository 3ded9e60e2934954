package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.internal.jobs.format.layout.ClassLayout;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.model.Text;
import io.vavr.Lazy;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A class that Jackson binds, because its annotations ask for more than names. */
final class JacksonShape extends ConvertedShape {
    private final Supplier<ObjectWriter> writer;
    private final Supplier<ObjectReader> reader;
    private final String culprit;

    JacksonShape(FullType type, ObjectMapper mapper, AtomicBoolean mutable) {
        super(type.raw(), mutable);
        JavaType bound = JacksonBridge.javaType(type, mapper.getTypeFactory());
        // Jackson looks into the type when these are made, and may ask for this very shape.
        writer = Lazy.of(() -> mapper.writerFor(bound));
        reader = Lazy.of(() -> mapper.readerFor(bound));
        culprit = "Jackson's binding of " + type.raw().getSimpleName();
    }

    @Override
    JsonNode convert(Object value, JsonWriter out) {
        return bind(() -> JsonText.node(
                JsonText.parse(writer.get().withAttribute(JsonWriter.class, out).writeValueAsBytes(value))));
    }

    @Override
    Object restore(JsonNode node, @Nullable Place place) {
        String text = JsonWriter.print(node, false);
        return bind(
                () -> (place == null ? reader.get() : reader.get().withAttribute(Place.class, place)).readValue(text));
    }

    @Override
    Object copy(Object value) {
        Object copy = super.copy(value);
        if (copy.getClass() != value.getClass() && !ClassLayout.isOfTheJdk(type())) {
            throw new Misfit("a " + value.getClass().getName() + " would load as a plain " + type().getSimpleName()
                    + "; give that class @JsonTypeInfo");
        }
        return copy;
    }

    /** Members that are missing come from the template, as in any other class. */
    @Override
    Object load(JsonNode node, @Nullable Object template, @Nullable Place place) {
        Object plain = restore(node, place);
        Carried carried = CarriedByObject.of(plain.getClass()).get(plain);
        boolean hasModel = template != null && template.getClass() == plain.getClass();
        if (!node.isObject() || (carried == null && !hasModel)) {
            return plain;
        }
        JsonNode model = convert(template != null && hasModel ? template : plain);
        List<String> missing = model.propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> !node.has(name))
                .toList();
        if (place != null && carried != null) {
            carried.members.keySet().forEach(name -> place.noteRename(missing, name));
        }
        if (!hasModel || missing.isEmpty()) {
            return plain;
        }
        // The stored members come last, so that one under an alias wins.
        ObjectNode filled = Trees.copyMembers(model).retain(missing);
        return restore(filled.setAll((ObjectNode) node), place);
    }

    private <R> R bind(Callable<R> binding) {
        return GameCode.watched(culprit, () -> {
            try {
                return Objects.requireNonNull(binding.call(), "it gave null");
            } catch (JsonMappingException e) {
                List<String> path = e.getPath().stream()
                        .map(it -> Objects.requireNonNullElse(it.getFieldName(), Integer.toString(it.getIndex())))
                        .toList();
                throw Misfit.at(
                        path,
                        e.getCause() instanceof Misfit ours
                                ? ours
                                : e instanceof InvalidTypeIdException kind && kind.getTypeId() != null
                                        ? Misfit.unknownName(
                                                kind.getBaseType().getRawClass(),
                                                kind.getBaseType().getRawClass().getSimpleName() + " has no kind "
                                                        + Text.quote(kind.getTypeId()))
                                        : new Misfit(
                                                culprit + " failed: " + Text.printable(e.getOriginalMessage()), e));
            } catch (Throwable thrown) {
                throw Misfit.thrownBy(culprit, thrown);
            }
        });
    }
}
