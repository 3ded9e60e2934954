package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;

/** Moves numbers into and out of trees without losing a digit. */
final class Numbers {
    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    private Numbers() {}

    static JsonNode node(BigDecimal number) {
        if (Limits.checkNumber(number).scale() != 0) {
            return new DecimalNode(number);
        }
        BigInteger whole = number.unscaledValue();
        return whole.bitLength() < Long.SIZE ? new LongNode(whole.longValue()) : new BigIntegerNode(whole);
    }

    // Jackson prints the shortest digits on every JDK; Double.toString does so only from 19.
    static JsonNode node(double number) {
        return printed(NumberOutput.toString(number, true));
    }

    static JsonNode floatNode(float number) {
        return printed(NumberOutput.toString(number, true));
    }

    /** The only number that a decimal cannot hold. */
    static JsonNode negativeZero() {
        return new DoubleNode(-0.0);
    }

    /** Whether Jackson prints this double as {@link #node(double)} would: without an exponent. */
    static boolean isPlain(double number) {
        return number == 0 || (Math.abs(number) > 1e-3 && Math.abs(number) < 1e7);
    }

    /** A decimal would keep its text for good, so a copy is printed. */
    static String text(JsonNode number) {
        return number.isBigDecimal()
                ? number.decimalValue().scaleByPowerOfTen(0).toString()
                : number.asText();
    }

    static BigDecimal toDecimal(JsonNode node) {
        if (!node.isNumber()) {
            throw Misfit.expected("a number", node);
        }
        return node.decimalValue();
    }

    static BigInteger toBigInteger(JsonNode node) {
        try {
            BigInteger whole = toDecimal(node).toBigIntegerExact();
            return Limits.checkNumber(new BigDecimal(whole)).unscaledValue();
        } catch (ArithmeticException fraction) {
            throw Misfit.expected("a whole number", node);
        }
    }

    static long toLong(JsonNode node, long min, long max) {
        boolean fits = node.isLong() || toBigInteger(node).bitLength() < Long.SIZE;
        if (!fits || node.longValue() < min || node.longValue() > max) {
            throw Misfit.expected("a whole number from " + min + " to " + max, node);
        }
        return node.longValue();
    }

    static double toDouble(JsonNode node) {
        double nearest = Double.parseDouble(digits(node));
        if (node.isNumber() && !isPrintOf(node.decimalValue(), nearest)) {
            throw Misfit.expected("a number that a double holds without rounding", node);
        }
        return nearest;
    }

    static float toFloat(JsonNode node) {
        float nearest = Float.parseFloat(digits(node));
        if (node.isNumber() && !isPrintOf(node.decimalValue(), nearest)) {
            throw Misfit.expected("a number that a float holds without rounding", node);
        }
        return nearest;
    }

    private static JsonNode printed(String text) {
        if (NOT_FINITE.contains(text)) {
            return new TextNode(text);
        }
        if (text.equals("-0.0")) {
            return negativeZero();
        }
        BigDecimal number = new BigDecimal(text);
        return node(text.indexOf('E') < 0 ? number : number.stripTrailingZeros());
    }

    private static String digits(JsonNode node) {
        if (node.isTextual() && NOT_FINITE.contains(node.textValue())) {
            return node.textValue();
        }
        return node.isDouble() ? "-0.0" : toDecimal(node).toString();
    }

    /** True if the two differ by less than a unit of the last digit written, however many digits a printer chose. */
    private static boolean isPrintOf(BigDecimal written, double binary) {
        if (!Double.isFinite(binary)) {
            return false;
        }
        BigDecimal error = new BigDecimal(binary).subtract(written).abs();
        return error.compareTo(written.stripTrailingZeros().ulp()) < 0;
    }
}
