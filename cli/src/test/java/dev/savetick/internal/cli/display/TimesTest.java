package dev.savetick.internal.cli.display;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest {
    private static final Instant NOW = Instant.parse("2026-12-10T23:30:00Z");
    private static final ZoneId ROME = ZoneId.of("Europe/Rome");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-12-01 14:30                  | 2026-12-01T13:30:00Z
            2026-7-1 9:05:07.25               | 2026-07-01T07:05:07.250Z
            2026/12/01   2:30 PM              | 2026-12-01T14:30:00+01:00
            2026-12-01 12:10am                | 2026-11-30T23:10:00Z
            2026-12-01                        | 2026-11-30T23:00:00Z
            2026-12-01T14:30:00-05:00         | 2026-12-01T19:30:00Z
            2026-12-01T14:30:00.123Z          | 2026-12-01T14:30:00.123Z
            2026-12-01 14:30 +0200            | 2026-12-01T12:30:00Z
            2026-12-01 14:30 utc              | 2026-12-01T14:30:00Z
            2026-12-01 14:30 America/New_York | 2026-12-01T19:30:00Z
            00:15                             | 2026-12-10T23:15:00Z
            Yesterday 18:00                   | 2026-12-10T17:00:00Z
            now                               | 2026-12-10T23:30:00Z
            2h ago                            | 2026-12-10T21:30:00Z
            1h30m ago                         | 2026-12-10T22:00:00Z
            2 months ago                      | 2026-10-10T22:30:00Z
            1y ago                            | 2025-12-10T23:30:00Z
            2026-12-09_21-00-00               | 2026-12-09T20:00:00Z
            1.5 Days ago                      | 2026-12-09T11:30:00Z
            1 week 5 minutes ago              | 2026-12-03T23:25:00Z
            an hour and 5 min ago             | 2026-12-10T22:25:00Z
            yesterday 9pm                     | 2026-12-10T20:00:00Z
            yesterday at 21:00                | 2026-12-10T20:00:00Z
            21:00 yesterday                   | 2026-12-10T20:00:00Z
            9.30 p.m. on Tuesday              | 2026-12-08T20:30:00Z
            last friday noon                  | 2026-12-04T11:00:00Z
            3 days ago at 21h15               | 2026-12-08T20:15:00Z
            09.12.2026 21:00                  | 2026-12-09T20:00:00Z
            9.12. 21:00                       | 2026-12-09T20:00:00Z
            19/11/2026 21:00                  | 2026-11-19T20:00:00Z
            11/19/2026, 9:00:05 PM            | 2026-11-19T20:00:05Z
            Dec 9 21:00                       | 2026-12-09T20:00:00Z
            Jan 2 21:00                       | 2027-01-02T20:00:00Z
            December 9th, 2025 at 9am         | 2025-12-09T08:00:00Z
            9 Nov 21:00                       | 2026-11-09T20:00:00Z
            Wed Dec  9 21:00:00 UTC 2026      | 2026-12-09T21:00:00Z
            [09/Dec/2026:21:00:00 +0000]      | 2026-12-09T21:00:00Z
            20261209                          | 2026-12-08T23:00:00Z
            1796850000                        | 2026-12-09T21:00:00Z
            1796850000123                     | 2026-12-09T21:00:00.123Z
            <t:1796850000:f>                  | 2026-12-09T21:00:00Z
            """)
    void readsWhatPeopleType(String typed, String meant) {
        assertThat(TypedTime.read(typed, ROME, NOW).instant()).isEqualTo(Instant.parse(meant));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01/02/2026           | 1 February or 2 January
            19/12/26             | year is not written in full
            Mon 9 Dec 2026       | is a Wednesday
            yesterday today      | Write it like
            9pm 21:00            | Write it like
            2026                 | Write it like
            6M ago               | months or minutes
            yesterday around nine | like 9pm or 21:00
            2h                   | Write it like
            ''                   | Write it like
            2026-02-30 10:00     | FEBRUARY 30
            14:30 pm             | am or pm
            2026-12-01 14:30 EST | not a time zone
            2026-10-25 02:30     | happens twice
            2026-03-29 02:30     | is skipped
            """)
    void neverGuesses(String typed, String complaint) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TypedTime.read(typed, ROME, NOW))
                .withMessageContaining(complaint);
    }
}
