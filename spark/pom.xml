<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>

    <parent>
        <groupId>dev.croupier</groupId>
        <artifactId>croupier-parent</artifactId>
        <version>0.1.0</version>
    </parent>

    <artifactId>croupier-spark</artifactId>
    <name>Croupier on Spark</name>
    <description>Runs Croupier's estimators on Apache Spark, with the same results as on one machine.</description>

    <properties>
        <unpublished>false</unpublished>
        <junit.included>${tags.included}</junit.included>
        <junit.excluded>${tags.excluded}</junit.excluded>
        <!-- Starting Spark is most of what the quick tests do, and the first compiler alone does that soonest. -->
        <test.compilers>-XX:TieredStopAtLevel=1</test.compilers>
    </properties>

    <dependencies>
        <dependency>
            <groupId>dev.croupier</groupId>
            <artifactId>croupier-core</artifactId>
        </dependency>
        <dependency>
            <groupId>org.apache.spark</groupId>
            <artifactId>spark-core_2.13</artifactId>
            <version>4.3.0</version>
            <scope>provided</scope>
        </dependency>
        <dependency>
            <groupId>org.junit.jupiter</groupId>
            <artifactId>junit-jupiter</artifactId>
            <scope>test</scope>
        </dependency>
        <dependency>
            <groupId>org.assertj</groupId>
            <artifactId>assertj-core</artifactId>
            <scope>test</scope>
        </dependency>
    </dependencies>

    <build>
        <plugins>
            <plugin>
                <artifactId>maven-jar-plugin</artifactId>
                <configuration>
                    <!-- No descriptor: Spark's own jars are no modules. -->
                    <archive>
                        <manifestEntries>
                            <Automatic-Module-Name>dev.croupier.spark</Automatic-Module-Name>
                        </manifestEntries>
                    </archive>
                </configuration>
            </plugin>
            <plugin>
                <artifactId>maven-surefire-plugin</artifactId>
                <configuration>
                    <!-- What spark-submit would open for Spark. -->
                    <argLine>${test.compilers} --enable-native-access=ALL-UNNAMED
                        --add-opens=java.base/java.io=ALL-UNNAMED --add-opens=java.base/java.lang=ALL-UNNAMED
                        --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.net=ALL-UNNAMED
                        --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED
                        --add-opens=java.base/java.util.concurrent=ALL-UNNAMED
                        --add-opens=java.base/sun.nio.ch=ALL-UNNAMED</argLine>
                    <workingDirectory>${project.build.directory}</workingDirectory>
                    <environmentVariables>
                        <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
                        <SPARK_LOCAL_HOSTNAME>127.0.0.1</SPARK_LOCAL_HOSTNAME>
                        <SPARK_HOME>${project.build.directory}/spark-home</SPARK_HOME>
                        <SPARK_SCALA_VERSION>2.13</SPARK_SCALA_VERSION>
                    </environmentVariables>
                </configuration>
            </plugin>
        </plugins>
    </build>

    <profiles>
        <!-- For .ci/cluster: the slow tests (*IT), with executor JVMs, Kotlin and the manual's programs. -->
        <profile>
            <id>cluster</id>
            <properties>
                <test.compilers/>
            </properties>
            <dependencies>
                <dependency>
                    <groupId>dev.croupier</groupId>
                    <artifactId>croupier-dsl</artifactId>
                    <scope>test</scope>
                </dependency>
                <dependency>
                    <groupId>org.jetbrains.kotlin</groupId>
                    <artifactId>kotlin-compiler-embeddable</artifactId>
                    <scope>test</scope>
                </dependency>
            </dependencies>
            <build>
                <plugins>
                    <plugin>
                        <groupId>org.codehaus.mojo</groupId>
                        <artifactId>build-helper-maven-plugin</artifactId>
                    </plugin>
                    <plugin>
                        <groupId>org.jetbrains.kotlin</groupId>
                        <artifactId>kotlin-maven-plugin</artifactId>
                        <executions>
                            <execution>
                                <id>compile</id>
                                <phase>none</phase>
                            </execution>
                        </executions>
                    </plugin>
                    <plugin>
                        <artifactId>maven-surefire-plugin</artifactId>
                        <configuration>
                            <includes combine.children="append">
                                <include>**/*IT</include>
                            </includes>
                        </configuration>
                    </plugin>
                </plugins>
            </build>
        </profile>

        <profile>
            <id>release</id>
            <build>
                <plugins>
                    <plugin>
                        <artifactId>maven-antrun-plugin</artifactId>
                        <executions>
                            <execution><id>hide-internal</id><phase>prepare-package</phase></execution>
                        </executions>
                    </plugin>
                    <plugin>
                        <artifactId>maven-javadoc-plugin</artifactId>
                    </plugin>
                </plugins>
            </build>
        </profile>
    </profiles>
</project>
