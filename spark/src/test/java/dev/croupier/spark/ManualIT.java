package dev.croupier.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each program in docs/spark.md is compiled, put in a jar and given to spark-submit's main class. Croupier reaches the
 * driver and the executors only as the application's jars, as it does on a real cluster.
 */
class ManualIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(java|kotlin)\\R(.*?)^```");
    private static final Pattern JAVA_CLASS = Pattern.compile("public class (\\w+)");
    private static final Pattern APPLICATION =
            Pattern.compile("classes|(croupier|kotlin-stdlib|kotlinx|commons-(numbers|rng|statistics)).*");
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TestFactory
    Stream<DynamicTest> theProgramsRun(@TempDir Path temporary) throws IOException {
        Contexts.makeHome();
        String page = Files.readString(Path.of(System.getProperty("croupier.root"), "docs", "spark.md"));
        List<MatchResult> blocks = BLOCK.matcher(page).results().toList();
        assertThat(blocks).extracting(block -> block.group(1)).contains("java", "kotlin");
        return blocks.stream()
                .map(block -> DynamicTest.dynamicTest(block.group(1), () -> {
                    Path folder = Files.createTempDirectory(temporary, block.group(1));
                    String main = compile(block.group(1), block.group(2), folder);
                    assertThat(submit(main, folder)).contains("evaluations");
                }));
    }

    /** Returns the name of the main class. */
    private static String compile(String language, String code, Path folder) throws Exception {
        String classes = folder.resolve("classes").toString();
        if (language.equals("kotlin")) {
            String source = Files.writeString(folder.resolve("Main.kt"), code).toString();
            String compiler = "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler";
            java(
                    folder,
                    List.of(
                            "-cp",
                            CLASS_PATH,
                            compiler,
                            "-no-stdlib",
                            "-jvm-target=17",
                            "-cp",
                            CLASS_PATH,
                            "-d",
                            classes,
                            source));
            return "MainKt";
        }
        String name =
                JAVA_CLASS.matcher(code).results().findFirst().orElseThrow().group(1);
        Path source = Files.writeString(folder.resolve(name + ".java"), code);
        tool("javac", "-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH, "-d", classes, source.toString());
        return name;
    }

    private static String submit(String main, Path folder) throws Exception {
        Map<Boolean, List<Path>> isApplication = Arrays.stream(CLASS_PATH.split(File.pathSeparator))
                .map(Path::of)
                .collect(Collectors.partitioningBy(entry ->
                        APPLICATION.matcher(entry.getFileName().toString()).matches()));
        List<String> jars = new ArrayList<>();
        for (Path entry : isApplication.get(true)) {
            jars.add(Files.isDirectory(entry) ? jar(entry, folder.resolve(jars.size() + ".jar")) : entry.toString());
        }
        String sparkAlone =
                isApplication.get(false).stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(Arrays.asList(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of("-cp", sparkAlone, "org.apache.spark.deploy.SparkSubmit"));
        for (var setting : Contexts.settings(Contexts.TWO_EXECUTORS)
                .set("spark.executor.extraClassPath", sparkAlone)
                .getAll()) {
            command.addAll(List.of("--conf", setting._1() + "=" + setting._2()));
        }
        command.addAll(List.of("--class", main, "--jars", String.join(",", jars)));
        command.add(jar(folder.resolve("classes"), folder.resolve("application.jar")));
        return java(folder, command);
    }

    private static String jar(Path classes, Path jar) {
        tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
        return jar.toString();
    }

    private static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .as("the status of " + name)
                .isZero();
    }

    /** Runs a JVM to its end, and returns what it printed. */
    private static String java(Path folder, List<String> arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1");
        builder.command().addAll(arguments);
        Path log = folder.resolve("log");
        Process process = builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean passed = process.waitFor(5, TimeUnit.MINUTES) && process.exitValue() == 0;
            String printed = Files.readString(log);
            assertThat(passed).as(printed).isTrue();
            return printed;
        } finally {
            process.destroy();
        }
    }
}
