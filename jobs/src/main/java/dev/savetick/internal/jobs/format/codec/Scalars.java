package dev.savetick.internal.jobs.format.codec;

import dev.savetick.data.Bytes;
import dev.savetick.internal.jobs.format.layout.Naming;
import dev.savetick.internal.model.Text;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in types that are stored as one number, boolean or text. */
final class Scalars {
    /** {@code YearMonth.toString} omits the plus sign that its parser wants after the year 9999. */
    private static final DateTimeFormatter YEAR_MONTH = DateTimeFormatter.ofPattern("uuuu-MM", Locale.ROOT);

    private static final List<ScalarShape<?>> ALL = List.of(
            new ScalarShape<>(Boolean.class, JsonWriter::flag, Trees::flag),
            whole(Byte.class, Byte.MIN_VALUE, Byte.MAX_VALUE, Long::byteValue),
            whole(Short.class, Short.MIN_VALUE, Short.MAX_VALUE, Long::shortValue),
            whole(Integer.class, Integer.MIN_VALUE, Integer.MAX_VALUE, Long::intValue),
            whole(Long.class, Long.MIN_VALUE, Long.MAX_VALUE, number -> number),
            new ScalarShape<>(Float.class, (out, number) -> out.tree(Numbers.floatNode(number)), Numbers::toFloat),
            new ScalarShape<>(Double.class, JsonWriter::real, Numbers::toDouble),
            new ScalarShape<>(BigDecimal.class, (out, number) -> out.tree(Numbers.node(number)), Numbers::toDecimal),
            new ScalarShape<>(
                    BigInteger.class,
                    (out, number) -> out.tree(Numbers.node(new BigDecimal(number))),
                    Numbers::toBigInteger),
            text(String.class, text -> text),
            text(Character.class, Scalars::character),
            text(UUID.class, Scalars::uuid),
            ScalarShape.text(
                    Bytes.class,
                    Scalars::base64,
                    text -> Bytes.of(Base64.getDecoder().decode(text))),
            text(Instant.class, Instant::parse),
            text(Duration.class, Duration::parse),
            text(Period.class, Period::parse),
            text(LocalDate.class, LocalDate::parse),
            text(LocalTime.class, LocalTime::parse),
            text(LocalDateTime.class, LocalDateTime::parse),
            text(OffsetTime.class, OffsetTime::parse),
            text(OffsetDateTime.class, OffsetDateTime::parse),
            text(ZonedDateTime.class, ZonedDateTime::parse),
            text(MonthDay.class, MonthDay::parse),
            text(Year.class, text -> Year.of(Integer.parseInt(text))),
            ScalarShape.text(YearMonth.class, YEAR_MONTH::format, text -> YearMonth.parse(text, YEAR_MONTH)),
            text(ZoneOffset.class, ZoneOffset::of),
            text(ZoneId.class, ZoneId::of));

    private Scalars() {}

    static @Nullable ScalarShape<?> find(Class<?> type) {

        Class<?> boxed = MethodType.methodType(type).wrap().returnType();
        for (ScalarShape<?> shape : ALL) {
            if (shape.type() == boxed) {
                return type.isPrimitive() ? shape.primitive() : shape;
            }
        }
        return null;
    }

    private static <T extends Number> ScalarShape<T> whole(
            Class<T> type, long min, long max, Function<Long, T> narrow) {
        return new ScalarShape<>(
                type,
                (out, number) -> out.whole(number.longValue()),
                node -> narrow.apply(Numbers.toLong(node, min, max)));
    }

    private static <T> ScalarShape<T> text(Class<T> type, Function<String, T> parser) {
        return ScalarShape.text(type, Object::toString, parser);
    }

    static <T> ScalarShape<T> constants(Class<T> type, Function<Field, Naming> namings) {
        Map<T, String> names = new HashMap<>();
        Set<String> taken = new HashSet<>();
        Map<String, T> byName = new HashMap<>();
        Map<String, Field> fields =
                Stream.of(type.getDeclaredFields()).collect(Collectors.toMap(Field::getName, field -> field));
        for (T constant : type.getEnumConstants()) {
            Naming naming = namings.apply(Objects.requireNonNull(fields.get(((Enum<?>) constant).name())));
            naming.aliases().forEach(alias -> byName.putIfAbsent(alias, constant));
            if (!taken.add(naming.name())) {
                throw new IllegalArgumentException("two of its constants are named " + Text.quote(naming.name()));
            }
            byName.put(naming.name(), constant);
            names.put(constant, naming.name());
        }
        return ScalarShape.text(type, constant -> Objects.requireNonNull(names.get(constant)), text -> {
            T constant = byName.get(text);
            if (constant == null) {
                throw Misfit.unknownName(type, type.getSimpleName() + " has no constant " + Text.quote(text));
            }
            return constant;
        });
    }

    private static Character character(String text) {
        if (text.length() != 1) {
            throw new Misfit("expected one character but found " + Text.quote(text));
        }
        return text.charAt(0);
    }

    private static UUID uuid(String text) {
        UUID uuid = UUID.fromString(text);
        // The JDK pads short groups and cuts long ones.
        if (!uuid.toString().equalsIgnoreCase(text)) {
            throw new Misfit(Text.quote(text) + " is not a valid UUID");
        }
        return uuid;
    }

    private static String base64(Bytes bytes) {
        Limits.checkSize(bytes.size() * 4L / 3);
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
