package dev.savetick.internal.jobs.format.codec;

import dev.savetick.internal.model.Text;
import java.math.BigDecimal;

/** The checks that reading and writing share, so that whatever is written can be read. */
final class Limits {
    private Limits() {}

    static void checkDepth(int depth) {
        if (depth > JsonText.MAX_DEPTH) {
            throw new Misfit("the value is nested deeper than the limit of " + JsonText.MAX_DEPTH + " levels");
        }
    }

    static void checkSize(long bytes) {
        if (bytes > JsonText.MAX_BYTES) {
            throw new Misfit("the JSON is larger than the limit of " + (JsonText.MAX_BYTES >> 20) + " MiB");
        }
    }

    static String checkName(String name) {
        if (name.length() > JsonText.MAX_NAME_CHARS) {
            throw new Misfit("the name " + Text.quote(name) + " is longer than the limit of " + JsonText.MAX_NAME_CHARS
                    + " characters");
        }
        return name;
    }

    static BigDecimal checkNumber(BigDecimal number) {
        int most = JsonText.MAX_DIGITS;
        // The bit length comes first because counting the digits of a huge number is slow.
        if (number.unscaledValue().bitLength() > 4 * most || number.precision() > most) {
            throw new Misfit("the number has more than the limit of " + most + " digits");
        }
        if (number.scale() > most || number.scale() < -most) {
            throw new Misfit("the number's exponent is beyond the limit of " + most);
        }
        return number;
    }
}
