<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.savetick</groupId>
    <artifactId>savetick-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>savetick-model</artifactId>
  <description>State records and their pure transitions.</description>

  <properties>
    <module.name>dev.savetick.model</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.vavr</groupId>
      <artifactId>vavr</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Mutation testing: mvn -Pmutants test -pl model. The report is in target/pit-reports. -->
    <profile>
      <id>mutants</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <mutators>STRONGER</mutators>
              <mutationThreshold>99</mutationThreshold>
              <threads>1</threads>
              <!-- A time-out counts as a kill, so a busy machine must not cause one. -->
              <timeoutConstant>30000</timeoutConstant>
              <!-- Each class gets a short-lived JVM of its own. -->
              <jvmArgs>
                <jvmArg>-XX:TieredStopAtLevel=1</jvmArg>
                <jvmArg>-XX:+UseSerialGC</jvmArg>
                <jvmArg>-Djqwik.database=target/jqwik-mutants</jvmArg>
              </jvmArgs>
              <outputFormats>HTML,CSV</outputFormats>
            </configuration>
            <executions>
              <execution>
                <phase>test</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
