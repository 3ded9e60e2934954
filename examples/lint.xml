<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- Puts the examples under the project's formatter, Error Prone and NullAway, so that their own poms stay plain.
       With JDK 25, after an install: mvn -f examples/lint.xml spotless:apply, or -Pchecks test-compile -->
  <parent>
    <groupId>dev.savetick</groupId>
    <artifactId>savetick-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>savetick-examples-lint</artifactId>

  <properties>
    <maven.compiler.release>25</maven.compiler.release>
    <errorprone>-Xplugin:ErrorProne -Xep:DefaultPackage:OFF</errorprone>
    <!-- NullAway matches the start of class names, so a class in the default package is named itself. -->
    <nullaway.packages>Quickstart,example,dev.savetick</nullaway.packages>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.savetick</groupId>
      <artifactId>savetick-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>net.minestom</groupId>
      <artifactId>minestom</artifactId>
      <version>2026.07.01-26.1.2</version>
    </dependency>
    <dependency>
      <groupId>org.projectlombok</groupId>
      <artifactId>lombok</artifactId>
      <version>1.18.48</version>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc</artifactId>
      <version>4.2.0</version>
    </dependency>
  </dependencies>

  <build>
    <testSourceDirectory>shading/src/test/java</testSourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>org.projectlombok</groupId>
                  <artifactId>lombok</artifactId>
                  <version>1.18.48</version>
                </path>
              </annotationProcessorPaths>
              <compileSourceRoots>
                <root>${project.basedir}/lombok/src/main/java</root>
                <root>${project.basedir}/minestom/src/main/java</root>
                <root>${project.basedir}/quickstart/src/main/java</root>
                <root>${project.basedir}/shading/src/main/java</root>
                <root>${project.basedir}/shop/src/main/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>*/src/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
