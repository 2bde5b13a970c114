<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>

    <parent>
        <groupId>dev.croupier</groupId>
        <artifactId>croupier-parent</artifactId>
        <version>0.1.0</version>
    </parent>

    <artifactId>croupier-dsl</artifactId>
    <name>Croupier DSL</name>
    <description>Kotlin builders, flows, progress and plots for Croupier.</description>

    <properties>
        <unpublished>false</unpublished>
        <!-- The oldest Kotlin that users may have. A compiler cannot read libraries that are much newer than itself. -->
        <kotlin.compiler.languageVersion>2.0</kotlin.compiler.languageVersion>
        <kotlin.compiler.apiVersion>2.0</kotlin.compiler.apiVersion>
        <oldest.stdlib.version>2.0.21</oldest.stdlib.version>
        <oldest.coroutines.version>1.9.0</oldest.coroutines.version>
    </properties>

    <dependencies>
        <dependency>
            <groupId>dev.croupier</groupId>
            <artifactId>croupier-core</artifactId>
        </dependency>
        <dependency>
            <groupId>org.jetbrains.kotlin</groupId>
            <artifactId>kotlin-stdlib</artifactId>
            <version>${oldest.stdlib.version}</version>
        </dependency>
        <dependency>
            <groupId>org.jetbrains.kotlinx</groupId>
            <artifactId>kotlinx-coroutines-core-jvm</artifactId>
            <version>${oldest.coroutines.version}</version>
        </dependency>
        <dependency>
            <groupId>org.knowm.xchart</groupId>
            <artifactId>xchart</artifactId>
            <exclusions>
                <!-- Its writers of PDF, GIF and SVG (which is under the LGPL), and its test libraries. -->
                <exclusion>
                    <groupId>*</groupId>
                    <artifactId>*</artifactId>
                </exclusion>
            </exclusions>
        </dependency>
        <dependency>
            <groupId>org.apache.xmlgraphics</groupId>
            <artifactId>batik-svggen</artifactId>
            <exclusions>
                <!-- Codecs for embedded images, which would bring a logging library too. -->
                <exclusion>
                    <groupId>org.apache.xmlgraphics</groupId>
                    <artifactId>xmlgraphics-commons</artifactId>
                </exclusion>
            </exclusions>
        </dependency>
        <dependency>
            <groupId>io.kotest</groupId>
            <artifactId>kotest-runner-junit5-jvm</artifactId>
            <scope>test</scope>
        </dependency>
        <dependency>
            <groupId>io.kotest</groupId>
            <artifactId>kotest-property-jvm</artifactId>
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
                <configuration>
                    <args combine.children="append">
                        <!-- That version 2.0 of the language is deprecated. -->
                        <arg>-Xsuppress-version-warnings</arg>
                    </args>
                </configuration>
                <executions>
                    <execution>
                        <id>compile</id>
                        <configuration>
                            <args combine.children="append">
                                <arg>-Xexplicit-api=strict</arg>
                                <!-- For the low priority of the extensions in DistributionFunctions.kt. -->
                                <arg>-Xdont-warn-on-error-suppression</arg>
                            </args>
                        </configuration>
                    </execution>
                </executions>
            </plugin>
            <plugin>
                <!-- Kotest needs the newest libraries to run. .ci/consumers runs the DSL on the oldest. -->
                <artifactId>maven-surefire-plugin</artifactId>
                <configuration>
                    <classpathDependencyExcludes>
                        <exclude>org.jetbrains.kotlin:kotlin-stdlib</exclude>
                        <exclude>org.jetbrains.kotlinx:kotlinx-coroutines-core-jvm</exclude>
                    </classpathDependencyExcludes>
                    <additionalClasspathDependencies>
                        <dependency>
                            <groupId>org.jetbrains.kotlin</groupId>
                            <artifactId>kotlin-stdlib</artifactId>
                            <version>${kotlin.version}</version>
                        </dependency>
                        <dependency>
                            <groupId>org.jetbrains.kotlinx</groupId>
                            <artifactId>kotlinx-coroutines-core-jvm</artifactId>
                            <version>${coroutines.version}</version>
                            <exclusions>
                                <exclusion>
                                    <groupId>*</groupId>
                                    <artifactId>*</artifactId>
                                </exclusion>
                            </exclusions>
                        </dependency>
                    </additionalClasspathDependencies>
                </configuration>
            </plugin>
        </plugins>
    </build>

    <profiles>
        <profile>
            <id>release</id>
            <build>
                <plugins>
                    <plugin>
                        <groupId>org.jetbrains.dokka</groupId>
                        <artifactId>dokka-maven-plugin</artifactId>
                        <version>2.2.0</version>
                        <configuration>
                            <sourceDirectories><dir>${project.basedir}/src/main/kotlin</dir></sourceDirectories>
                            <jdkVersion>17</jdkVersion>
                            <offlineMode>true</offlineMode>
                            <failOnWarning>true</failOnWarning>
                            <perPackageOptions>
                                <packageOptions>
                                    <matchingRegex>.*\.internal(\..*)?</matchingRegex>
                                    <suppress>true</suppress>
                                </packageOptions>
                            </perPackageOptions>
                        </configuration>
                        <executions>
                            <execution>
                                <phase>prepare-package</phase>
                                <goals><goal>dokka</goal></goals>
                            </execution>
                        </executions>
                    </plugin>
                    <plugin>
                        <!-- Dokka's own jar goal stamps the time on its entries. -->
                        <artifactId>maven-jar-plugin</artifactId>
                        <executions>
                            <execution>
                                <id>documentation</id>
                                <goals><goal>jar</goal></goals>
                                <configuration>
                                    <classesDirectory>${project.build.directory}/dokka</classesDirectory>
                                    <classifier>javadoc</classifier>
                                    <archive combine.self="override"/>
                                </configuration>
                            </execution>
                        </executions>
                    </plugin>
                </plugins>
            </build>
        </profile>
    </profiles>
</project>
