import java.io.File;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * {@code Linkage BASELINE OLD_CLASS_PATH NEW_CLASS_PATH}: whatever compiled code can refer to in the old classes is
 * found in the new, by name and descriptor as the JVM seeks it. That includes what a baseline leaves out: inherited
 * and bridge methods, and those that Kotlin generates for default arguments and {@code @JvmOverloads}.
 */
public final class Linkage {
    /** The annotation's name in the release. */
    private static final String INTERNAL = "dev.croupier.kernel.Internal";

    /** The baseline's lines for each type. */
    private final Map<String, String> promises;

    private Linkage(List<String> baseline) {
        promises = baseline.stream()
                .collect(Collectors.groupingBy(
                        line -> "dev.croupier." + line.substring(0, line.indexOf(':')),
                        TreeMap::new,
                        Collectors.joining("\n")));
    }

    public static void main(String[] args) throws IOException, ClassNotFoundException {
        Linkage linkage = new Linkage(Files.readAllLines(Path.of(args[0])));
        ClassLoader before = loader(args[1]);
        ClassLoader after = loader(args[2]);
        List<String> missing = new ArrayList<>();
        int sought = 0;
        for (String name : linkage.promises.keySet()) {
            Class<?> old = before.loadClass(name);
            Set<String> found =
                    members(after.loadClass(name)).map(Linkage::reference).collect(Collectors.toSet());
            List<String> wanted = members(old)
                    .filter(member -> linkage.isPromised(old, member))
                    .map(Linkage::reference)
                    .toList();
            sought += wanted.size();
            wanted.stream().filter(each -> !found.contains(each)).forEach(each -> missing.add(name + ": " + each));
        }
        missing.forEach(line -> System.err.println("- " + line));
        System.out.printf("%d types, %d members, %d missing%n", linkage.promises.size(), sought, missing.size());
        System.exit(missing.isEmpty() ? 0 : 1);
    }

    private static ClassLoader loader(String classPath) throws IOException {
        List<URL> jars = new ArrayList<>();
        for (String jar : classPath.split(File.pathSeparator)) {
            jars.add(Path.of(jar).toUri().toURL());
        }
        return new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private static Stream<Member> members(Class<?> type) {
        return Stream.<Member[]>of(type.getConstructors(), type.getMethods(), type.getFields())
                .flatMap(Stream::of);
    }

    /** Bytecode shows Kotlin's internal members as public, so the name must also be in the baseline. */
    private boolean isPromised(Class<?> type, Member member) {
        String name = member.getName().replaceAll("^dev\\.croupier\\.|\\$default$", "");
        String end = member instanceof Field ? "\\b" : "\\(";
        return Stream.of(((AnnotatedElement) member).getAnnotations())
                        .noneMatch(a -> a.annotationType().getName().equals(INTERNAL))
                && isListed(type, Pattern.compile(" " + Pattern.quote(name) + end));
    }

    private boolean isListed(Class<?> type, Pattern name) {
        return name.matcher(promises.getOrDefault(type.getName(), "")).find()
                || Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                        .anyMatch(parent -> isListed(parent, name));
    }

    private static String reference(Member member) {
        String descriptor;
        if (member instanceof Method m) {
            descriptor = MethodType.methodType(m.getReturnType(), m.getParameterTypes())
                    .descriptorString();
        } else if (member instanceof Constructor<?> c) {
            descriptor =
                    MethodType.methodType(void.class, c.getParameterTypes()).descriptorString();
        } else {
            descriptor = ((Field) member).getType().descriptorString();
        }
        return (Modifier.isStatic(member.getModifiers()) ? "static " : "") + member.getName() + " " + descriptor;
    }
}
