import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kotlin.Metadata;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmClass;
import kotlin.metadata.KmConstructor;
import kotlin.metadata.KmDeclarationContainer;
import kotlin.metadata.KmFunction;
import kotlin.metadata.KmProperty;
import kotlin.metadata.KmValueParameter;
import kotlin.metadata.Visibility;
import kotlin.metadata.jvm.JvmExtensionsKt;
import kotlin.metadata.jvm.JvmMethodSignature;
import kotlin.metadata.jvm.KotlinClassMetadata;

/**
 * {@code PublicApi check|update CLASSES BASELINE}: lists what users can reach in a folder of classes, one promise to a
 * line, leaving out all that is marked {@code @Internal}. Java is read by reflection. Kotlin is read from its metadata,
 * since bytecode shows neither {@code internal} nor the names and defaults of parameters.
 */
public final class PublicApi {
    private static final String DESCRIPTOR = "module-info.class";

    private final SortedSet<String> lines = new TreeSet<>();
    private final SortedSet<String> packages = new TreeSet<>();

    public static void main(String[] args) throws IOException, ClassNotFoundException {
        PublicApi api = new PublicApi();
        SortedSet<String> actual = api.read(Path.of(args[1]));
        api.checkEncapsulation(Path.of(args[1], DESCRIPTOR));
        Path baseline = Path.of(args[2]);
        if (args[0].equals("update")) {
            Files.write(baseline, actual);
            return;
        }
        SortedSet<String> promised = new TreeSet<>(Files.exists(baseline) ? Files.readAllLines(baseline) : List.of());
        if (!actual.equals(promised)) {
            promised.stream().filter(line -> !actual.contains(line)).forEach(line -> System.err.println("- " + line));
            actual.stream().filter(line -> !promised.contains(line)).forEach(line -> System.err.println("+ " + line));
            fail("The API differs from " + baseline + ". If that is meant, run .ci/api/update.");
        }
    }

    private SortedSet<String> read(Path classes) throws IOException, ClassNotFoundException {
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(f -> f.toString().endsWith(".class") && !f.endsWith(DESCRIPTOR))
                    .toList()) {
                String name = classes.relativize(file).toString().replace(File.separatorChar, '.');
                Class<?> type =
                        Class.forName(name.replaceAll("\\.class$", ""), false, ClassLoader.getSystemClassLoader());
                if (isVisible(type)) {
                    addType(type);
                }
            }
        }
        return lines;
    }

    /** No promise names an internal type, and a module exports to everyone just the packages that hold promises. */
    private void checkEncapsulation(Path descriptor) throws IOException {
        List<String> leaks = lines.stream()
                .filter(line -> line.matches(".*\\binternal\\..*"))
                .toList();
        if (!leaks.isEmpty()) {
            fail("These name internal types, and so must be marked @Internal:\n" + String.join("\n", leaks));
        }
        if (Files.exists(descriptor)) {
            SortedSet<String> exported =
                    ModuleDescriptor.read(ByteBuffer.wrap(Files.readAllBytes(descriptor))).exports().stream()
                            .filter(export -> !export.isQualified())
                            .map(ModuleDescriptor.Exports::source)
                            .collect(Collectors.toCollection(TreeSet::new));
            if (!exported.equals(packages)) {
                fail("module-info.java must export the API's packages " + packages + ", but exports " + exported);
            }
        }
    }

    private static void fail(String message) {
        System.err.println(message);
        System.exit(1);
    }

    private static boolean isVisible(Class<?> type) {
        if (type.isSynthetic() || type.getCanonicalName() == null || isInternal(type.getPackageName())) {
            return false;
        }
        if (metadata(type) instanceof KotlinClassMetadata.Class kotlin
                && !isVisible(Attributes.getVisibility(kotlin.getKmClass()))) {
            return false;
        }
        Class<?> outer = type.getEnclosingClass();
        return isVisible(type.getModifiers()) && !isInternal(type) && (outer == null || isVisible(outer));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isVisible(Visibility visibility) {
        return visibility == Visibility.PUBLIC || visibility == Visibility.PROTECTED;
    }

    private static boolean isInternal(AnnotatedElement element) {
        return Arrays.stream(element.getDeclaredAnnotations())
                .anyMatch(a -> a.annotationType().getName().equals("dev.croupier.internal.Internal"));
    }

    private static boolean isInternal(String packageName) {
        return (packageName + ".").contains(".internal.");
    }

    private static KotlinClassMetadata metadata(Class<?> type) {
        Metadata annotation = type.getAnnotation(Metadata.class);
        return annotation == null ? null : KotlinClassMetadata.readLenient(annotation);
    }

    private void addType(Class<?> type) {
        KotlinClassMetadata kotlin = metadata(type);
        if (kotlin instanceof KotlinClassMetadata.FileFacade file) {
            addKotlin(type, file.getKmPackage());
            return;
        }
        // Only newer JDKs mention sealing here, and the list must not depend on the JDK.
        add(type, type.toGenericString().replaceAll("(non-)?sealed ", "") + (type.isSealed() ? " sealed" : ""));
        addSupertypes(type, type);
        if (kotlin instanceof KotlinClassMetadata.Class declared) {
            KmClass members = declared.getKmClass();
            addKotlin(type, members);
            for (KmConstructor c : members.getConstructors()) {
                addKotlin(
                        type,
                        Attributes.getVisibility(c),
                        JvmExtensionsKt.getSignature(c),
                        parameters(c.getValueParameters()));
            }
            Stream.of(type.getFields()).filter(Field::isEnumConstant).forEach(f -> add(type, f.getName()));
        } else {
            Stream.of(type.getDeclaredConstructors()).forEach(c -> addJava(type, c, c.toGenericString()));
            addJavaMembers(type, type);
        }
    }

    /** A hidden supertype is no promise, but what it hands down is. */
    private void addSupertypes(Class<?> owner, Class<?> type) {
        List<Type> parents = new ArrayList<>(List.of(type.getGenericInterfaces()));
        if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
            parents.add(type.getGenericSuperclass());
        }
        for (Type parent : parents) {
            Class<?> raw = (Class<?>) (parent instanceof ParameterizedType p ? p.getRawType() : parent);
            if (isVisible(raw)) {
                add(owner, "is a " + parent.getTypeName());
                continue;
            }
            addSupertypes(owner, raw);
            if (!isInternal(raw) && !isInternal(raw.getPackageName())) {
                addJavaMembers(owner, raw);
            }
        }
    }

    private void addJavaMembers(Class<?> owner, Class<?> type) {
        Stream.of(type.getDeclaredFields()).forEach(f -> addJava(owner, f, f.toGenericString()));
        Stream.of(type.getDeclaredMethods())
                .filter(m -> !overrides(m, type))
                .forEach(m -> addJava(owner, m, m.toGenericString()));
    }

    /** Whether a supertype has already made this promise, or has marked it as none. */
    private static boolean overrides(Method method, Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .anyMatch(parent -> overrides(method, parent)
                        || Stream.of(parent.getDeclaredMethods())
                                .filter(m -> !Modifier.isStatic(m.getModifiers()))
                                .filter(m -> m.getName().equals(method.getName())
                                        && Arrays.equals(m.getParameterTypes(), method.getParameterTypes()))
                                .anyMatch(m -> isInternal(m)
                                        || isInternal(parent)
                                        || isVisible(parent)
                                                && Modifier.isPublic(m.getModifiers())
                                                && m.getReturnType() == method.getReturnType()));
    }

    private <M extends Member & AnnotatedElement> void addJava(Class<?> owner, M member, String signature) {
        if (isVisible(member.getModifiers()) && !member.isSynthetic() && !isInternal(member)) {
            add(owner, signature.replace(" " + member.getDeclaringClass().getName() + ".", " "));
        }
    }

    private void addKotlin(Class<?> owner, KmDeclarationContainer members) {
        for (KmFunction f : members.getFunctions()) {
            addKotlin(
                    owner,
                    Attributes.getVisibility(f),
                    JvmExtensionsKt.getSignature(f),
                    parameters(f.getValueParameters()));
        }
        for (KmProperty p : members.getProperties()) {
            JvmMethodSignature getter = JvmExtensionsKt.getGetterSignature(p);
            if (getter != null) {
                addKotlin(owner, Attributes.getVisibility(p), getter, " val " + p.getName());
            } else if (isVisible(Attributes.getVisibility(p))) {
                add(owner, "val " + JvmExtensionsKt.getFieldSignature(p));
            }
            if (p.getSetter() != null && JvmExtensionsKt.getSetterSignature(p) != null) {
                Visibility visibility = Attributes.getVisibility(p.getSetter());
                addKotlin(owner, visibility, JvmExtensionsKt.getSetterSignature(p), " var " + p.getName());
            }
        }
        members.getTypeAliases().stream()
                .filter(alias -> isVisible(Attributes.getVisibility(alias)))
                .forEach(alias -> add(
                        owner,
                        "typealias " + alias.getName() + " = "
                                + alias.getExpandedType().getClassifier()));
    }

    private void addKotlin(Class<?> owner, Visibility visibility, JvmMethodSignature signature, String note) {
        if (!isVisible(visibility) || signature == null) {
            return;
        }
        Executable compiled = Stream.concat(
                        Stream.of(owner.getDeclaredMethods()), Stream.of(owner.getDeclaredConstructors()))
                .filter(e -> descriptor(e).equals(signature.toString()))
                .findAny()
                .orElse(null);
        if (compiled == null) {
            add(owner, signature + note);
        } else if (!isInternal(compiled)) {
            add(owner, compiled.toGenericString().replace(" " + owner.getName() + ".", " ") + note);
        }
    }

    private static String descriptor(Executable e) {
        String parameters =
                Stream.of(e.getParameterTypes()).map(Class::descriptorString).collect(Collectors.joining());
        return e instanceof Method m
                ? m.getName() + "(" + parameters + ")" + m.getReturnType().descriptorString()
                : "<init>(" + parameters + ")V";
    }

    private static String parameters(List<KmValueParameter> parameters) {
        return parameters.stream()
                .map(p -> p.getName() + (Attributes.getDeclaresDefaultValue(p) ? " = ..." : ""))
                .collect(Collectors.joining(", ", " (", ")"));
    }

    private void add(Class<?> owner, String promise) {
        packages.add(owner.getPackageName());
        lines.add(
                (owner.getName() + ": " + promise).replace("dev.croupier.", "").replace("java.lang.", ""));
    }
}
