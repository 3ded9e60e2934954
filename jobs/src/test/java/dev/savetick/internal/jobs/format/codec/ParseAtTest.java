package dev.savetick.internal.jobs.format.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import java.util.List;
import org.junit.jupiter.api.Test;

class ParseAtTest {
    @Test
    void aPartOfTheTextIsWhatTheParsedWholeHasThere() {
        Json whole = Json.parse("""
{"skip":[{"a":1},[2]],"a":[10,{"":null,"b/~":[0.10,"é😀"]},[]],"1":{"0":true},"n":1e400}""");
        for (String pointer : List.of(
                "",
                "/a",
                "/a/0",
                "/a/1/",
                "/a/1/b~1~0/0",
                "/a/1/b~1~0/1",
                "/a/2/0",
                "/a/3",
                "/a/01",
                "/a/-",
                "/a/0/x",
                "/1/0",
                "/n",
                "/none")) {
            assertThat(JsonText.parseAt(JsonText.utf8(whole), pointer))
                    .as(pointer)
                    .isEqualTo(whole.get(pointer));
        }
    }
}
