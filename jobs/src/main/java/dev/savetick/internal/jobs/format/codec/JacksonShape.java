package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.model.Text;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A class that Jackson binds, because its annotations ask for more than names. */
final class JacksonShape extends ConvertedShape {
    private final ObjectWriter writer;
    private final ObjectReader reader;
    private final String culprit;

    JacksonShape(FullType type, ObjectMapper mapper, AtomicBoolean mutable) {
        super(type.raw(), mutable);
        JavaType bound = JacksonBridge.javaType(type, mapper.getTypeFactory());
        writer = mapper.writerFor(bound);
        reader = mapper.readerFor(bound);
        culprit = "Jackson's binding of " + type.raw().getSimpleName();
    }

    @Override
    JsonNode convert(Object value, JsonWriter out) {
        return bind(() -> JsonText.node(
                JsonText.parse(writer.withAttribute(JsonWriter.class, out).writeValueAsBytes(value))));
    }

    @Override
    Object restore(JsonNode node, @Nullable Place place) {
        return bind(() -> (place == null ? reader : reader.withAttribute(Place.class, place))
                .readValue(JsonWriter.print(node, false)));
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
                                : new Misfit(culprit + " failed: " + Text.printable(e.getOriginalMessage()), e));
            } catch (Throwable thrown) {
                throw Misfit.thrownBy(culprit, thrown);
            }
        });
    }
}
