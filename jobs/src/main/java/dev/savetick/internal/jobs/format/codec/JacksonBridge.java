package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.deser.BuilderBasedDeserializer;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleDeserializers;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.module.SimpleSerializers;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerBuilder;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.util.ClassUtil;
import com.fasterxml.jackson.databind.util.LRUMap;
import com.fasterxml.jackson.databind.util.LookupCache;
import dev.savetick.internal.jobs.format.layout.Annotations;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sets Jackson up for a {@link JacksonShape}. Inside such a class, every type that has a shape of its own is handed back to it,
 * so that it is stored as anywhere else. Unknown members are kept with the object that they were read for.
 */
final class JacksonBridge extends DeserializationProblemHandler {
    private final Map<Class<?>, Set<String>> written = new ConcurrentHashMap<>();
    private @Nullable ObjectMapper mapper;

    private JacksonBridge() {}

    /** {@code shapes} gives null for a type that is left to Jackson. */
    static ObjectMapper mapper(Function<FullType, @Nullable Shape> shapes) {
        Function<JavaType, @Nullable Shape> own = type -> type.isContainerType() ? null : shapes.apply(fullType(type));
        SimpleModule module = new SimpleModule();
        module.setSerializerModifier(new Writing());
        module.setDeserializers(new Reading(own));
        module.setSerializers(new SimpleSerializers() {
            private static final long serialVersionUID = 1;

            @Override
            public @Nullable JsonSerializer<?> findSerializer(
                    SerializationConfig config, JavaType type, BeanDescription bean) {
                Shape shape = own.apply(type);
                return shape == null ? null : new ShapeSerializer(type.getRawClass(), shape, own);
            }
        });
        JacksonBridge handler = new JacksonBridge();
        handler.mapper = JsonMapper.builder(JsonText.FACTORY.copy())
                .typeFactory(TypeFactory.defaultInstance()
                        .withCache((LookupCache<Object, JavaType>) new LRUMap<Object, JavaType>(16, 200)))
                .visibility(PropertyAccessor.ALL, JsonAutoDetect.Visibility.NONE)
                .visibility(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.ANY)
                .visibility(PropertyAccessor.CREATOR, JsonAutoDetect.Visibility.ANY)
                .enable(MapperFeature.PROPAGATE_TRANSIENT_MARKER)
                .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
                .annotationIntrospector(new KeepingUnknown())
                .addHandler(handler)
                .addModule(module)
                .build();
        return handler.mapper;
    }

    static JavaType javaType(FullType type, TypeFactory factory) {
        JavaType[] arguments =
                type.arguments().stream().map(it -> javaType(it, factory)).toArray(JavaType[]::new);
        return arguments.length == 0
                ? factory.constructType(type.raw())
                : factory.constructParametricType(type.raw(), arguments);
    }

    @Override
    public boolean handleUnknownProperty(
            DeserializationContext context, JsonParser parser, JsonDeserializer<?> reader, Object bean, String name)
            throws IOException {
        // What a getter computes is written anew each time.
        if (written.computeIfAbsent(bean instanceof Class<?> type ? type : bean.getClass(), this::namesWritten)
                .contains(name)) {
            parser.skipChildren();
            return true;
        }
        // A builder or a class stands in for an object that does not exist yet.
        if (!(context.getAttribute(Place.class) instanceof Place place)
                || reader == null
                || bean.getClass() != reader.handledType()
                || reader instanceof BuilderBasedDeserializer
                || Annotations.hasFactory(bean.getClass())) {
            throw Misfit.at(name, Misfit.unknownMember("the class has no such field"));
        }
        CarriedByObject objects = CarriedByObject.of(bean.getClass());
        Carried carried = Objects.requireNonNullElseGet(objects.get(bean), () -> new Carried(bean.getClass()));
        carried.members.put(name, new TreeReader(parser).read());
        objects.put(bean, carried);
        place.markCarrying();
        return true;
    }

    private Set<String> namesWritten(Class<?> type) {
        ObjectMapper own = Objects.requireNonNull(mapper);
        return own.getSerializationConfig().introspect(own.constructType(type)).findProperties().stream()
                .filter(it -> it.couldSerialize())
                .map(it -> it.getName())
                .collect(Collectors.toSet());
    }

    private static FullType fullType(JavaType type) {
        return new FullType(
                type.getRawClass(),
                type.getBindings().getTypeParameters().stream()
                        .map(JacksonBridge::fullType)
                        .toList());
    }

    private static void writeRaw(JsonGenerator generator, SerializerProvider provider, Consumer<JsonWriter> value)
            throws IOException {
        JsonWriter aside = ((JsonWriter) provider.getAttribute(JsonWriter.class)).aside();
        value.accept(aside);
        generator.writeRawValue(new String(aside.take(), StandardCharsets.UTF_8));
    }

    /** Jackson asks by a value's own class, but it is the declared type that will be read. */
    private static final class ShapeSerializer extends JsonSerializer<Object> implements ContextualSerializer {
        private final Class<?> actual;
        private final Shape shape;
        private final Function<JavaType, @Nullable Shape> shapes;

        ShapeSerializer(Class<?> actual, Shape shape, Function<JavaType, @Nullable Shape> shapes) {
            this.actual = actual;
            this.shape = shape;
            this.shapes = shapes;
        }

        @Override
        public JsonSerializer<?> createContextual(SerializerProvider provider, @Nullable BeanProperty property) {
            JavaType declared = property == null ? null : property.getType();
            while (declared != null && declared.isContainerType()) {
                declared = declared.getContentType();
            }
            Shape asDeclared =
                    declared != null && declared.getRawClass().isAssignableFrom(actual) ? shapes.apply(declared) : null;
            return asDeclared == null ? this : new ShapeSerializer(actual, asDeclared, shapes);
        }

        @Override
        public void serialize(Object value, JsonGenerator generator, SerializerProvider provider) throws IOException {
            writeRaw(generator, provider, out -> shape.write(out, value, null));
        }
    }

    @SuppressWarnings("serial") // A mapper is never serialised.
    private static final class Writing extends BeanSerializerModifier {
        @Override
        public BeanSerializerBuilder updateBuilder(
                SerializationConfig config, BeanDescription bean, BeanSerializerBuilder builder) {
            List<BeanPropertyWriter> properties = new ArrayList<>(builder.getProperties());
            int last = IntStream.range(0, properties.size())
                    .filter(at -> properties.get(at).getClass() == BeanPropertyWriter.class)
                    .max()
                    .orElse(-1);
            if (last >= 0) {
                properties.set(last, new LastProperty(properties.get(last)));
                builder.setProperties(properties);
                builder.setFilteredProperties(null);
            }
            return builder;
        }
    }

    /** Writes the unknown members after itself. */
    @SuppressWarnings("serial") // As above.
    private static final class LastProperty extends BeanPropertyWriter {

        LastProperty(BeanPropertyWriter last) {
            super(last);
        }

        @Override
        public void serializeAsField(Object bean, JsonGenerator generator, SerializerProvider provider)
                throws Exception {
            super.serializeAsField(bean, generator, provider);
            Carried carried = CarriedByObject.of(bean.getClass()).get(bean);
            for (Map.Entry<String, JsonNode> member :
                    carried == null ? Set.<Map.Entry<String, JsonNode>>of() : carried.members.entrySet()) {
                generator.writeFieldName(member.getKey());
                writeRaw(generator, provider, out -> out.unknown(member.getKey(), member.getValue()));
            }
        }
    }

    @SuppressWarnings("serial") // As above.
    private static final class Reading extends SimpleDeserializers {
        private final Function<JavaType, @Nullable Shape> shapes;

        Reading(Function<JavaType, @Nullable Shape> shapes) {
            this.shapes = shapes;
        }

        @Override
        public @Nullable JsonDeserializer<?> findEnumDeserializer(
                Class<?> type, DeserializationConfig config, BeanDescription bean) {
            return findBeanDeserializer(bean.getType(), config, bean);
        }

        @Override
        public @Nullable JsonDeserializer<?> findBeanDeserializer(
                JavaType type, DeserializationConfig config, BeanDescription bean) {
            Shape shape = shapes.apply(type);
            return shape == null
                    ? null
                    : new JsonDeserializer<Object>() {
                        @Override
                        public @Nullable Object deserialize(JsonParser parser, DeserializationContext context)
                                throws IOException {
                            return shape.read(new TreeReader(parser).read(), null, Place.element((Place)
                                    context.getAttribute(Place.class)));
                        }

                        @Override
                        public @Nullable Object getNullValue(DeserializationContext context) {
                            return shape.readNull();
                        }

                        @Override
                        public @Nullable Object getAbsentValue(DeserializationContext context) {
                            return type.isPrimitive() ? ClassUtil.defaultValue(type.getRawClass()) : shape.empty();
                        }
                    };
        }
    }

    /** To ignore a newer server's member would be to delete it. */
    @SuppressWarnings("serial") // As above.
    private static final class KeepingUnknown extends JacksonAnnotationIntrospector {
        @Override
        public JsonIgnoreProperties.Value findPropertyIgnoralByName(MapperConfig<?> config, Annotated annotated) {
            return super.findPropertyIgnoralByName(config, annotated).withoutIgnoreUnknown();
        }

        /** A member that was left out would come back from the template. */
        @Override
        public JsonInclude.Value findPropertyInclusion(Annotated annotated) {
            return JsonInclude.Value.empty();
        }
    }
}
