package dev.savetick.internal.jobs.store.connect;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostListTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jdbc:postgresql://a:1,b:2/db?x=1,2                        | jdbc:postgresql://a:1/db?x=1,2 jdbc:postgresql://b:2/db?x=1,2
            jdbc:postgresql://[::1]:1,[::2]/db                        | jdbc:postgresql://[::1]:1/db jdbc:postgresql://[::2]/db
            jdbc:postgresql:db                                        | jdbc:postgresql:db
            jdbc:postgresql://a,/db?socketTimeout=0&x=1               | jdbc:postgresql://a/db?x=1
            jdbc:mariadb://a, b/db                                    | jdbc:mariadb://a/db jdbc:mariadb://b/db
            jdbc:mariadb:sequential://a,b/db                          | jdbc:mariadb://a/db jdbc:mariadb://b/db
            jdbc:mariadb:replication://a,b/db                         | jdbc:mariadb://a/db
            jdbc:mariadb:sequential://address=(host=a)(type=replica),b/db | jdbc:mariadb://b/db
            jdbc:mariadb:typo://a,b/db                                | jdbc:mariadb:typo://a,b/db
            jdbc:mysql://a,b/db                                       | jdbc:mysql://a/db
            jdbc:mysql://(host=a,port=1),b?failOverReadOnly=false     | jdbc:mysql://(host=a,port=1)?failOverReadOnly=false jdbc:mysql://b?failOverReadOnly=false
            jdbc:mysql:loadbalance://[a,b]/db                         | jdbc:mysql://a/db jdbc:mysql://b/db
            jdbc:mysql:replication://(host=a,type=replica),(host=b,type=source)/db | jdbc:mysql://(host=b,type=source)/db
            jdbc:mysql://address=(socket=/run/a.sock)/db              | jdbc:mysql://address=(socket=/run/a.sock)/db
            """)
    void aUrlGivesOneForEachHostThatMayBeWrittenTo(String url, String each) {
        assertThat(HostList.of(url).urls()).containsExactly(each.split(" "));
    }
}
